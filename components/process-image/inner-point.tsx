'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { Point } from '@/lib/model/point';
import { foremost, type PointState } from '@/lib/model/point-state';
import { useFocus } from '../shell/focus';
import { CategoryTag } from '../ui/category';
import { nameWithin } from '@/lib/words/terms';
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
  const t = useWords();
  const { isKnown, isUnsupervised } = useStation();
  const known = isKnown(panel);
  const { choose } = useFocus();
  const event = foremost(state);
  const words = pointWords(t, point, state, known, { holders, isUnsupervised: isUnsupervised(panel) });
  return (
    <button
      type="button"
      aria-label={t('{what}: {how}', { what: point.name, how: words })}
      onClick={() => choose({ panel, address: point.address })}
      className={`flex min-h-12 shrink-0 items-center gap-2 border-b px-3 py-1 text-left text-sm ${known && !event?.lastKnown ? '' : 'hatched'}`}
    >
      <span className="min-w-0 flex-1 font-medium wrap-anywhere">{nameWithin(under, point.name)}</span>
      {event ? (
        <CategoryTag category={event.category}>{words}</CategoryTag>
      ) : (
        <span className="text-muted">{words}</span>
      )}
    </button>
  );
}
