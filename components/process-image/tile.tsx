'use client';

import type { ReactNode } from 'react';
import { useStation } from '@/lib/client/station';
import type { Point } from '@/lib/model/point';
import { foremost, wantsAttention, type PointState } from '@/lib/model/point-state';
import { useFocus } from '../shell/focus';
import { CATEGORY_COLOURS, CategoryIcon } from '../ui/category';
import { pointWords, readingWords } from './state-words';

interface Props {
  panel: string;
  point: Point;
  state: PointState;
  /** An event elsewhere may be this point's. */
  isOpen: boolean;
}

export function Tile({ panel, point, state, isOpen }: Props): ReactNode {
  const { isKnown, readingOf } = useStation();
  const known = isKnown(panel);
  const { place, choose } = useFocus();
  const { address, name, label, kind } = point;
  const event = foremost(state);
  const words =
    (!event && known && readingWords(point, readingOf(panel, point).value)) ||
    pointWords(point, state, known, { isOpen });
  const number = name === label || kind === 'panel' ? '' : label.split(' ').at(-1);
  const colours = event ? CATEGORY_COLOURS[event.category] : 'border-slate-300 bg-slate-200/70 text-slate-800';
  return (
    <button
      type="button"
      aria-label={`${kind === 'panel' ? label : name}: ${words}`}
      aria-pressed={place?.panel === panel && place.address === address}
      onClick={() => choose({ panel, address })}
      className={`flex h-15 flex-col justify-between rounded-lg border px-2 py-1 text-left ring-chosen ring-offset-1 aria-pressed:ring-3 ${colours} ${known ? '' : 'hatched'}`}
    >
      <span className="line-clamp-2 text-[13px]/4 font-semibold wrap-anywhere">{kind === 'panel' ? label : name}</span>
      <span className={`flex w-full items-center gap-1 text-xs ${event ? 'font-bold' : 'text-slate-600'}`}>
        {event && <CategoryIcon category={event.category} size={15} flashing={wantsAttention(state)} />}
        <span className="flex-1 truncate">{words}</span>
        <span className="tabular-nums">{number}</span>
      </span>
    </button>
  );
}
