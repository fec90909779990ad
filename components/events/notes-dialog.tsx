'use client';

import { useMutation } from '@tanstack/react-query';
import { useId, useState, type ReactNode } from 'react';
import { askOnce } from '@/lib/client/api';
import { useDraft } from '@/lib/client/drafts';
import { useHandling } from '@/lib/client/handling';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { isAlarm } from '@/lib/model/category';
import { NOTE_LENGTH, type Subject } from '@/lib/model/event';
import { pointKey } from '@/lib/model/point';
import { handlerOf, notesOf, rowAbout, type Row } from '@/lib/model/rows';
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
  const found = rowAbout(rows, about);
  // In the history, today's alarm at the same point is another incident.
  const row = isInHistory && !found?.members.some(({ id }) => id === about.id) ? undefined : found;
  const [subject] = useState(`note ${isInHistory ? about.id : `${pointKey(about)} ${about.category}`}`);
  const draft = useDraft<{ text: string }>(subject);
  const { text = '' } = draft.typed;
  const add = useMutation({
    mutationFn: () =>
      askOnce('POST /events/:id/notes', { params: { id: (row?.lead ?? about).id }, body: { text }, subject }),
    onSuccess() {
      draft.discard();
      close();
    },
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
            if (!add.isPending) add.mutate();
          }}
        >
          <Field
            label={t('Note, for everyone and the history')}
            maxLength={NOTE_LENGTH}
            autoComplete="off"
            value={text}
            onChange={(event) => draft.change({ text: event.target.value })}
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

/** Taking and letting go are at opposite ends, so that a second tap never lands on the other. */
function Handler({ row }: { row: Row }): ReactNode {
  const t = useWords();
  const { session, may } = useStation();
  const handler = handlerOf(row);
  const isMine = handler === session.identity.name;
  const change = useHandling(row);
  return (
    <>
      <div className="flex min-h-16 items-center gap-3 rounded-lg bg-sunken p-2">
        {may('operator') && isMine && (
          <Button className="max-w-[45%]" onClick={() => change.mutate(false)}>
            {t('Let go of it')}
          </Button>
        )}
        <p aria-live="polite" className="flex-1 px-1 font-semibold wrap-anywhere">
          {handler ? t('{name} is handling it', { name: handler }) : t('Nobody is handling it yet')}
        </p>
        {may('operator') && !isMine && (
          <Button className="max-w-[45%]" onClick={() => change.mutate(true)}>
            {t(handler ? 'Take it over' : 'Take it on')}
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
