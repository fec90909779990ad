'use client';

import type { ReactNode } from 'react';
import { queryString, useRead } from '@/lib/client/history';
import { useWords } from '@/lib/client/language';
import { entryWords } from '@/lib/words/entry-words';
import { useFocus } from '../shell/focus';
import { PageLink } from '../shell/page-link';
import { Moment } from '../ui/time';

const REFRESH_MS = 1500;

export function RecentEntries({ panel, address }: { panel: string; address: string }): ReactNode {
  const t = useWords();
  const { choose } = useFocus();
  const { data, failureReason } = useRead(
    'GET /history',
    { query: { panel, address, routine: false, limit: 6 } },
    { refreshMs: REFRESH_MS },
  );
  const entries = data?.entries ?? [];
  return (
    <div className="px-3 pb-2 text-sm">
      {entries.length === 0 && (
        <p className="text-muted">
          {data ? t('None of its own.') : failureReason && t('The station does not answer.')}
        </p>
      )}
      <ul>
        {entries.map((entry) => (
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
      {entries.length > 0 && (
        <PageLink
          href={`/history/?${queryString({ panel, address })}`}
          onClick={() => choose(undefined)}
          className="flex min-h-12 items-center font-semibold text-chosen underline"
        >
          {t('All of this point')}
        </PageLink>
      )}
    </div>
  );
}
