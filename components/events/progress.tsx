'use client';

import { UserRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { isKeptHere } from '@/lib/model/event';
import { handlerOf, toKeep, type Row } from '@/lib/model/rows';

export function Progress({ row }: { row: Row }): ReactNode {
  return <ProgressOf row={row} isStale={useStation().isStale(row.lead)} />;
}

/** How far people have got with a row, and who is on it. */
export function ProgressOf({ row, isStale }: { row: Row; isStale: boolean }): ReactNode {
  const t = useWords();
  const { lead, acknowledged } = row;

  const handler = handlerOf(row);
  const seen = isKeptHere(lead) || lead.unanswered ? 'Acknowledged here, not at the panel' : 'Acknowledged';
  const words = t(!lead.active ? 'Ended, not acknowledged' : acknowledged ? seen : 'Not acknowledged');
  return (
    <>
      <span className={acknowledged ? '' : 'font-semibold text-ink'}>
        {isStale ? t('{what} (last known)', { what: words }) : words}
      </span>
      {toKeep(row).length > 0 && <span className="font-semibold text-ink">{t('The panel did not answer')}</span>}
      {handler && (
        <span className="flex items-center gap-1 font-semibold text-chosen">
          <UserRound aria-hidden className="size-4 shrink-0" />
          {t('{name} is handling it', { name: handler })}
        </span>
      )}
    </>
  );
}
