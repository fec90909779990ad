'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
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

function bringIntoView(tile: HTMLElement | null): void {
  tile?.scrollIntoView({ block: 'nearest' });
}

export function Tile({ panel, point, state, isOpen }: Props): ReactNode {
  const t = useWords();
  const { isKnown, isUnsupervised, readingOf } = useStation();
  const known = isKnown(panel);
  const { chosen, choose } = useFocus();
  const { address, name, label, kind } = point;
  const event = foremost(state);
  const words =
    (!event && known && readingWords(t, point, readingOf(panel, point).value)) ||
    pointWords(t, point, state, known, { isOpen, isUnsupervised: isUnsupervised(panel) });
  const isChosen = chosen?.panel === panel && chosen.address === address;
  const number = name === label || kind === 'panel' ? '' : label.split(' ').at(-1);
  const colours = event ? CATEGORY_COLOURS[event.category] : 'bg-sunken';
  return (
    <button
      type="button"
      ref={isChosen ? bringIntoView : undefined}
      aria-label={t('{what}: {how}', { what: kind === 'panel' ? label : name, how: words })}
      aria-pressed={isChosen}
      onClick={() => choose({ panel, address })}
      className={`flex h-15 flex-col justify-between rounded-lg border px-2 py-1 text-left ring-chosen ring-offset-1 ring-offset-surface aria-pressed:ring-3 ${colours} ${known && !event?.lastKnown ? '' : 'hatched'}`}
    >
      <span className="line-clamp-2 text-[0.8125rem]/4 font-semibold wrap-anywhere">
        {kind === 'panel' ? label : name}
      </span>
      <span className={`flex w-full items-center gap-1 text-xs ${event ? 'font-bold' : 'text-muted'}`}>
        {event && <CategoryIcon category={event.category} className="size-3.5" flashing={wantsAttention(state)} />}
        <span className="flex-1 truncate">{words}</span>
        <span className="tabular-nums">{number}</span>
      </span>
    </button>
  );
}
