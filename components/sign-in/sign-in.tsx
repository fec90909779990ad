'use client';

import { useMutation, useQueryClient } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { SessionInfo } from '@/lib/api/accounts';
import { ask } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import { setPreference, usePreference } from '@/lib/client/preference';
import { SESSION_KEY } from '@/lib/client/session';
import { ROLE_WORDS } from '@/lib/words/terms';
import { LanguageChoice } from '../screen/language-choice';
import { Button } from '../ui/button';
import { Field, Problem, submitted } from '../ui/field';
import { Entrance } from './entrance';
import { Unwatched } from './unwatched';

export function SignIn({ session: { oneTapRoles, setupNeeded } }: { session: SessionInfo }): ReactNode {
  const t = useWords();
  const queries = useQueryClient();
  const signIn = useMutation({
    mutationFn: (send: () => Promise<unknown>) => send(),
    onSuccess: () => queries.invalidateQueries({ queryKey: SESSION_KEY }),
  });
  const wasPutOut = usePreference('on-watch') === 'yes';
  const hasOneTap = oneTapRoles.length > 0;
  return (
    <Entrance>
      {wasPutOut && (
        <Unwatched>
          {t('This screen has been signed out. It does not warn of a fire until someone signs in.')}
        </Unwatched>
      )}
      {hasOneTap && (
        <div className="flex flex-col gap-2 border-b pb-5">
          <p>{t('Try the simulated site as:')}</p>
          <div className="flex flex-wrap gap-2 *:grow">
            {oneTapRoles.map((role, index) => (
              <Button
                key={role}
                look={index === 0 ? 'stressed' : 'plain'}
                onClick={() => signIn.mutate(() => ask('POST /simulation/session', { body: { role } }))}
              >
                {t(ROLE_WORDS[role])}
              </Button>
            ))}
          </div>
        </div>
      )}
      {setupNeeded && (
        <p className="rounded-lg bg-sunken p-3 text-sm">
          {t('There is no admin yet. To create one, open the one-time link that Watchroom printed when it started.')}
        </p>
      )}
      <form
        className="flex flex-col gap-4"
        onSubmit={(event) => {
          const { username = '', password = '' } = submitted(event);
          signIn.mutate(() => ask('POST /session', { body: { username, password } }));
        }}
      >
        <Field label={t('Name')} name="username" required autoComplete="username" autoCapitalize="none" />
        <Field label={t('Password')} name="password" type="password" required autoComplete="current-password" />
        <Problem error={signIn.error} />
        <Button type="submit" look={hasOneTap ? 'plain' : 'stressed'} disabled={signIn.isPending}>
          {t('Sign in')}
        </Button>
      </form>
      <LanguageChoice onChoose={(language) => setPreference('language', language)} />
    </Entrance>
  );
}
