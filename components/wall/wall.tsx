'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { demandsAttention } from '@/lib/model/category';
import type { Row } from '@/lib/model/rows';
import { stateWords } from '@/lib/words/terms';
import { NoEvents } from '../events/no-events';
import { Progress } from '../events/progress';
import { Where } from '../events/where';
import { CategoryBadge } from '../ui/category';
import { Moment } from '../ui/time';
import { LeaveWall } from './leave-wall';
import { WallPanels } from './wall-panels';

/** More than the tallest screen has room for. */
const ROWS = 24;
/** For a screen that nobody touches: the panels and the most urgent events, with nothing to scroll. */
export function Wall(): ReactNode {
  const t = useWords();
  const { rows } = useStation();
  return (
    <div data-wall className="grid min-h-0 flex-1 gap-3 p-3 portrait:grid-rows-[2fr_3fr] landscape:grid-cols-[2fr_3fr]">
      <WallPanels />
      <div className="flex min-h-0 min-w-0 flex-col overflow-hidden rounded-xl border bg-surface">
        <div className="flex items-center border-b pl-4">
          <h2 className="flex-1 font-semibold text-muted">
            {t('{count, plural, =0 {Open events} one {# open event} other {# open events, the most urgent first}}', {
              count: rows.length,
            })}
          </h2>
          <LeaveWall />
        </div>
        {rows.length === 0 ? (
          <NoEvents />
        ) : (
          // A row that does not fit wraps out of sight whole.
          <ul aria-label={t('Open events')} className="flex min-h-0 flex-1 flex-col flex-wrap overflow-hidden">
            {rows.slice(0, ROWS).map((row) => (
              <WallRow key={row.lead.id} row={row} />
            ))}
          </ul>
        )}
      </div>
    </div>
  );
}

function WallRow({ row }: { row: Row }): ReactNode {
  const t = useWords();
  const { lead, acknowledged } = row;
  return (
    <li className={`flex h-18 w-full items-center gap-3 border-b px-3 ${useStation().isStale(lead) ? 'hatched' : ''}`}>
      <CategoryBadge category={lead.category} flashing={!acknowledged && demandsAttention(lead.category)} />
      <div className="min-w-0 flex-1 *:truncate">
        <p className="text-xl font-bold">{lead.name}</p>
        <p className="text-muted">
          <Where event={lead} after=" · " />
          {stateWords(t, lead)}
        </p>
      </div>
      <div className="flex max-w-[40%] flex-col items-end text-right text-sm text-muted">
        <span className="text-base text-ink">
          <Moment at={lead.raisedAt} />
        </span>
        <Progress row={row} />
      </div>
    </li>
  );
}
