'use client';

import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { Account } from '@/lib/api/accounts';
import { api } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { PASSWORD_LENGTH, ROLES } from '@/lib/model/role';
import { ROLE_WORDS } from '@/lib/words/terms';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { CONTROL, Field, Problem, submitted } from '../ui/field';
import { Notice } from '../ui/notice';

export function Accounts(): ReactNode {
  const t = useWords();
  if (useStation().session.identity.role !== 'admin') return <Notice title={t('This page is for admins')} />;
  return (
    <div className="flex min-w-0 flex-1 flex-col gap-3 overflow-y-auto p-3">
      <Users />
    </div>
  );
}

function Users(): ReactNode {
  const t = useWords();
  const queries = useQueryClient();
  const users = useQuery({ queryKey: ['users'], queryFn: () => api<{ users: Account[] }>('GET', '/users') });
  const [leaving, setLeaving] = useState<Account>();
  const change = useMutation({
    mutationFn: (request: Parameters<typeof api>) => api(...request),
    onSettled: () => queries.invalidateQueries(),
  });
  return (
    <section className="flex flex-col gap-3 rounded-xl border bg-surface p-4">
      <h2 className="text-lg font-bold">{t('Users')}</h2>
      <p className="text-muted">
        {t(
          'A viewer only looks. An operator acknowledges, resets and switches zones. A technician also switches extinguishing, gas and outputs. An admin also manages users.',
        )}
      </p>
      <form
        className="flex flex-wrap items-end gap-3"
        onSubmit={(event) => {
          const form = event.currentTarget;
          change.mutate(['POST', '/users', submitted(event)], { onSuccess: () => form.reset() });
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
        <Field
          label={t('Password, {min} characters or more', PASSWORD_LENGTH)}
          name="password"
          type="password"
          required
          minLength={PASSWORD_LENGTH.min}
          autoComplete="new-password"
          className="flex-1 basis-64"
        />
        <select aria-label={t('Role')} name="role" defaultValue="operator" className={CONTROL}>
          <RoleOptions />
        </select>
        <Button type="submit" look="stressed">
          {t('Add user')}
        </Button>
      </form>
      <Problem error={change.error ?? users.error} />
      <ul aria-label={t('Users')} className="divide-y">
        {users.data?.users.map((user) => (
          <li key={user.id} className="flex items-center gap-3 py-2">
            <span className="flex-1 font-semibold wrap-anywhere">{user.name}</span>
            <select
              aria-label={t('Role of {name}', { name: user.name })}
              value={user.role}
              onChange={(event) => change.mutate(['PATCH', `/users/${user.id}`, { role: event.target.value }])}
              className={CONTROL}
            >
              <RoleOptions />
            </select>
            <Button onClick={() => setLeaving(user)}>{t('Remove')}</Button>
          </li>
        ))}
      </ul>
      {leaving && (
        <Dialog title={t('Remove {name}?', { name: leaving.name })} onClose={() => setLeaving(undefined)}>
          <p>
            {t('Every screen on which they are signed in stops showing alarms. Their entries stay in the history.')}
          </p>
          <div className="grid grid-cols-2 gap-3">
            <Button onClick={() => setLeaving(undefined)}>{t('Cancel')}</Button>
            <Button
              look="stressed"
              onClick={() =>
                change.mutate(['DELETE', `/users/${leaving.id}`], { onSettled: () => setLeaving(undefined) })
              }
            >
              {t('Remove')}
            </Button>
          </div>
        </Dialog>
      )}
    </section>
  );
}

function RoleOptions(): ReactNode {
  const t = useWords();
  return ROLES.map((role) => (
    <option key={role} value={role}>
      {t(ROLE_WORDS[role])}
    </option>
  ));
}
