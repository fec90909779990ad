'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { demandsAttention } from '@/lib/model/category';
import { isImpending } from '@/lib/model/event';
import { countOf, handlerOf, toKeep } from '@/lib/model/rows';
import { stripOf, type Strip } from '@/lib/model/strip';
import { headline, stateWords } from '@/lib/words/terms';
import { KeepButton, NextAction } from '../commands/row-actions';
import { useWarning } from '../events/warning';
import { Where } from '../events/where';
import { CATEGORY_COLOURS, CategoryIcon } from '../ui/category';
import { Moment, Since } from '../ui/time';
import { useFocus } from './focus';
import { NoAlarm } from './no-alarm';
import { useIsWall } from './page-link';

/** A longer name gets smaller letters, so that it is not cut off. */
const LONG_NAME = 34;

/** The first and the latest alarm, on every page. */
export function AlarmStrip(): ReactNode {
  const t = useWords();
  const { rows, isOffline } = useStation();
  const strip = stripOf(rows, isOffline);
  return (
    <section aria-label={t('First alarm')} className="h-38 *:h-full sm:h-31 lg:h-26 short:h-18">
      {strip ? <FirstEvent {...strip} /> : <NoAlarm />}
    </section>
  );
}

function FirstEvent(strip: Strip): ReactNode {
  const t = useWords();
  const { choose } = useFocus();
  const isWall = useIsWall();
  const { first, second, next, timed } = strip;
  const { lead } = first;
  const size =
    lead.name.length > LONG_NAME ? 'text-base/5 sm:text-xl/6' : 'text-xl/6 sm:text-2xl/7 lg:text-[1.75rem]/8';
  // A low screen has room for three lines, and a phone for two more. The particulars give way to the others.
  const room = timed && second ? 'max-sm:hidden short:hidden' : timed ? 'max-sm:line-clamp-1' : '';
  const look = lead.category === 'alarm' ? 'bright' : lead.category === 'fault' ? 'dark' : 'stressed';
  // Beside an alarm, a fault's button has the fault's colour and word, so that nobody takes it for the alarm's.
  const isForFault = next.lead.category === 'fault' && lead.category !== 'fault';
  const naming = isForFault ? `${t(headline(next.lead))}, ${next.lead.name}` : next.lead.name;

  return (
    <div
      className={`relative grid grid-cols-[auto_minmax(0,1fr)_auto] content-center items-center gap-x-2 border-b px-3 sm:gap-x-4 sm:px-4 ${CATEGORY_COLOURS[lead.category]}`}
    >
      <CategoryIcon
        category={lead.category}
        className="size-8 sm:row-span-2 sm:size-11"
        flashing={!next.acknowledged}
      />
      <div className="col-span-2 self-end sm:col-span-1">
        <p
          className={`line-clamp-2 font-bold wrap-anywhere lg:line-clamp-1 short:line-clamp-1 short:text-lg/6 ${size}`}
        >
          <span className="mr-1 font-extrabold uppercase">{t(headline(lead))}</span> {lead.name}
        </p>
        <p
          className={`line-clamp-2 text-sm/4.5 wrap-anywhere sm:line-clamp-1 sm:text-base/5.5 short:text-sm/5 ${room}`}
        >
          <Particulars {...strip} />
        </p>
      </div>
      <div className="col-span-2 col-start-1 row-start-2 text-sm/4.5 font-semibold wrap-anywhere sm:col-span-1 sm:col-start-2 sm:self-start sm:text-base/5.5 short:text-sm/5">
        <Second {...strip} />
        <Warning {...strip} />
      </div>
      {!isWall && (
        <button
          type="button"
          aria-label={t('Open {name}', { name: lead.name })}
          onClick={() => choose({ panel: lead.panel, address: lead.address })}
          className="absolute inset-0"
        />
      )}
      <div className="relative col-start-3 row-start-2 flex h-16 items-center gap-2 empty:hidden sm:row-span-2 sm:row-start-1">
        {next === first && <KeepButton row={next} className="h-16 w-32 text-sm/4 max-lg:hidden" />}
        <NextAction
          row={next}
          naming={next === first ? undefined : naming}
          look={isForFault ? 'caution' : look}
          className="h-14 w-36 sm:h-16 sm:w-44 sm:text-xl lg:w-52"
        />
      </div>
    </div>
  );
}

function Particulars({ first, isOldest }: Strip): ReactNode {
  const t = useWords();
  const { isStale, rows } = useStation();
  const { lead, members } = first;
  const count = countOf(rows, lead.category).total;
  const handler = handlerOf(first);
  const besides = members.filter(
    (event) =>
      demandsAttention(event.category) && (event.category === lead.category || lead.collective) && !isImpending(event),
  );
  const states = new Set(
    [lead, ...besides].map((event) => (event.state.startsWith('value-') && event.detail) || stateWords(t, event)),
  );
  const isFirst = isOldest && rows.find((row) => row.lead.category === lead.category) === first;
  const marks = [
    count > 1 && t(isFirst ? 'First of {count, number}' : 'One of {count, number}', { count }),
    !lead.active && t('Ended'),
    isStale(lead) && t('Last known'),
    toKeep(first).length > 0 && t('The panel did not answer'),
  ];
  return (
    <>
      <b>{marks.map((mark) => (mark ? `${mark} · ` : ''))}</b>
      <Where event={lead} after=" · " />
      <Since at={lead.raisedAt} phrase="{age} ago" /> · {[...states].join(', ')}
      {handler && ` · ${t('{name} is handling it', { name: handler })}`}
    </>
  );
}

function Second({ first, second, timed }: Strip): ReactNode {
  const t = useWords();
  if (!second) return null;
  const { lead } = second;
  const isLatest = lead.category === first.lead.category && lead.order > first.lead.order;
  return (
    <p className={`sm:line-clamp-1 ${timed ? 'line-clamp-2' : 'line-clamp-3'}`}>
      {t(isLatest ? 'Latest' : 'Also')} · {!lead.active && `${t('Ended')} · `}
      {t(headline(lead))}, {lead.name}{' '}
      <span className="font-normal">
        · <Moment at={lead.raisedAt} />
      </span>
    </p>
  );
}

function Warning({ first, next, timed }: Strip): ReactNode {
  const warning = useWarning(timed, timed === next);
  if (!timed || !warning) return null;
  return (
    <p className="line-clamp-3 w-fit rounded bg-white px-1.5 font-bold text-alarm sm:line-clamp-1">
      {warning} {timed !== first && `(${timed.lead.name})`}
    </p>
  );
}
