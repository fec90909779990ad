'use client';

import { CircleCheck, CircleHelp, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { CATEGORIES, demandsAttention } from '@/lib/model/category';
import { isLink, type Panel } from '@/lib/model/panel';
import { countOf, type Row } from '@/lib/model/rows';
import { CATEGORY_WORDS, INDICATION_WORDS, stateWords } from '@/lib/words/terms';
import { NoEvents } from '../events/no-events';
import { Progress } from '../events/progress';
import { Where } from '../events/where';
import { PanelDoubt } from '../process-image/panel-doubt';
import { PageLink } from '../shell/page-link';
import { CATEGORY_COLOURS, CategoryBadge, CategoryIcon } from '../ui/category';
import { Moment } from '../ui/time';

/** More than the tallest screen has room for. */
const ROWS = 24;
/** With more panels than this, each gets one line. */
const ROOMY_PANELS = 10;

/** For a screen that nobody touches: every panel and the most urgent events, with nothing to scroll. */
export function Wall(): ReactNode {
  const t = useWords();
  const { panels, rows } = useStation();
  const units = panels.filter((panel) => !isLink(panel));
  const isDense = units.length > ROOMY_PANELS;
  return (
    <div data-wall className="grid min-h-0 flex-1 gap-3 p-3 portrait:grid-rows-[2fr_3fr] landscape:grid-cols-[2fr_3fr]">
      <ul
        aria-label={t('Panels')}
        className={`grid min-h-0 auto-rows-fr ${isDense ? 'grid-cols-3 gap-1' : units.length > 5 ? 'grid-cols-2 gap-3' : 'gap-3'}`}
      >
        {units.map((panel) => (
          <PanelBlock key={panel.id} panel={panel} isDense={isDense} />
        ))}
      </ul>
      <div className="flex min-h-0 min-w-0 flex-col overflow-hidden rounded-xl border bg-surface">
        <div className="flex items-center border-b pl-4">
          <h2 className="flex-1 font-semibold text-muted">
            {t('{count, plural, =0 {Open events} one {# open event} other {# open events, the most urgent first}}', {
              count: rows.length,
            })}
          </h2>
          <PageLink
            href="/"
            aria-label={t('Leave the wall display')}
            className="grid size-12 place-items-center text-muted"
          >
            <X aria-hidden className="size-5" />
          </PageLink>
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

function PanelBlock({ panel, isDense }: { panel: Panel; isDense: boolean }): ReactNode {
  const t = useWords();
  const { rows, isKnown } = useStation();
  const known = isKnown(panel.id);
  const own = rows.filter(({ lead }) => lead.panel === panel.id);
  const worst = own[0]?.lead.category;
  const counts = CATEGORIES.map((category) => ({ category, ...countOf(own, category) })).filter(
    ({ total }) => total > 0,
  );
  const Quiet = known ? CircleCheck : CircleHelp;
  const size = isDense ? 'size-5' : 'size-8';
  return (
    <li
      className={`flex min-h-0 min-w-0 items-center overflow-hidden rounded-xl border ${isDense ? 'gap-1.5 px-2 text-xs' : 'gap-3 px-4'} ${worst ? CATEGORY_COLOURS[worst] : 'bg-surface'} ${known ? '' : 'hatched'}`}
    >
      {worst ? (
        <CategoryIcon
          category={worst}
          className={size}
          flashing={counts.some((count) => count.unacknowledged > 0 && demandsAttention(count.category))}
        />
      ) : (
        <Quiet aria-hidden strokeWidth={1.5} className={`shrink-0 text-muted ${size}`} />
      )}
      <div className={`flex min-w-0 flex-col items-start ${isDense ? '*:max-w-full *:truncate' : 'gap-0.5'}`}>
        <h2 className={`font-bold wrap-anywhere ${isDense ? '' : 'text-xl/6'}`}>{panel.name}</h2>

        <p className={worst ? 'font-semibold' : 'text-muted'}>
          {!known && (
            <>
              <PanelDoubt panel={panel} />{' '}
            </>
          )}
          {[
            ...counts.map(({ category, total }) => `${total}\u00a0×\u00a0${t(CATEGORY_WORDS[category])}`),
            ...panel.indications.map((indication) => t(INDICATION_WORDS[indication])),
          ].join(' · ') ||
            (known && t('Normal'))}
        </p>
      </div>
    </li>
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
