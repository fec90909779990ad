'use client';

import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRead } from '@/lib/client/history';
import { useWords } from '@/lib/client/language';
import { EntryLine, usePanelName } from '../history/entry-line';
import { Button } from '../ui/button';

/** The entries after which the board looks different. */
const CHANGES = { kind: 'raised,acknowledged,ended,taken,released,status', limit: 1 };

interface Props {
  /** The last entry that the board includes. */
  entry: string | undefined;
  /** The board is that of the entry itself, not of some time after it. */
  isAtEntry: boolean;
  incident: string | undefined;
  onStep: (entry: string) => void;
}

/** Back and forth along an incident's timeline, or else along all changes of the board. */
export function Steps({ entry, isAtEntry, incident, onStep }: Props): ReactNode {
  const t = useWords();
  const free = { enabled: entry !== undefined && !incident };
  const earlier = useRead('GET /history', { query: { ...CHANGES, cursor: Number(entry) + (isAtEntry ? 0 : 1) } }, free);
  const later = useRead('GET /history', { query: { ...CHANGES, after: entry, order: 'oldest' } }, free);
  const story = useRead('GET /incidents/:id', { params: { id: incident ?? '' } }, { enabled: !!incident });
  const timeline = story.data?.timeline ?? [];
  const [back, on] = incident
    ? [timeline.findLast(({ id }) => Number(id) < Number(entry)), timeline.find(({ id }) => Number(id) > Number(entry))]
    : [earlier.data?.entries[0], later.data?.entries[0]];
  const step = (to: { id: string } | undefined): object => ({
    'aria-disabled': !to,
    'data-unable': to ? undefined : '',
    onClick: () => to && onStep(to.id),
  });
  const number = timeline.findIndex(({ id }) => id === entry) + 1;
  return (
    <div className="flex items-center gap-2">
      <Button {...step(back)}>
        <ChevronLeft aria-hidden className="size-5" />
        {t('Earlier')}
      </Button>
      <Button {...step(on)}>
        {t('Later')}
        <ChevronRight aria-hidden className="size-5" />
      </Button>
      {number > 0 && (
        <span className="px-1 text-sm text-muted tabular-nums">{`${number} / ${timeline.length}${story.data?.next ? '+' : ''}`}</span>
      )}
    </div>
  );
}

/** What had just happened. */
export function StepEntry({ id }: { id: string }): ReactNode {
  const panelName = usePanelName();
  const entry = useRead('GET /history', { query: { cursor: Number(id) + 1, limit: 1 } }).data?.entries[0];
  return (
    <p aria-live="polite" className="flex min-h-13 shrink-0 items-center border-b bg-chosen-soft px-3 py-1">
      {entry?.id === id && <EntryLine entry={entry} panelName={panelName(entry.panel)} />}
    </p>
  );
}
