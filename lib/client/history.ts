// Reading the history. A query is passed on as it stands in the page's URL, and the station says what is wrong with it.

import { useInfiniteQuery, useQuery, useQueryClient } from '@tanstack/react-query';
import type { InfiniteData, UseInfiniteQueryResult, UseQueryResult } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import type { Api } from '../api';
import type { HistoryPage } from '../api/history';
import type { Entry } from '../model/entry';
import { HISTORY_PAGE_LIMIT } from '../model/limits';
import { ask, type AnswerOf, type Parts } from './api';

const POLL_MS = 1000;

export type Query = Record<string, string | number | boolean | undefined>;
export type Pages<Page> = UseInfiniteQueryResult<InfiniteData<Page>>;

export function queryString(query: Record<string, Query[string] | null>): string {
  const given = Object.entries(query).filter(([, value]) => (value ?? '') !== '');
  return String(new URLSearchParams(given.map(([key, value]) => [key, String(value)])));
}

type Read = keyof Api & `GET ${string}`;
type Paged = { [Key in Read]: AnswerOf<Key> extends { next: string | null } ? Key : never }[Read];

/** `ask` for a key that is itself a type parameter, whose parts the compiler cannot spread. */
function read<Key extends Read>(key: Key, parts: object): Promise<AnswerOf<Key>> {
  return (ask as (key: Key, parts: object) => Promise<AnswerOf<Key>>)(key, parts);
}

export function useRead<Key extends Read>(
  key: Key,
  parts: Parts<Key>,
  options: { refreshMs?: number; enabled?: boolean; timeoutMs?: number } = {},
): UseQueryResult<AnswerOf<Key>> {
  const { refreshMs, enabled, timeoutMs } = options;
  return useQuery({
    queryKey: [key, parts],
    queryFn: () => read(key, { ...parts, timeoutMs }),
    refetchInterval: refreshMs,
    refetchOnWindowFocus: false,
    enabled,
    gcTime: 0,
  });
}

/** A refresh reads every page again, so a long list waits `refreshMs` for each of its pages. */
export function usePages<Key extends Paged>(key: Key, parts: Parts<Key>, refreshMs?: number): Pages<AnswerOf<Key>> {
  return useInfiniteQuery({
    queryKey: [key, 'pages', parts],
    queryFn: ({ pageParam: cursor }) => read(key, { ...parts, query: { ...parts.query, cursor } }),
    initialPageParam: '',
    getNextPageParam: (page) => (page as { next: string | null }).next,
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
  const pages = usePages('GET /history', { query: filter });
  const opened = pages.data?.pages[0]?.latest;
  const queryKey = ['GET /history', 'arrived', filter, opened];
  const { data: arrived, failureReason } = useQuery({
    queryKey,
    enabled: opened !== undefined,
    async queryFn(): Promise<Arrived> {
      const before = queries.getQueryData<Arrived>(queryKey);
      const { entries, latest, next } = await ask('GET /history', {
        query: {
          ...filter,
          after: before?.latest ?? opened,
          limit: HISTORY_PAGE_LIMIT,
        },
      });
      const all = entries.length === 0 && before ? before.entries : [...entries, ...(before?.entries ?? [])];
      return { entries: all, latest, overflows: next !== null || all.length > HISTORY_PAGE_LIMIT };
    },
    refetchInterval: POLL_MS,
    structuralSharing: false,
    gcTime: 0,
  });
  useEffect(() => {
    if (arrived?.overflows) void queries.resetQueries({ queryKey: ['GET /history', 'pages'] });
  }, [arrived, queries]);

  const fresh = arrived?.overflows ? undefined : arrived?.entries;
  const entries = useMemo(
    () => [...(fresh ?? []), ...(pages.data?.pages.flatMap((page) => page.entries) ?? [])],
    [fresh, pages.data],
  );
  return { entries, pages, problem: pages.failureReason ?? failureReason };
}
