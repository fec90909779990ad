'use client';

import type { ReactNode } from 'react';
import { useStation } from '@/lib/client/station';
import type { Point } from '@/lib/model/point';
import { foremost, type PointState } from '@/lib/model/point-state';
import { useFocus } from '../shell/focus';
import { CATEGORY_COLOURS, CategoryIcon } from '../ui/category';
import { capitalised } from '../words';
import { pointWords, type Holder } from './state-words';

interface Props {
  panel: string;
  point: Point;
  state: PointState;
  holders: Holder[];
  /** The name above the list, which the point's own need not repeat. */
  under: string;
}

/** A detector in the list of its zone, net or group. */
export function InnerPoint({ panel, point, state, holders, under }: Props): ReactNode {
  const known = useStation().isKnown(panel);
  const { choose } = useFocus();
  const event = foremost(state);
  const words = pointWords(point, state, known, { holders });
  const prefix = `${under}: `;
  const name = point.name.startsWith(prefix) ? capitalised(point.name.slice(prefix.length)) : point.name;
  const look = event ? `border font-bold ${CATEGORY_COLOURS[event.category]}` : 'text-slate-600';
  return (
    <button
      type="button"
      aria-label={`${point.name}: ${words}`}
      onClick={() => choose({ panel, address: point.address })}
      className={`flex min-h-12 shrink-0 items-center gap-2 border-b border-slate-200 px-3 py-1 text-left text-sm ${known ? '' : 'hatched'}`}
    >
      <span className="min-w-0 flex-1 font-medium wrap-anywhere">{name}</span>
      <span className={`flex items-center gap-1 rounded px-1.5 py-0.5 ${look}`}>
        {event && <CategoryIcon category={event.category} size={15} />}
        {words}
      </span>
    </button>
  );
}
