'use client';

import { useMutation, useQueryClient } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { SessionInfo } from '@/lib/api/accounts';
import { api } from '@/lib/client/api';
import { SESSION_KEY } from '@/lib/client/queries';
import { Button } from '../ui/button';
import { Field, Problem, submitted } from '../ui/field';
import { capitalised } from '../words';
import { Entrance } from './entrance';

export function SignIn({ session: { oneTapRoles, setupNeeded } }: { session: SessionInfo }): ReactNode {
  const queries = useQueryClient();
  const signIn = useMutation({
    mutationFn: ([path, body]: [string, unknown]) => api('POST', path, body),
    onSuccess: () => queries.invalidateQueries({ queryKey: SESSION_KEY }),
  });
  const hasOneTap = oneTapRoles.length > 0;
  return (
    <Entrance>
      {hasOneTap && (
        <div className="flex flex-col gap-2 border-b border-slate-200 pb-5">
          <p>Try the simulated site as:</p>
          <div className="grid auto-cols-fr grid-flow-col gap-2">
            {oneTapRoles.map((role, index) => (
              <Button
                key={role}
                look={index === 0 ? 'stressed' : 'plain'}
                onClick={() => signIn.mutate(['/simulation/session', { role }])}
              >
                {capitalised(role)}
              </Button>
            ))}
          </div>
        </div>
      )}
      {setupNeeded && (
        <p className="rounded-lg bg-slate-100 p-3 text-sm">
          There is no admin yet. To create one, open the one-time link that Watchroom printed when it started.
        </p>
      )}
      <form className="flex flex-col gap-4" onSubmit={(event) => signIn.mutate(['/session', submitted(event)])}>
        <Field label="Name" name="username" required autoComplete="username" autoCapitalize="none" />
        <Field label="Password" name="password" type="password" required autoComplete="current-password" />
        <Problem error={signIn.error} />
        <Button type="submit" look={hasOneTap ? 'plain' : 'stressed'} disabled={signIn.isPending}>
          Sign in
        </Button>
      </form>
    </Entrance>
  );
}
