'use client';

import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { NewClassification } from '@/lib/api/incidents';
import { askOnce } from '@/lib/client/api';
import { useDraft } from '@/lib/client/drafts';
import { useWords } from '@/lib/client/language';
import { NOTE_LENGTH } from '@/lib/model/event';
import { VERDICTS, type Classification, type Incident } from '@/lib/model/incident';
import { CAUSE_WORDS, VERDICT_WORDS } from '@/lib/words/entry-words';
import { Button } from '../ui/button';
import { Choice } from '../ui/choice';
import { Dialog } from '../ui/dialog';
import { Field, Problem } from '../ui/field';
import { optionsOf, Select } from '../ui/select';

interface Props {
  incident: Incident;
  onDone: () => Promise<unknown>;
  onClose: () => void;
}

export function ClassifyDialog({ incident: { id, classification }, onDone, onClose }: Props): ReactNode {
  const t = useWords();
  const { typed, change, discard } = useDraft<{ verdict: Classification['verdict']; cause: string; remark: string }>(
    `verdict ${id}`,
  );
  const {
    verdict = classification?.verdict,
    cause = classification?.cause ?? '',
    remark = classification?.remark ?? '',
  } = typed;
  const isFalse = verdict === 'false-alarm';
  const save = useMutation({
    mutationFn: () =>
      askOnce('PUT /incidents/:id/classification', {
        params: { id },
        body: { verdict, cause: isFalse ? cause : null, remark } as NewClassification,
      }),
    async onSuccess({ stored }) {
      if (!stored) return;
      await onDone();
      discard();
      onClose();
    },
  });
  const buttons = (
    <>
      <Button onClick={onClose}>{t('Cancel')}</Button>
      <Button
        look="stressed"
        disabled={!verdict || (isFalse && !cause) || save.isPending || save.isSuccess}
        onClick={() => save.mutate()}
      >
        {t('Save')}
      </Button>
    </>
  );
  return (
    <Dialog title={t('What was it?')} onClose={onClose} buttons={buttons}>
      <Choice
        label={t('Classified as')}
        options={VERDICTS.map((value) => ({ value, words: t(VERDICT_WORDS[value]) }))}
        chosen={verdict}
        onChoose={(chosen) => change({ verdict: chosen })}
      />
      <Select
        label={t('Cause of the false alarm')}
        options={[['', '–'], ...optionsOf(t, CAUSE_WORDS)]}
        disabled={!isFalse}
        value={isFalse ? cause : ''}
        onChange={(chosen) => change({ cause: chosen })}
      />
      <Field
        label={t('Remark (optional)')}
        maxLength={NOTE_LENGTH}
        value={remark}
        onChange={(event) => change({ remark: event.target.value })}
      />
      <Problem error={save.error} />
      {save.data?.stored === false && (
        <p role="alert" className="font-semibold">
          {t('Storage is failing. What you entered waits in memory, and is lost if the station stops first.')}
        </p>
      )}
    </Dialog>
  );
}
