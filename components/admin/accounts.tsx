'use client';

import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { Account } from '@/lib/api/accounts';
import { api } from '@/lib/client/api';
import { useStation } from '@/lib/client/station';
import { PASSWORD_LENGTH, ROLES } from '@/lib/model/role';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { CONTROL, Field, Problem, submitted } from '../ui/field';
import { Notice } from '../ui/notice';

export function Accounts(): ReactNode {
  if (useStation().session.identity.role !== 'admin') return <Notice title="This page is for admins" />;
  return (
    <div className="flex min-w-0 flex-1 flex-col gap-3 overflow-y-auto p-3">
      <Users />
    </div>
  );
}

function Users(): ReactNode {
  const queries = useQueryClient();
  const users = useQuery({ queryKey: ['users'], queryFn: () => api<{ users: Account[] }>('GET', '/users') });
  const [leaving, setLeaving] = useState<Account>();
  const change = useMutation({
    mutationFn: (request: Parameters<typeof api>) => api(...request),
    onSettled: () => queries.invalidateQueries(),
  });
  return (
    <section className="flex flex-col gap-3 rounded-xl border border-slate-300 bg-white p-4">
      <h2 className="text-lg font-bold">Users</h2>
      <p className="text-slate-600">
        A viewer only looks. An operator acknowledges, resets and switches zones. A technician also switches
        extinguishing, gas and outputs. An admin also manages users.
      </p>
      <form
        className="flex flex-wrap items-end gap-3"
        onSubmit={(event) => {
          const form = event.currentTarget;
          change.mutate(['POST', '/users', submitted(event)], { onSuccess: () => form.reset() });
        }}
      >
        <Field label="Name" name="username" required autoComplete="off" autoCapitalize="none" className="flex-1" />
        <Field
          label={`Password, ${PASSWORD_LENGTH.min} characters or more`}
          name="password"
          type="password"
          required
          minLength={PASSWORD_LENGTH.min}
          autoComplete="new-password"
          className="flex-1"
        />
        <select aria-label="Role" name="role" defaultValue="operator" className={CONTROL}>
          <RoleOptions />
        </select>
        <Button type="submit" look="stressed">
          Add user
        </Button>
      </form>
      <Problem error={change.error ?? users.error} />
      <ul aria-label="Users" className="divide-y divide-slate-200">
        {users.data?.users.map((user) => (
          <li key={user.id} className="flex items-center gap-3 py-2">
            <span className="flex-1 font-semibold wrap-anywhere">{user.name}</span>
            <select
              aria-label={`Role of ${user.name}`}
              value={user.role}
              onChange={(event) => change.mutate(['PATCH', `/users/${user.id}`, { role: event.target.value }])}
              className={CONTROL}
            >
              <RoleOptions />
            </select>
            <Button onClick={() => setLeaving(user)}>Remove</Button>
          </li>
        ))}
      </ul>
      {leaving && (
        <Dialog title={`Remove ${leaving.name}?`} onClose={() => setLeaving(undefined)}>
          <p>Every screen on which they are signed in stops showing alarms. Their entries stay in the history.</p>
          <div className="mt-4 grid grid-cols-2 gap-3">
            <Button onClick={() => setLeaving(undefined)}>Cancel</Button>
            <Button
              look="stressed"
              onClick={() =>
                change.mutate(['DELETE', `/users/${leaving.id}`], { onSettled: () => setLeaving(undefined) })
              }
            >
              Remove
            </Button>
          </div>
        </Dialog>
      )}
    </section>
  );
}

function RoleOptions(): ReactNode {
  return ROLES.map((role) => <option key={role}>{role}</option>);
}
