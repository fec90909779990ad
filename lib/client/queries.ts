import { QueryClient, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Topic } from '../api/socket';
import type { Contact, Panel } from '../model/panel';
import { ask, isBusy, isUnanswered } from './api';

const RETRY_MS = 2000;

/** React Query would hold a mutation back while offline and send it later. Ours go now or fail now. */
export function createQueryClient(): QueryClient {
  return new QueryClient({
    defaultOptions: {
      queries: {
        networkMode: 'always',
        retry: (_, error) => isUnanswered(error) || isBusy(error),
        retryDelay: RETRY_MS,
      },
      mutations: { networkMode: 'always', retry: false },
    },
  });
}

/** With an `item`, only that one and the topic's list. */
export function invalidate(queries: QueryClient, topic: Topic, item?: string): void {
  const keys =
    item === undefined
      ? [[topic]]
      : [
          [topic, item],
          [topic, 'list'],
        ];
  for (const queryKey of keys) void queries.invalidateQueries({ queryKey });
}

export function useContacts(): UseQueryResult<(Panel & Contact)[]> {
  return useQuery({
    queryKey: ['contacts'],
    queryFn: async () => (await ask('GET /panels')).panels,
    refetchInterval: 1000,
  });
}
