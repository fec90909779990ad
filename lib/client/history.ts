// Reading the history. A query is passed on as it stands in the page's URL, and the station says what is wrong with it.

import { useInfiniteQuery, useQuery, useQueryClient } from '@tanstack/react-query';
import type { InfiniteData, UseInfiniteQueryResult, UseQueryResult } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import type { HistoryPage } from '../api/history';
import type { Entry } from '../model/entry';
import { HISTORY_PAGE_LIMIT } from '../model/limits';
import { api } from './api';

const POLL_MS = 1000;
/** A report over years takes a while. */
const STUDY_MS = 120_000;

export type Query = Record<string, string | number | boolean | null | undefined>;
export type Pages<Page> = UseInfiniteQueryResult<InfiniteData<Page>>;

export function queryString(query: Query): string {
  const given = Object.entries(query).filter(([, value]) => (value ?? '') !== '');
  return String(new URLSearchParams(given.map(([key, value]) => [key, String(value)])));
}

export function read<T>(path: string, query: Query = {}): Promise<T> {
  return api<T>('GET', `${path}?${queryString(query)}`, undefined, {
    timeoutMs: path === '/reports' ? STUDY_MS : undefined,
  });
}

export function useRead<T>(
  path: string,
  query: Query,
  options: { refreshMs?: number; enabled?: boolean } = {},
): UseQueryResult<T> {
  const { refreshMs, enabled } = options;
  return useQuery({
    queryKey: [path, query],
    queryFn: () => read<T>(path, query),
    refetchInterval: refreshMs,
    refetchOnWindowFocus: false,
    enabled,
    gcTime: 0,
  });
}

/** A refresh reads every page again, so a long list waits `refreshMs` for each of its pages. */
export function usePages<Page extends { next: string | null }>(
  path: string,
  query: Query,
  refreshMs?: number,
): Pages<Page> {
  return useInfiniteQuery({
    queryKey: [path, 'pages', query],
    queryFn: ({ pageParam: cursor }) => read<Page>(path, { ...query, cursor }),
    initialPageParam: '',
    getNextPageParam: ({ next }) => next,
    refetchInterval: ({ state }) => refreshMs !== undefined && refreshMs * (state.data?.pages.length ?? 1),
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
    gcTime: 0,
  });
}

interface Arrived {
  entries: Entry[];
  latest: string;
  /** More has come than is kept here, so the list must be read afresh. */
  overflows: boolean;
}

/** Newest first: what has arrived since the list was opened, then the pages. */
export function useEntries(filter: Query): { entries: Entry[]; pages: Pages<HistoryPage>; problem: Error | null } {
  const queries = useQueryClient();
  const pages = usePages<HistoryPage>('/history', filter);
  const opened = pages.data?.pages[0]?.latest;
  const queryKey = ['/history', 'arrived', filter, opened];
  const { data: arrived, failureReason } = useQuery({
    queryKey,
    enabled: opened !== undefined,
    async queryFn(): Promise<Arrived> {
      const before = queries.getQueryData<Arrived>(queryKey);
      const { entries, latest, next } = await read<HistoryPage>('/history', {
        ...filter,
        after: before?.latest ?? opened,
        limit: HISTORY_PAGE_LIMIT,
      });
      const all = entries.length === 0 && before ? before.entries : [...entries, ...(before?.entries ?? [])];
      return { entries: all, latest, overflows: next !== null || all.length > HISTORY_PAGE_LIMIT };
    },
    refetchInterval: POLL_MS,
    structuralSharing: false,
    gcTime: 0,
  });
  useEffect(() => {
    if (arrived?.overflows) void queries.resetQueries({ queryKey: ['/history', 'pages'] });
  }, [arrived, queries]);

  const fresh = arrived?.overflows ? undefined : arrived?.entries;
  const entries = useMemo(
    () => [...(fresh ?? []), ...(pages.data?.pages.flatMap((page) => page.entries) ?? [])],
    [fresh, pages.data],
  );
  return { entries, pages, problem: pages.failureReason ?? failureReason };
}
