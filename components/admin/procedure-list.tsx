'use client';

import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { ask, askOnce } from '@/lib/client/api';
import { useDraft } from '@/lib/client/drafts';
import { useProcedures } from '@/lib/client/topics';
import { useWords } from '@/lib/client/language';
import { usePointsOfAll } from '@/lib/client/points';
import { useStation } from '@/lib/client/station';
import { CATEGORIES } from '@/lib/model/category';
import { PROCEDURE_LIMITS, type Procedure } from '@/lib/model/procedure';
import { CATEGORY_WORDS } from '@/lib/words/terms';
import { usePointFinder } from '../plans/point-finder';
import { Toolbar } from '../shell/views';
import { Button } from '../ui/button';
import { Check } from '../ui/check';
import { LongField, Problem } from '../ui/field';
import { FormDialog } from '../ui/form-dialog';
import { Select } from '../ui/select';
import { AdminFrame } from './admin-frame';

type Draft = Omit<Procedure, 'id' | 'revision'> & { id?: string };
const BLANK: Draft = { panel: null, address: null, categories: ['alarm'], steps: [], hazards: '', phones: [] };

export function ProcedureList(): ReactNode {
  const t = useWords();
  const { panel: panelOf } = useStation();
  const finder = usePointFinder();
  const { data: procedures = [], error, isPending } = useProcedures();
  const [editing, setEditing] = useState<Draft>();
  const [leaving, setLeaving] = useState<Procedure>();
  const remove = useMutation({
    mutationFn: (id: string) => ask('DELETE /procedures/:id', { params: { id } }),
    onSuccess: () => setLeaving(undefined),
  });
  const scopeOf = ({ panel, address }: Procedure): string =>
    panel === null
      ? t('The whole site')
      : [panelOf(panel)?.name ?? panel, address && (finder.point(panel, address)?.name ?? address)]
          .filter(Boolean)
          .join(', ');
  return (
    <AdminFrame isLoading={isPending}>
      <Toolbar>
        <p className="flex-1 basis-64 self-center text-muted">
          {t('The nearest one applies: the point’s, then its zone’s, its section’s, its panel’s, the site’s.')}
        </p>
        <Button look="stressed" onClick={() => setEditing(BLANK)}>
          {t('Add procedure')}
        </Button>
      </Toolbar>
      <Problem error={error} className="m-3" />
      <ul aria-label={t('Procedures')} className="divide-y px-3">
        {procedures.map((each) => (
          <li key={each.id} className="flex flex-wrap items-center gap-2 py-2">
            <div className="min-w-0 flex-1 basis-48 wrap-anywhere">
              <h2 className="font-bold">
                {scopeOf(each)} · {each.categories.map((category) => t(CATEGORY_WORDS[category])).join(', ')}
              </h2>
              <p className="line-clamp-2 text-sm text-muted">
                {[each.hazards, ...each.steps].filter(Boolean).join(' · ')}
              </p>
            </div>
            <Button onClick={() => setEditing(each)}>{t('Edit')}</Button>
            <Button onClick={() => setLeaving(each)}>{t('Remove')}</Button>
          </li>
        ))}
      </ul>
      {editing && <Editor before={editing} onClose={() => setEditing(undefined)} />}
      {leaving && (
        <FormDialog
          title={t('Remove this procedure?')}
          verb={t('Remove')}
          request={remove}
          onSubmit={() => remove.mutate(leaving.id)}
          onClose={() => setLeaving(undefined)}
        >
          <p>{scopeOf(leaving)}</p>
        </FormDialog>
      )}
    </AdminFrame>
  );
}

type Form = Omit<Draft, 'steps' | 'phones'> & { steps: string; phones: string };

function formOf({ steps, phones, ...rest }: Draft): Form {
  return {
    ...rest,
    steps: steps.join('\n'),
    phones: phones.map(({ name, number }) => `${name}: ${number}`).join('\n'),
  };
}

function linesOf(text: string): string[] {
  return text.split('\n').flatMap((line) => line.trim() || []);
}

function Editor({ before, onClose }: { before: Draft; onClose: () => void }): ReactNode {
  const t = useWords();
  const { panels } = useStation();
  const { typed, change, discard } = useDraft<Form>(`procedure ${before.id}`);
  const { panel, address, categories, steps, hazards, phones } = { ...formOf(before), ...typed };
  const points = usePointsOfAll(panels)[panels.findIndex(({ id }) => id === panel)] ?? [];
  function close(): void {
    discard();
    onClose();
  }
  const save = useMutation({
    mutationFn() {
      const numbers = linesOf(phones).map((line) => {
        const [, name = line, number = ''] =
          /^(?:(.*):\s*|(.*?)\s*(?=\+?[\d(][\d ()./-]*$))(.*)$/.exec(line)?.filter((part) => part !== undefined) ?? [];
        return { name, number };
      });
      const body = { panel, address, categories, hazards, steps: linesOf(steps), phones: numbers };
      return before.id
        ? ask('PUT /procedures/:id', { params: { id: before.id }, body })
        : askOnce('POST /procedures', { body });
    },
    onSuccess: close,
  });
  return (
    <FormDialog
      title={t('Procedure')}
      verb={t('Save')}
      wide
      request={save}
      onSubmit={() => save.mutate()}
      onClose={close}
    >
      <div className="grid gap-3 sm:grid-cols-2">
        <Select
          label={t('Panel')}
          options={[['', t('The whole site')], ...panels.map(({ id, name }): [string, string] => [id, name])]}
          value={panel ?? ''}
          onChange={(id) => change({ panel: id || null, address: null })}
        />
        <Select
          label={t('Point')}
          disabled={panel === null}
          options={[
            ['', t('The whole panel')],
            ...points
              .filter(({ kind }) => kind !== 'panel')
              .map((each): [string, string] => [each.address, `${each.address} ${each.name}`]),
          ]}
          value={address ?? ''}
          onChange={(chosen) => change({ address: chosen || null })}
        />
      </div>
      <fieldset aria-label={t('Categories')} className="flex flex-wrap gap-x-4">
        {CATEGORIES.map((category) => (
          <Check
            key={category}
            checked={categories.includes(category)}
            onChange={(isOn) =>
              change({
                categories: CATEGORIES.filter((each) => (each === category ? isOn : categories.includes(each))),
              })
            }
          >
            {t(CATEGORY_WORDS[category])}
          </Check>
        ))}
      </fieldset>
      <LongField
        label={t('Steps, one on each line')}
        rows={4}
        value={steps}
        onChange={({ target }) => change({ steps: target.value })}
      />
      <div className="grid gap-3 sm:grid-cols-2">
        <LongField
          label={t('Hazards')}
          maxLength={PROCEDURE_LIMITS.hazardsLength}
          value={hazards}
          onChange={({ target }) => change({ hazards: target.value })}
        />
        <LongField
          label={t('Phone numbers, each as name: number')}
          value={phones}
          onChange={({ target }) => change({ phones: target.value })}
        />
      </div>
    </FormDialog>
  );
}
