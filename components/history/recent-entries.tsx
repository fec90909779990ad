'use client';

import type { ReactNode } from 'react';
import { useHistory } from '@/lib/client/queries';
import { Moment } from '../ui/time';
import { entryWords } from './entry-words';

export function RecentEntries({ panel, address }: { panel: string; address: string }): ReactNode {
  const entries = useHistory({ panel, address, routine: false, limit: 6 }).data?.pages[0]?.entries;
  return (
    <ul className="px-3 pb-3 text-sm text-slate-700">
      {entries?.length === 0 && <li className="text-slate-600">None of its own.</li>}
      {entries?.map((entry) => (
        <li key={entry.id} className="flex gap-3 py-0.5">
          <span className="shrink-0 text-slate-600">
            <Moment at={entry.at} />
          </span>
          <span className="min-w-0 wrap-anywhere">
            {entryWords(entry)}
            {entry.kind === 'command' && ` (${entry.user})`}
          </span>
        </li>
      ))}
    </ul>
  );
}
