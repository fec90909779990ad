'use client';

import { useState, type ReactNode } from 'react';
import type { Account, NewUser } from '@/lib/api/accounts';
import { ask, askOnce } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import type { Role } from '@/lib/model/role';
import { Button } from '../ui/button';
import { Field, Problem, submitted } from '../ui/field';
import { FormDialog } from '../ui/form-dialog';
import { NewPassword } from '../ui/new-password';
import { RoleSelect, useAccountChange, useAccounts } from './accounts';
import { AdminFrame } from './admin-frame';

interface Asking {
  user: Account;
  about: 'password' | 'removal';
}

export function Users(): ReactNode {
  const t = useWords();
  const users = useAccounts('users');
  const change = useAccountChange('users');
  const [asking, setAsking] = useState<Asking>();
  return (
    <AdminFrame isLoading={users.isPending}>
      <div className="flex flex-col gap-3 p-3">
        <p className="text-muted">
          {t(
            'A viewer only looks. An operator acknowledges, resets and switches zones. A technician also switches extinguishing, gas and outputs. An admin also manages users.',
          )}
        </p>
        <form
          className="flex flex-wrap items-end gap-3"
          onSubmit={(event) => {
            const form = event.currentTarget;
            const body = submitted(event) as NewUser;
            change.mutate(() => askOnce('POST /users', { body }), { onSuccess: () => form.reset() });
          }}
        >
          <Field
            label={t('Name')}
            name="username"
            required
            autoComplete="off"
            autoCapitalize="none"
            className="flex-1 basis-48"
          />
          <NewPassword className="flex-1 basis-64" />
          <RoleSelect defaultValue="operator" />
          <Button type="submit" look="stressed" disabled={change.isPending}>
            {t('Add user')}
          </Button>
        </form>
        <Problem error={change.error ?? users.error} />
        <ul aria-label={t('Users')} className="divide-y border-t">
          {users.data?.map((user) => (
            <li key={user.id} className="flex flex-wrap items-center gap-2 py-2">
              <span className="flex-1 basis-40 font-semibold wrap-anywhere">{user.name}</span>
              <RoleSelect
                aria-label={t('Role of {name}', { name: user.name })}
                value={user.role}
                onChange={({ target }) => {
                  const body = { role: target.value as Role };
                  change.mutate(() => ask('PATCH /users/:id', { params: { id: user.id }, body }));
                }}
              />
              <Button onClick={() => setAsking({ user, about: 'password' })}>{t('New password')}</Button>
              <Button onClick={() => setAsking({ user, about: 'removal' })}>{t('Remove')}</Button>
            </li>
          ))}
        </ul>
      </div>
      {asking && <Question {...asking} onClose={() => setAsking(undefined)} />}
    </AdminFrame>
  );
}

function Question({ user: { id, name }, about, onClose }: Asking & { onClose: () => void }): ReactNode {
  const t = useWords();
  const change = useAccountChange('users');
  const isRemoval = about === 'removal';
  return (
    <FormDialog
      title={t(isRemoval ? 'Remove {name}?' : 'A new password for {name}', { name })}
      verb={t(isRemoval ? 'Remove' : 'Save')}
      request={change}
      onSubmit={({ password }) =>
        change.mutate(
          () =>
            isRemoval
              ? ask('DELETE /users/:id', { params: { id } })
              : ask('PATCH /users/:id', { params: { id }, body: { password } }),
          {
            onSuccess: onClose,
          },
        )
      }
      onClose={onClose}
    >
      <p>{t('Every screen on which they are signed in stops showing alarms. Their entries stay in the history.')}</p>
      {!isRemoval && <NewPassword />}
    </FormDialog>
  );
}
