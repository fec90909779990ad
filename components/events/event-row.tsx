'use client';

import { MessageSquarePlus, MessageSquareText } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { demandsAttention } from '@/lib/model/category';
import { notesOf, type Row } from '@/lib/model/rows';
import { markedWords, nameWithin, stateWords } from '@/lib/words/terms';
import { DismissButton, KeepButton, NextAction } from '../commands/row-actions';
import { useFocus } from '../shell/focus';
import { Button } from '../ui/button';
import { CategoryBadge } from '../ui/category';
import { Moment } from '../ui/time';
import { Progress } from './progress';
import { useWarning } from './warning';
import { Where } from './where';

/** It lays itself out for the width that it is given: the buttons go below the text in a pane, and beside it on a page. */
export const EventRow = memo(function EventRow({ row }: { row: Row }): ReactNode {
  const t = useWords();
  const { choose, openNotes } = useFocus();
  const { isStale, may } = useStation();
  const { lead, members, acknowledged } = row;
  const warning = useWarning(row, true);
  const notes = notesOf(row);
  const note = notes.at(-1);
  const NotesIcon = note ? MessageSquareText : MessageSquarePlus;
  return (
    <div className={`@container border-b bg-surface ${isStale(lead) ? 'hatched' : ''}`}>
      <div className="flex flex-col gap-2 px-3 py-2.5 @xl:flex-row @xl:items-center @xl:gap-4">
        <button
          type="button"
          onClick={() => choose({ panel: lead.panel, address: lead.address })}
          className="flex min-h-12 min-w-0 flex-1 items-start gap-3 text-left @4xl:items-center"
        >
          <CategoryBadge category={lead.category} flashing={!acknowledged && demandsAttention(lead.category)} />
          <span className="grid min-w-0 flex-1 gap-x-4 text-sm wrap-anywhere text-muted *:flex *:flex-col @xl:grid-cols-2 @4xl:grid-cols-[10fr_7fr_9fr] @4xl:items-center">
            <span className="@xl:@max-4xl:row-span-2">
              {' '}
              <span className="text-base/5 font-bold text-ink">{lead.name}</span>
              <span>
                <Where event={lead} after=" · " />
                <Moment at={lead.raisedAt} />
              </span>
            </span>
            <span>
              <span className="font-medium text-ink @4xl:text-base/5">
                {stateWords(t, lead)}
                {lead.detail && ` · ${lead.detail}`}
              </span>
              {members.slice(1).map((event) => (
                <span key={event.id} className="text-xs/4.5">
                  + {markedWords(t, event, stateWords(t, event))}
                  {event.address !== lead.address && ` · ${nameWithin(lead.name, event.name)}`}
                </span>
              ))}
              {lead.lastKnown && <span>{t('It may have ended while contact was lost.')}</span>}
              {warning && <span className="font-bold text-alarm-ink">{warning}</span>}
            </span>
            <span>
              <Progress row={row} />
              {note && (
                <span className="line-clamp-2 border-l-2 border-chosen pl-2 text-ink">
                  {t('{what}: {how}', { what: note.user, how: note.text })}
                </span>
              )}
            </span>
          </span>
        </button>
        <div className="flex shrink-0 flex-wrap gap-2 empty:hidden @xl:w-60 @xl:*:min-h-14">
          {(note || may('operator')) && (
            <Button
              aria-label={t('Notes: {count, number}', { count: notes.length })}
              className="gap-1! px-2!"
              onClick={() => openNotes(lead)}
            >
              <NotesIcon aria-hidden className="size-5" />
              {note && notes.length}
            </Button>
          )}
          <NextAction row={row} className="flex-1" />
          <KeepButton row={row} className="w-full" />
          <DismissButton row={row} className={acknowledged ? 'flex-1' : 'w-full'} />
        </div>
      </div>
    </div>
  );
});
