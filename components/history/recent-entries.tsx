'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useHistory } from '@/lib/client/queries';
import { entryWords } from '@/lib/words/entry-words';
import { Moment } from '../ui/time';

export function RecentEntries({ panel, address }: { panel: string; address: string }): ReactNode {
  const t = useWords();
  const entries = useHistory({ panel, address, routine: false, limit: 6 }).data?.pages[0]?.entries;
  return (
    <ul className="px-3 pb-3 text-sm text-ink">
      {entries?.length === 0 && <li className="text-muted">{t('None of its own.')}</li>}
      {entries?.map((entry) => (
        <li key={entry.id} className="flex gap-3 py-0.5">
          <span className="shrink-0 text-muted">
            <Moment at={entry.at} />
          </span>
          <span className="min-w-0 wrap-anywhere">
            {entryWords(t, entry)}
            {entry.user && entry.kind !== 'result' && ` (${entry.user})`}
            {entry.kind === 'note' && <span className="block">{entry.text}</span>}
          </span>
        </li>
      ))}
    </ul>
  );
}
