'use client';

import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { ask } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import { setPreference } from '@/lib/client/preference';
import { SESSION_KEY, useSessionQuery } from '@/lib/client/session';
import { LanguageChoice } from '../screen/language-choice';
import { Button } from '../ui/button';
import { Field, Problem, submitted } from '../ui/field';
import { NewPassword } from '../ui/new-password';
import { ConsoleLink } from './console-link';
import { Entrance } from './entrance';

export function FirstRun(): ReactNode {
  const t = useWords();
  const router = useRouter();
  const queries = useQueryClient();
  const { data: session } = useSessionQuery();
  const create = useMutation({
    async mutationFn({ username = '', password = '', again }: Record<string, string>) {
      if (password !== again) throw new Error(t('The two passwords differ.'));
      // The token is in the fragment, which reaches no proxy's log.
      await ask('POST /setup', { body: { token: location.hash.slice(1), username, password } });
      await queries.invalidateQueries({ queryKey: SESSION_KEY });
      router.replace('/');
    },
  });
  if (session?.setupNeeded === false && create.isIdle) {
    return (
      <Entrance>
        <p>{t('This link has been used: the station has its admin.')}</p>
        <ConsoleLink />
      </Entrance>
    );
  }
  return (
    <Entrance>
      <form className="flex flex-col gap-4" onSubmit={(event) => create.mutate(submitted(event))}>
        <p>{t('Create the admin, who then adds the other users.')}</p>
        <Field label={t('Name')} name="username" required autoComplete="username" autoCapitalize="none" />
        <NewPassword twice />
        <Problem error={create.error} />
        <Button type="submit" look="stressed" disabled={create.isPending || create.isSuccess}>
          {t('Create admin')}
        </Button>
      </form>
      <LanguageChoice onChoose={(language) => setPreference('language', language)} />
    </Entrance>
  );
}
