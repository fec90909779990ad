'use client';

import { memo, useState, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { Entry } from '@/lib/model/entry';
import { formatClock, formatTime } from '@/lib/words/time';
import { EntryDialog } from './entry-dialog';
import { EntryLine, usePanelName } from './entry-line';

interface Props<E extends Entry> {
  label: string;
  entries: E[];
  /** Words for the right of an entry's line. */
  aside?: (entry: E) => string;
  /** The incident that the list is the timeline of. */
  incident?: string;
}

/** Entries under their days. A tap shows all that is known of one. */
export function EntryList<E extends Entry>({ label, entries, aside, incident }: Props<E>): ReactNode {
  const { timeZone } = useStation().session;
  const panelName = usePanelName();
  const [chosen, choose] = useState<Entry>();
  if (entries.length === 0) return null;
  return (
    <>
      <ol aria-label={label} className="shrink-0">
        {entries.map((entry, index) => (
          <Item
            key={entry.id}
            entry={entry}
            before={entries[index - 1]?.at}
            timeZone={timeZone}
            panelName={panelName(entry.panel)}
            aside={aside?.(entry)}
            onChoose={choose}
          />
        ))}
      </ol>
      {chosen && <EntryDialog entry={chosen} incident={incident} onClose={() => choose(undefined)} />}
    </>
  );
}

interface ItemProps {
  entry: Entry;
  /** The time of the entry above. */
  before: string | undefined;
  timeZone: string;
  panelName: string;
  aside: string | undefined;
  onChoose: (entry: Entry) => void;
}

/** It asks the station for nothing, so a live change does not draw thousands of these again. */
const Item = memo(function Item({ entry, before, timeZone, panelName, aside, onChoose }: ItemProps): ReactNode {
  const t = useWords();
  const day = formatTime(t, entry.at, timeZone, 'day');
  return (
    <li className="break-inside-avoid border-b">
      {(!before || formatTime(t, before, timeZone, 'day') !== day) && (
        <p className="caption border-b bg-sunken px-3 py-1.5">{day}</p>
      )}
      <button
        type="button"
        onClick={() => onChoose(entry)}
        className="flex min-h-12 w-full items-center gap-x-2 px-3 py-1 text-left max-sm:flex-wrap print:min-h-0 print:py-0.5 print:text-sm"
      >
        <span className="w-18 shrink-0 text-sm/4 text-muted tabular-nums">{formatClock(t, entry.at, timeZone)}</span>
        <EntryLine entry={entry} panelName={panelName} />
        {aside && (
          <span className="shrink-0 text-right text-sm font-semibold text-muted tabular-nums max-sm:w-full">
            {aside}
          </span>
        )}
      </button>
    </li>
  );
});
