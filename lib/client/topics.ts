// The features' data that a console keeps a copy of. The socket's `stale` says when to fetch each again.

import { useQuery, useQueryClient, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Topic } from '../api/socket';
import type { Switching } from '../model/maintenance';
import { locator, type Locate, type Plan } from '../model/plan';
import type { Procedure, Tick } from '../model/procedure';
import { refreshed, type ItemSource, type Revised } from '../model/revised';
import { ApiError, ask, urlOf } from './api';

/** The whole list of a large site is some megabytes, and the network may be slow. */
const WHOLE_LIST_MS = 60_000;

const PLANS: ItemSource<Plan> = {
  all: async () => (await ask('GET /plans', { timeoutMs: WHOLE_LIST_MS })).plans,
  revisions: async () => (await ask('GET /plan-revisions')).revisions,
  one: (id) => ask('GET /plans/:id', { params: { id } }).catch(unlessRemoved),
};

const PROCEDURES: ItemSource<Procedure> = {
  all: async () => (await ask('GET /procedures', { timeoutMs: WHOLE_LIST_MS })).procedures,
  revisions: async () => (await ask('GET /procedure-revisions')).revisions,
  one: (id) => ask('GET /procedures/:id', { params: { id } }).catch(unlessRemoved),
};

function unlessRemoved(error: unknown): undefined {
  if (!(error instanceof ApiError && error.status === 404)) throw error;
}

/** Every item is held, so a fire needs no request, and a lost station takes nothing away. */
function useItems<Item extends Revised>(topic: Topic, source: ItemSource<Item>): UseQueryResult<Item[]> {
  const queries = useQueryClient();
  return useQuery({
    queryKey: [topic, 'list'],
    queryFn: ({ queryKey }) => refreshed(queries.getQueryData<Item[]>(queryKey), source),
    staleTime: Infinity,
  });
}

export const usePlans = (): UseQueryResult<Plan[]> => useItems('plans', PLANS);
export const useProcedures = (): UseQueryResult<Procedure[]> => useItems('procedures', PROCEDURES);

export function useTicks(): UseQueryResult<Tick[]> {
  return useQuery({ queryKey: ['ticks'], queryFn: async () => (await ask('GET /ticks')).ticks, staleTime: Infinity });
}

export function useSwitchings(): UseQueryResult<Switching[]> {
  return useQuery({
    queryKey: ['switched'],
    queryFn: async () => (await ask('GET /switched')).switched,
    staleTime: Infinity,
  });
}

const locators = new WeakMap<Plan[], Locate>();

export function useLocate(): Locate {
  const { data: plans } = usePlans();
  return useMemo(() => {
    if (!plans) return () => undefined;
    const locate = locators.get(plans) ?? locator(plans);
    locators.set(plans, locate);
    return locate;
  }, [plans]);
}

export function pictureUrl({ id, file }: Plan): string {
  return urlOf('GET /plans/:id/picture', { params: { id }, query: { file } });
}
