'use client';

import { useState, type CSSProperties, type ReactNode } from 'react';
import { pictureUrl } from '@/lib/client/topics';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { Plan } from '@/lib/model/plan';

export function titleOf({ building, floor }: Plan): string {
  return `${building} · ${floor}`;
}

interface Props {
  plan: Plan;
  className: string;
  style?: CSSProperties;
  /** Also when it has failed. */
  onLoad?: () => void;
  children: ReactNode;
}

/** A plan is paper: it is white by night too. Only an <img> may show it, because there an SVG runs and loads nothing. */
export function Picture({ plan, className, style, onLoad, children }: Props): ReactNode {
  const t = useWords();
  // A picture that failed is tried again when the station is back.
  const attempt = `${plan.file} ${useStation().status}`;
  const [failed, setFailed] = useState<string>();
  return (
    <div className={`isolate bg-white text-night ${className}`} style={{ aspectRatio: 1 / plan.ratio, ...style }}>
      {failed === attempt ? (
        <p className="hatched size-full p-3 font-semibold">{t('The picture could not be loaded.')}</p>
      ) : (
        <img
          src={pictureUrl(plan)}
          alt={titleOf(plan)}
          draggable={false}
          onLoad={onLoad}
          onError={() => {
            setFailed(attempt);
            onLoad?.();
          }}
          className="absolute inset-0 size-full max-w-none"
        />
      )}
      {children}
    </div>
  );
}
