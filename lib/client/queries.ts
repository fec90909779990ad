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
  for (const queryKey of keys) {
    // React Query restarts a fetch only if it has data. A first answer may be from before the change, so another follows it.
    const firstFetches = queries.isFetching({ queryKey, predicate: ({ state }) => state.data === undefined });
    const fetched = queries.invalidateQueries({ queryKey });
    if (firstFetches > 0) void fetched.then(() => queries.invalidateQueries({ queryKey }));
  }
}

export function useContacts(): UseQueryResult<(Panel & Contact)[]> {
  return useQuery({
    queryKey: ['contacts'],
    queryFn: async () => (await ask('GET /panels')).panels,
    refetchInterval: 1000,
  });
}
