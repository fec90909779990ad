'use client';

import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Written } from '@/lib/api/reports';
import { askOnce } from '@/lib/client/api';
import { useDraft } from '@/lib/client/drafts';
import { useWords } from '@/lib/client/language';
import type { ServiceWork } from '@/lib/model/entry';
import { SERVICE_LIMITS } from '@/lib/model/limits';
import { WORK_WORDS } from '@/lib/words/entry-words';
import { PanelSelect } from '../history/panel-select';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { CONTROL, Field, Problem } from '../ui/field';
import { optionsOf, Select } from '../ui/select';

const BLANK_ENTRY = { work: 'inspection', panel: '', by: '', day: '', text: '' };

interface Props {
  onDone: (written: Written) => void;
  onClose: () => void;
}

/** A service visit, or anything else that belongs in the log book and that no panel reports. */
export function ServiceDialog({ onDone, onClose }: Props): ReactNode {
  const t = useWords();
  const { typed, change: set, discard } = useDraft<typeof BLANK_ENTRY>('log book entry');
  const entry = { ...BLANK_ENTRY, ...typed };
  const save = useMutation({
    mutationFn: () =>
      askOnce('POST /logbook', {
        body: { ...entry, work: entry.work as ServiceWork, panel: entry.panel || null, day: entry.day || null },
      }),
    onSuccess(written) {
      discard();
      onDone(written);
      onClose();
    },
  });
  const buttons = (
    <>
      <Button onClick={onClose}>{t('Cancel')}</Button>
      <Button look="stressed" disabled={entry.text.trim() === '' || save.isPending} onClick={() => save.mutate()}>
        {t('Save')}
      </Button>
    </>
  );
  return (
    <Dialog wide title={t('Add entry')} onClose={onClose} buttons={buttons}>
      <div className="grid gap-3 sm:grid-cols-2 lg:grid-cols-4">
        <Select
          label={t('Work')}
          options={optionsOf(t, WORK_WORDS)}
          value={entry.work}
          onChange={(work) => set({ work })}
        />
        <PanelSelect value={entry.panel} onChange={(panel) => set({ panel })} />
        <Field
          label={t('Engineer or firm')}
          maxLength={SERVICE_LIMITS.by}
          value={entry.by}
          onChange={(event) => set({ by: event.target.value })}
        />
        <Field
          label={t('Day, if not today')}
          type="date"
          value={entry.day}
          onChange={(event) => set({ day: event.target.value })}
        />
      </div>
      <label className="flex flex-col gap-1 text-sm font-medium text-muted">
        {t('What was done and found. It cannot be changed afterwards.')}
        <textarea
          rows={4}
          maxLength={SERVICE_LIMITS.text}
          className={`${CONTROL} py-2`}
          value={entry.text}
          onChange={(event) => set({ text: event.target.value })}
        />
      </label>
      <Problem error={save.error} />
    </Dialog>
  );
}
