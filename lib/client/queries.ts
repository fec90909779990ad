import { QueryClient, useInfiniteQuery, useQuery } from '@tanstack/react-query';
import type { InfiniteData, UseInfiniteQueryResult, UseQueryResult } from '@tanstack/react-query';

import type { HistoryPage } from '../api/history';
import type { Contact, Panel } from '../model/panel';

import { api, ApiError } from './api';

const RETRY_MS = 2000;

const HISTORY_REFRESH_MS = 1500;

/** React Query would hold a mutation back while offline and send it later. Ours go now or fail now. */
export function createQueryClient(): QueryClient {
  const isWorthRetrying = (_: number, error: Error): boolean =>
    !(error instanceof ApiError) || error.status === 0 || error.status >= 500;
  return new QueryClient({
    defaultOptions: {
      queries: { networkMode: 'always', retry: isWorthRetrying, retryDelay: RETRY_MS },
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

export interface HistoryFilter {
  panel?: string;
  address?: string;
  routine: boolean;
  limit: number;
}

export function useHistory(filter: HistoryFilter): UseInfiniteQueryResult<InfiniteData<HistoryPage>> {
  const { panel = '', address = '', routine, limit } = filter;
  return useInfiniteQuery({
    queryKey: ['history', filter],
    queryFn({ pageParam: cursor }) {
      const query = new URLSearchParams({ panel, address, routine: String(routine), limit: String(limit), cursor });
      return api<HistoryPage>('GET', `/history?${query}`);
    },
    initialPageParam: '',
    getNextPageParam: ({ next }) => next,
    // Someone who has paged back is reading, and the list should hold still.
    refetchInterval: ({ state }) => ((state.data?.pages.length ?? 0) > 1 ? false : HISTORY_REFRESH_MS),
    gcTime: 0,
  });
}
