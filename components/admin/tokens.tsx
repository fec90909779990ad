'use client';

import { useState, type ReactNode } from 'react';
import type { Account, NewToken } from '@/lib/api/accounts';
import { ask, askOnce } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import { ROLE_WORDS } from '@/lib/words/terms';
import { Button } from '../ui/button';
import { Field, Problem, submitted } from '../ui/field';
import { FormDialog } from '../ui/form-dialog';
import { Moment } from '../ui/time';
import { RoleSelect, useAccountChange, useAccounts } from './accounts';
import { AdminFrame } from './admin-frame';

export function Tokens(): ReactNode {
  const t = useWords();
  const tokens = useAccounts('tokens');
  const create = useAccountChange<Account & { token: string }>('tokens');
  const revoke = useAccountChange('tokens');
  const [leaving, setLeaving] = useState<Account>();
  const fresh = tokens.data?.some(({ id }) => id === create.data?.id) ? create.data : undefined;
  return (
    <AdminFrame isLoading={tokens.isPending}>
      <div className="flex flex-col gap-3 p-3">
        <p className="text-muted">
          {t('A token lets another program use the station. Give it the lowest role that will do.')}
        </p>
        <form
          className="flex flex-wrap items-end gap-3"
          onSubmit={(event) => {
            const form = event.currentTarget;
            const body = submitted(event) as NewToken;
            create.mutate(() => askOnce('POST /tokens', { body }), { onSuccess: () => form.reset() });
          }}
        >
          <Field label={t('Name')} name="name" required autoComplete="off" className="flex-1 basis-48" />
          <RoleSelect defaultValue="viewer" />
          <Button type="submit" look="stressed" disabled={create.isPending}>
            {t('Create token')}
          </Button>
        </form>
        <Problem error={create.error ?? tokens.error} />
        {fresh && (
          <Field
            label={t('The token of {name}. Copy it now: it is not shown again.', { name: fresh.name })}
            readOnly
            value={fresh.token}
            onFocus={({ target }) => target.select()}
            className="rounded-lg bg-chosen-soft p-3 text-ink! *:font-mono"
          />
        )}
        <ul aria-label={t('API tokens')} className="divide-y border-t">
          {tokens.data?.map((token) => (
            <li key={token.id} className="flex items-center gap-3 py-2">
              <p className="flex-1 wrap-anywhere">
                <b className="block font-semibold">{token.name}</b>
                <span className="text-sm text-muted">
                  {t(ROLE_WORDS[token.role])} · <Moment at={token.createdAt} />
                </span>
              </p>
              <Button onClick={() => setLeaving(token)}>{t('Revoke')}</Button>
            </li>
          ))}
        </ul>
      </div>
      {leaving && (
        <FormDialog
          title={t('Revoke {name}?', { name: leaving.name })}
          verb={t('Revoke')}
          request={revoke}
          onSubmit={() =>
            revoke.mutate(() => ask('DELETE /tokens/:id', { params: { id: leaving.id } }), {
              onSuccess: () => setLeaving(undefined),
            })
          }
          onClose={() => setLeaving(undefined)}
        >
          <p>{t('The program that uses it gets no more alarms from this station.')}</p>
        </FormDialog>
      )}
    </AdminFrame>
  );
}
