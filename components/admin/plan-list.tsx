'use client';

import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { ApiError, ask, askOnce } from '@/lib/client/api';
import { usePlans } from '@/lib/client/topics';
import { useWords } from '@/lib/client/language';
import { PLAN_LIMITS, type Plan } from '@/lib/model/plan';
import { english, text } from '@/lib/words/text';
import { useUrlQuery } from '../history/url-query';
import { titleOf } from '../plans/picture';
import { Toolbar } from '../shell/views';
import { Button } from '../ui/button';
import { Field, Problem } from '../ui/field';
import { FileButton } from '../ui/file-button';
import { FormDialog } from '../ui/form-dialog';
import { AdminFrame } from './admin-frame';
import { PlanEditor } from './plan-editor';

const PICTURES = '.png,.jpg,.jpeg,.svg';
const UPLOAD_MS = 120_000;

/** Throws for a file that is too large, before any of it is sent. */
function uploadOf(file: File): { body: File; content: unknown; timeoutMs: number } {
  const tooLarge = text('web.file-too-large', { n: PLAN_LIMITS.mb });
  if (file.size > PLAN_LIMITS.mb * 2 ** 20) throw new ApiError(413, english(tooLarge), 'too-large', tooLarge);
  return { body: file, content: [file.name, file.size, file.lastModified], timeoutMs: UPLOAD_MS };
}

type Asking = { file: File } | { plan: Plan; about: 'names' | 'removal' };

export function PlanList(): ReactNode {
  const t = useWords();
  const queries = useQueryClient();
  const { data: plans = [], error, isPending } = usePlans();
  const [query, change] = useUrlQuery();
  const [asking, setAsking] = useState<Asking>();
  const replace = useMutation({
    mutationFn: ({ id, file }: { id: string; file: File }) =>
      askOnce('PUT /plans/:id/picture', { params: { id }, ...uploadOf(file) }),
  });
  const answer = useMutation({
    async mutationFn({ asked, names }: { asked: Asking; names: Record<string, string> }) {
      const { building = '', floor = '' } = names;
      if ('file' in asked)
        change({ plan: (await askOnce('POST /plans', { query: { building, floor }, ...uploadOf(asked.file) })).id });
      else if (asked.about === 'removal') await ask('DELETE /plans/:id', { params: { id: asked.plan.id } });
      else await ask('PATCH /plans/:id', { params: { id: asked.plan.id }, body: { building, floor } });
      await queries.invalidateQueries({ queryKey: ['plans'] });
    },
    onSuccess: () => setAsking(undefined),
  });
  function openDialog(next: Asking): void {
    answer.reset();
    setAsking(next);
  }
  const edited = plans.find(({ id }) => id === query.plan);
  const asked = asking && 'plan' in asking ? asking : undefined;
  const isRemoval = asked?.about === 'removal';
  return (
    <AdminFrame isLoading={isPending}>
      {edited ? (
        <PlanEditor key={edited.id} plan={edited} onDone={() => change({ plan: undefined })} />
      ) : (
        <>
          <Toolbar>
            <p className="flex-1 basis-64 self-center text-muted">
              {t('One picture for each floor: PNG, JPEG or SVG, up to {mb} MB.', PLAN_LIMITS)}
            </p>
            <FileButton accept={PICTURES} onChoose={(file) => openDialog({ file })}>
              {t('Add plan')}
            </FileButton>
          </Toolbar>
          <Problem error={replace.error ?? error} className="m-3" />
          <ul aria-label={t('Plans')} className="divide-y px-3">
            {plans.map((plan) => (
              <li key={plan.id} aria-label={titleOf(plan)} className="flex flex-wrap items-center gap-2 py-2">
                <div className="flex-1 basis-56 wrap-anywhere">
                  <h2 className="font-bold">{titleOf(plan)}</h2>
                  <p className="text-sm text-muted">
                    {t('{what}: {how}', { what: t('Points'), how: plan.marks.length })}
                  </p>
                </div>
                <Button onClick={() => change({ plan: plan.id })}>{t('Place points')}</Button>
                <Button onClick={() => openDialog({ plan, about: 'names' })}>{t('Rename')}</Button>
                <FileButton
                  look="plain"
                  accept={PICTURES}
                  disabled={replace.isPending}
                  onChoose={(file) => replace.mutate({ id: plan.id, file })}
                >
                  {t('New picture')}
                </FileButton>
                <Button onClick={() => openDialog({ plan, about: 'removal' })}>{t('Remove')}</Button>
              </li>
            ))}
          </ul>
        </>
      )}
      {asking && (
        <FormDialog
          title={asked ? (isRemoval ? t('Remove {name}?', { name: titleOf(asked.plan) }) : t('Rename')) : t('Add plan')}
          verb={t(isRemoval ? 'Remove' : 'Save')}
          request={answer}
          onSubmit={(names) => answer.mutate({ asked: asking, names })}
          onClose={() => setAsking(undefined)}
        >
          {isRemoval ? (
            <p>{t('Its picture and all that is placed on it are removed.')}</p>
          ) : (
            <>
              <Field
                label={t('Building')}
                name="building"
                required
                maxLength={120}
                defaultValue={asked?.plan.building}
              />
              <Field label={t('Floor')} name="floor" required maxLength={120} defaultValue={asked?.plan.floor} />
            </>
          )}
        </FormDialog>
      )}
    </AdminFrame>
  );
}
