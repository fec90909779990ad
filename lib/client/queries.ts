import { QueryClient, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Contact, Panel } from '../model/panel';
import { api, isUnanswered } from './api';

const RETRY_MS = 2000;

/** React Query would hold a mutation back while offline and send it later. Ours go now or fail now. */
export function createQueryClient(): QueryClient {
  return new QueryClient({
    defaultOptions: {
      queries: { networkMode: 'always', retry: (_, error) => isUnanswered(error), retryDelay: RETRY_MS },
      mutations: { networkMode: 'always', retry: false },
    },
  });
}

export function useContacts(): UseQueryResult<(Panel & Contact)[]> {
  return useQuery({
    queryKey: ['contacts'],
    queryFn: async () => (await api<{ panels: (Panel & Contact)[] }>('GET', '/panels')).panels,
    refetchInterval: 1000,
  });
}
