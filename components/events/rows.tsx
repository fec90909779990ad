'use client';

import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useRef, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import type { Row } from '@/lib/model/rows';
import { Position } from '../commands/command-button';
import { EventRow } from './event-row';

const USUAL_HEIGHT = 100;

export function ScrollingRows({ rows }: { rows: Row[] }): ReactNode {
  return (
    <ScrollingList label={useWords()('Open events')} rows={rows}>
      {(row) => <EventRow row={row} />}
    </ScrollingList>
  );
}

interface Props {
  label: string;
  rows: Row[];
  children: (row: Row) => ReactNode;
}

/** A list of any length that scrolls by itself. Only the rows in sight are drawn. */
export function ScrollingList({ label, rows, children }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- It concerns React's compiler, which is not in use.
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    getItemKey: useCallback((index: number) => rows[index]?.lead.id ?? index, [rows]),
    estimateSize: () => USUAL_HEIGHT,
    overscan: 6,
    useFlushSync: false,
  });
  return (
    <div ref={scroller} tabIndex={0} className="min-h-0 flex-1 overflow-y-auto [overflow-anchor:none]">
      <ul aria-label={label} className="relative" style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, key, start }) => (
          <li
            key={key}
            ref={list.measureElement}
            data-index={index}
            aria-posinset={index + 1}
            aria-setsize={rows.length}
            className="absolute w-full"
            style={{ top: start }}
          >
            <Position value={index}>{rows[index] && children(rows[index])}</Position>
          </li>
        ))}
      </ul>
    </div>
  );
}

/** A short list, within something that scrolls. */
export function Rows({ rows }: { rows: Row[] }): ReactNode {
  const t = useWords();
  if (rows.length === 0) return null;
  return (
    <ul aria-label={t('Its events')}>
      {rows.map((row, index) => (
        <li key={row.lead.id}>
          <Position value={index}>
            <EventRow row={row} />
          </Position>
        </li>
      ))}
    </ul>
  );
}
