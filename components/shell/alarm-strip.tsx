'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { demandsAttention } from '@/lib/model/category';
import { alarmRows, countOf, handlerOf, latestOf, mostUrgent, type Row } from '@/lib/model/rows';
import { headline, stateWords, warningOf } from '@/lib/words/terms';
import { NextAction } from '../commands/row-actions';
import { Where } from '../events/where';
import { CATEGORY_COLOURS, CategoryIcon } from '../ui/category';
import { Moment, Since } from '../ui/time';
import { useFocus } from './focus';
import { NoAlarm } from './no-alarm';
import { goTo, usePath } from './page-link';

/** A longer name gets smaller letters, so that it is not cut off. */
const LONG_NAME = 34;

/** The first and the latest alarm, on every page. With no alarm, the faults that wait for someone. */
export function AlarmStrip(): ReactNode {
  const t = useWords();
  const { rows } = useStation();
  const alarms = alarmRows(rows);
  const shown =
    alarms.length > 0 ? alarms : rows.filter((row) => demandsAttention(row.lead.category) && !row.acknowledged);
  return (
    <section aria-label={t('First alarm')} className="h-38 *:h-full sm:h-31 lg:h-26">
      {shown[0] ? <FirstEvent first={shown[0]} rows={shown} /> : <NoAlarm />}
    </section>
  );
}

function FirstEvent({ first, rows }: { first: Row; rows: Row[] }): ReactNode {
  const t = useWords();
  const { choose } = useFocus();
  const isWall = usePath() === '/wall/';
  const { lead } = first;
  // The button serves the most urgent row, and names it if that is not the first.
  const next = mostUrgent(rows) ?? first;
  const latest = latestOf(rows)?.lead;
  const warning = next.members.map(warningOf).find(Boolean);
  function open(): void {
    choose({ panel: lead.panel, address: lead.address });
    if (isWall) goTo('/');
  }

  return (
    <div
      className={`grid grid-cols-[auto_minmax(0,1fr)_auto] content-center items-center gap-x-2 border-b px-3 sm:gap-x-4 sm:px-4 ${CATEGORY_COLOURS[lead.category]}`}
    >
      <CategoryIcon
        category={lead.category}
        className="size-8 sm:row-span-2 sm:size-11"
        flashing={!next.acknowledged}
      />
      <button
        type="button"
        onClick={open}
        className="col-span-2 flex min-h-12 flex-col justify-center text-left sm:col-span-1 "
      >
        <span
          className={`line-clamp-2 font-bold wrap-anywhere lg:line-clamp-1 ${lead.name.length > LONG_NAME ? 'text-base/5 sm:text-xl/6' : 'text-xl/6 sm:text-2xl/7 lg:text-[1.75rem]/8'}`}
        >
          <span className="mr-1 font-extrabold uppercase">{t(headline(lead))}</span> {lead.name}
        </span>
        <Particulars row={first} count={countOf(rows, lead.category).total} />
      </button>
      <div className="col-span-2 col-start-1 row-start-2 text-sm/4.5 font-semibold sm:col-span-1 sm:col-start-2 sm:text-base/5.5">
        {latest && (
          <p className={warning ? 'truncate' : 'line-clamp-3 sm:line-clamp-1'}>
            {t(latest.category === lead.category ? 'Latest' : 'Also')} · {t(headline(latest))}, {latest.name}{' '}
            <span className="font-normal">
              · <Moment at={latest.raisedAt} />
            </span>
          </p>
        )}
        {warning && <p className="w-fit rounded bg-white px-1.5 font-bold text-alarm max-lg:text-sm/4">{t(warning)}</p>}
      </div>
      <div className="col-start-3 row-start-2 flex h-16 items-center sm:row-span-2 sm:row-start-1">
        <NextAction
          row={next}
          named={next !== first}
          look={lead.category === 'alarm' ? 'bright' : lead.category === 'fault' ? 'dark' : 'stressed'}
          className="h-14 w-36 sm:h-16 sm:w-44 sm:text-xl lg:w-52"
        />
      </div>
    </div>
  );
}

function Particulars({ row, count }: { row: Row; count: number }): ReactNode {
  const t = useWords();
  const { isStale } = useStation();
  const { lead, members } = row;
  const handler = handlerOf(row);
  const besides = members.filter(
    (event) =>
      demandsAttention(event.category) && (event.category === lead.category || lead.collective) && !warningOf(event),
  );
  const states = new Set(
    [lead, ...besides].map((event) => (event.state.startsWith('value-') && event.detail) || stateWords(t, event)),
  );
  const marks = [
    count > 1 && t('First of {count, number}', { count }),
    !lead.active && t('Ended'),
    isStale(lead) && t('Last known'),
  ];
  return (
    <span className="line-clamp-2 text-sm/4.5 wrap-anywhere sm:line-clamp-1 sm:text-base/5.5">
      <b>{marks.map((mark) => (mark ? `${mark} · ` : ''))}</b>
      <Where event={lead} after=" · " />
      <Since at={lead.raisedAt} phrase="{age} ago" /> · {[...states].join(', ')}
      {handler && ` · ${t('{name} is handling it', { name: handler })}`}
    </span>
  );
}
