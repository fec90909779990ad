'use client';

import type { ReactNode } from 'react';
import { useStation } from '@/lib/client/station';
import { demandsAttention } from '@/lib/model/category';
import { isKeptHere } from '@/lib/model/event';
import type { Row } from '@/lib/model/rows';
import { NextAction } from '../commands/row-actions';
import { useFocus } from '../shell/focus';
import { CategoryBadge } from '../ui/category';
import { Moment } from '../ui/time';
import { stateWords, warningOf } from '../words';
import { Where } from './where';

/** `narrow` is for the side pane, where the button goes below the text. */
export function EventRow({ row, narrow = false }: { row: Row; narrow?: boolean }): ReactNode {
  const { choose } = useFocus();
  const { lead, members, acknowledged } = row;
  const isStale = useStation().isStale(lead);
  const warning = members.map(warningOf).find(Boolean);
  const progress = !lead.active
    ? 'Ended, not acknowledged'
    : acknowledged
      ? `Acknowledged${isKeptHere(lead) ? ' here, not at the panel' : ''}`
      : 'Not acknowledged';
  return (
    <li
      className={`flex gap-2 border-b border-slate-200 bg-white p-3 ${narrow ? 'flex-col' : 'items-center'} ${isStale ? 'hatched' : ''}`}
    >
      <button
        type="button"
        onClick={() => choose({ panel: lead.panel, address: lead.address })}
        className="flex min-h-12 min-w-0 flex-1 items-start gap-3 text-left"
      >
        <CategoryBadge category={lead.category} flashing={!acknowledged && demandsAttention(lead.category)} />
        <span className="flex min-w-0 flex-col text-sm wrap-anywhere text-slate-600">
          <span className="text-base font-bold text-slate-900">{lead.name}</span>
          <span className="text-base text-slate-900">
            {stateWords(lead.state, lead.category)}
            {lead.detail && ` · ${lead.detail}`}
          </span>
          <span>
            <Where event={lead} /> · <Moment at={lead.raisedAt} />
          </span>
          {members.slice(1).map((event) => (
            <span key={event.id}>
              + {stateWords(event.state, event.category)}
              {event.address !== lead.address && ` · ${event.name}`}
            </span>
          ))}
          <span className={acknowledged ? '' : 'font-bold text-slate-900'}>
            {progress}
            {isStale && ' (last known)'}
          </span>
          {warning && <span className="font-bold text-alarm">{warning}</span>}
        </span>
      </button>
      <NextAction row={row} className={narrow ? '' : 'h-14 w-44 shrink-0'} />
    </li>
  );
}
