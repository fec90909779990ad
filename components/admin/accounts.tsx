'use client';

// What the pages of users and of tokens share.

import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import type { UseMutationResult, UseQueryResult } from '@tanstack/react-query';
import type { ComponentProps, ReactNode } from 'react';
import type { Account } from '@/lib/api/accounts';
import { ask } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import { SESSION_KEY } from '@/lib/client/session';
import { ROLES } from '@/lib/model/role';
import { ROLE_WORDS } from '@/lib/words/terms';
import { CONTROL } from '../ui/field';

type Kind = 'users' | 'tokens';

export function useAccounts(kind: Kind): UseQueryResult<Account[]> {
  return useQuery({
    queryKey: [kind],
    queryFn: async () => (kind === 'users' ? (await ask('GET /users')).users : (await ask('GET /tokens')).tokens),
  });
}

/** Its `mutate` takes the function that sends the request. */
export function useAccountChange<Answer>(kind: Kind): UseMutationResult<Answer, Error, () => Promise<Answer>> {
  const queries = useQueryClient();
  return useMutation({
    mutationFn: (send) => send(),
    // An admin may have changed their own role.
    onSettled: () => Promise.all([[kind], SESSION_KEY].map((queryKey) => queries.invalidateQueries({ queryKey }))),
  });
}

export function RoleSelect(props: ComponentProps<'select'>): ReactNode {
  const t = useWords();
  return (
    <select aria-label={t('Role')} name="role" className={CONTROL} {...props}>
      {ROLES.map((role) => (
        <option key={role} value={role}>
          {t(ROLE_WORDS[role])}
        </option>
      ))}
    </select>
  );
}
