'use client';

import { useMutation } from '@tanstack/react-query';
import { useId, useState, type ReactNode } from 'react';
import { api } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { isAlarm } from '@/lib/model/category';
import { NOTE_LENGTH, type StationEvent, type Subject } from '@/lib/model/event';
import { handlerOf, notesOf, type Row } from '@/lib/model/rows';
import { stateWords } from '@/lib/words/terms';
import { useFocus } from '../shell/focus';
import { PageLink, usePath } from '../shell/page-link';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Field, Problem } from '../ui/field';
import { Moment } from '../ui/time';

/** Who is handling an event, and what people have written about it. */
export function NotesDialog({ about }: { about: Subject }): ReactNode {
  const t = useWords();
  const form = useId();
  const { rows, may } = useStation();
  const { openNotes, choose } = useFocus();
  const isInHistory = usePath() === '/history/incidents/';
  const close = (): void => openNotes(undefined);
  const isSameMatter = ({ id, panel, address, category }: StationEvent): boolean =>
    id === about.id || (panel === about.panel && address === about.address && category === about.category);
  const row =
    rows.find(({ members }) => members.some(({ id }) => id === about.id)) ??
    (isInHistory ? undefined : rows.find(({ lead }) => isSameMatter(lead)));
  const [text, setText] = useState('');
  const add = useMutation({
    mutationFn: () => api('POST', `/events/${(row?.lead ?? about).id}/notes`, { text }),
    onSuccess: close,
  });
  const buttons = may('operator') && (
    <Button type="submit" form={form} look="stressed" disabled={text.trim() === '' || add.isPending}>
      {t('Add note')}
    </Button>
  );
  return (
    <Dialog title={`${about.name} · ${stateWords(t, row?.lead ?? about)}`} onClose={close} buttons={buttons}>
      {row ? (
        <Handler row={row} />
      ) : (
        <p className="rounded-lg bg-sunken p-3">{t('This event has closed. A note still goes into the history.')}</p>
      )}
      {may('operator') && (
        <form
          id={form}
          onSubmit={(event) => {
            event.preventDefault();
            add.mutate();
          }}
        >
          <Field
            label={t('Note, for everyone and the history')}
            maxLength={NOTE_LENGTH}
            autoComplete="off"
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
        </form>
      )}
      <Problem error={add.error} />
      {row && <Notes row={row} />}
      {isAlarm(about.category) && !isInHistory && (
        <PageLink
          href={`/history/incidents/?event=${about.id}`}
          onClick={() => {
            close();
            choose(undefined);
          }}
          className="flex min-h-12 items-center font-semibold text-chosen underline"
        >
          {t('Its incident')}
        </PageLink>
      )}
    </Dialog>
  );
}

function Handler({ row }: { row: Row }): ReactNode {
  const t = useWords();
  const { session, may } = useStation();
  const handler = handlerOf(row);
  const isMine = handler === session.identity.name;
  const held = row.members.filter((event) => event === row.lead || event.handler !== null);
  const change = useMutation({
    mutationFn: () => Promise.all(held.map(({ id }) => api(isMine ? 'DELETE' : 'PUT', `/events/${id}/handler`))),
  });
  return (
    <>
      <div className="flex min-h-16 items-center gap-3 rounded-lg bg-sunken py-2 pr-2 pl-3">
        <p aria-live="polite" className="flex-1 font-semibold wrap-anywhere">
          {handler ? t('{name} is handling it', { name: handler }) : t('Nobody is handling it yet')}
        </p>
        {may('operator') && (
          <Button onClick={() => change.mutate()}>
            {t(isMine ? 'Let go of it' : handler ? 'Take it over' : 'Take it on')}
          </Button>
        )}
      </div>
      <Problem error={change.error} />
    </>
  );
}

function Notes({ row }: { row: Row }): ReactNode {
  const notes = notesOf(row).reverse();
  if (notes.length === 0) return null;
  return (
    <ul tabIndex={0} className="flex flex-col gap-2">
      {notes.map(({ at, user, text }, index) => (
        <li key={index} className="border-l-2 border-chosen pl-3 wrap-anywhere">
          <p className="text-sm text-muted">
            {user} · <Moment at={at} />
          </p>
          {text}
        </li>
      ))}
    </ul>
  );
}
