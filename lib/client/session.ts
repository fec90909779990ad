import {
  useMutation,
  useQuery,
  useQueryClient,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import { useEffect } from 'react';
import type { SessionInfo } from '../api/accounts';
import type { Language } from '../model/language';
import { ask } from './api';
import { setPreference } from './preference';

const RENEW_MS = 3_600_000;
export const SESSION_KEY = ['session'];

export function useSessionQuery(): UseQueryResult<SessionInfo> {
  return useQuery({ queryKey: SESSION_KEY, queryFn: () => ask('GET /session') });
}

/** An open console keeps its login, so a wall display never has to sign in again. */
export function useRenewal(isLive: boolean): void {
  useEffect(() => {
    if (!isLive) return;
    const renew = (): void => void ask('PUT /session').catch(() => undefined);
    renew();
    const timer = setInterval(renew, RENEW_MS);
    return () => clearInterval(timer);
  }, [isLive]);
}

/** The screen changes at once, so that someone who cannot read it is helped even while the station is lost. */
export function useLanguageChoice(): UseMutationResult<void, Error, Language> {
  const queries = useQueryClient();
  return useMutation({
    async mutationFn(language) {
      await queries.cancelQueries({ queryKey: SESSION_KEY });
      queries.setQueryData<SessionInfo>(SESSION_KEY, (old) =>
        old?.identity ? { ...old, identity: { ...old.identity, language } } : old,
      );
      await ask('PATCH /session', { body: { language } });
    },
  });
}

export function useSignOut(): UseMutationResult<undefined, Error, void> {
  const queries = useQueryClient();
  return useMutation({
    // The station closes the socket before it answers.
    onMutate: () => setPreference('on-watch', 'no'),
    onError: () => setPreference('on-watch', 'yes'),
    mutationFn: () => ask('DELETE /session'),
    onSuccess: () => queries.resetQueries(),
  });
}
