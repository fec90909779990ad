'use client';

import { CircleCheck, CircleHelp } from 'lucide-react';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { useStation } from '@/lib/client/station';
import { demandsAttention } from '@/lib/model/category';
import { isLink, type Indication } from '@/lib/model/panel';
import { alarmRows, mostUrgent, type Row } from '@/lib/model/rows';
import { NextAction } from '../commands/row-actions';
import { Where } from '../events/where';
import { CATEGORY_COLOURS, CategoryIcon } from '../ui/category';
import { Age } from '../ui/time';
import { headline, stateWords, warningOf } from '../words';
import { useFocus } from './focus';
import { PageLink } from './page-link';

const STRIP = 'flex h-24 shrink-0 items-center gap-4 border-b px-4';

/** The first alarm, on every page. With no alarm, the first fault that waits for someone. */
export function AlarmStrip(): ReactNode {
  const { rows } = useStation();
  const alarms = alarmRows(rows);
  const shown =
    alarms.length > 0 ? alarms : rows.filter((row) => demandsAttention(row.lead.category) && !row.acknowledged);
  return (
    <section aria-label="First alarm">{shown[0] ? <FirstEvent first={shown[0]} rows={shown} /> : <NoAlarm />}</section>
  );
}

function FirstEvent({ first, rows }: { first: Row; rows: Row[] }): ReactNode {
  const { isStale } = useStation();
  const { choose } = useFocus();
  const path = usePathname();
  const { lead, members } = first;
  // The button serves the most urgent row, and the last line names that row if it is not the first.
  const next = mostUrgent(rows) ?? first;
  const other =
    next !== first
      ? next
      : (rows.slice(1).findLast((row) => row.lead.category === lead.category && row.lead.active) ?? rows[1]);
  const warning = next.members.map(warningOf).find(Boolean);
  const besides = members.filter(
    (event) =>
      demandsAttention(event.category) && (event.category === lead.category || lead.collective) && !warningOf(event),
  );
  const states = new Set(
    [lead, ...besides].map(
      ({ state, category, detail }) => (state.startsWith('value-') && detail) || stateWords(state, category),
    ),
  );

  return (
    <div className={`${STRIP} ${CATEGORY_COLOURS[lead.category]}`}>
      <PageLink
        href={path === '/events/' ? path : '/'}
        onClick={() => choose({ panel: lead.panel, address: lead.address })}
        className="flex h-full min-w-0 flex-1 items-center gap-4"
      >
        <CategoryIcon category={lead.category} size={44} flashing={!next.acknowledged} />
        <span className="flex min-w-0 flex-col">
          <span role="alert" className="truncate text-[1.7rem]/8 font-bold">
            <span className="mr-2 font-extrabold uppercase">{headline(lead)}</span> {lead.name}
          </span>
          <span className="truncate">
            {rows.length > 1 && <b>First of {rows.length} · </b>}
            {!lead.active && <b>Ended · </b>}
            {isStale(lead) && <b>Last known · </b>}
            <Where event={lead} /> · <Age since={lead.raisedAt} /> ago · {[...states].join(', ')}
          </span>
          {warning ? (
            <span className="max-w-fit truncate rounded bg-white px-2 font-bold text-alarm">
              {next !== first && `${next.lead.name}: `}
              {warning}
            </span>
          ) : (
            other && (
              <span className="truncate font-bold">
                {other === next ? 'New' : 'Also'}: {headline(other.lead)}, {other.lead.name}
              </span>
            )
          )}
        </span>
      </PageLink>
      <NextAction
        row={next}
        named={next !== first}
        look={lead.category === 'alarm' ? 'bright' : 'stressed'}
        className="h-16 shrink-0 text-xl sm:w-52"
      />
    </div>
  );
}

function NoAlarm(): ReactNode {
  const { status, isComplete, rows, panels } = useStation();
  const Icon = isComplete ? CircleCheck : CircleHelp;
  const faults = rows.filter(({ lead }) => lead.category === 'fault').length;
  const off = rows.filter(({ lead }) => lead.category === 'disabled' || lead.category === 'test').length;
  const marked = (indication: Indication): string[] =>
    panels
      .filter((panel) => !isLink(panel) && panel.indications.includes(indication))
      .map(({ name }) => `${name} is ${indication.replaceAll('-', ' ')}`);
  const remarks = [
    ...marked('out-of-scan'),
    ...marked('unsupervised'),
    faults > 0 && `${faults} ${faults === 1 ? 'fault stands' : 'faults stand'}`,
    off > 0 && `${off} off or in test`,
  ];
  const doubt = status === 'live' ? 'Not every panel is reporting.' : 'This screen is not connected to the station.';
  return (
    <div className={`${STRIP} border-slate-300 bg-slate-100 text-slate-700 ${isComplete ? '' : 'hatched'}`}>
      <Icon aria-hidden size={44} strokeWidth={1.5} className="shrink-0 text-slate-500" />
      <div className="min-w-0">
        <p className="text-2xl font-semibold">{isComplete ? 'No alarms' : 'Alarms not known'}</p>
        <p className="line-clamp-2">
          {isComplete ? remarks.filter(Boolean).join(' · ') || 'Every panel is reporting.' : doubt}
        </p>
      </div>
    </div>
  );
}
