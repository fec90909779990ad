'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import type { Row } from '@/lib/model/rows';
import { stateWords } from '@/lib/words/terms';
import { ProgressOf } from '../events/progress';
import { CategoryBadge } from '../ui/category';
import { Moment } from '../ui/time';

export function PastRow({ row, panelName, isStale }: { row: Row; panelName: string; isStale: boolean }): ReactNode {
  const t = useWords();
  const { lead, members } = row;
  return (
    <div className={`flex items-center gap-3 border-b px-3 py-2 ${isStale ? 'hatched' : ''}`}>
      <CategoryBadge category={lead.category} />
      <div className="grid min-w-0 flex-1 items-center gap-x-4 text-sm wrap-anywhere text-muted *:flex *:flex-col md:grid-cols-3">
        <p>
          <span className="text-base font-bold text-ink">{lead.name}</span>
          <span>
            {panelName && `${panelName} · `}
            <Moment at={lead.raisedAt} />
          </span>
        </p>
        <p className="text-ink">{[...new Set(members.map((event) => stateWords(t, event)))].join(', ')}</p>
        <p>
          <ProgressOf row={row} isStale={isStale} />
        </p>
      </div>
    </div>
  );
}
