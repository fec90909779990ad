// What the parts beside the station's core keep. The socket says when to fetch each again.

import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Topic } from '../api/socket';
import type { Switching } from '../model/maintenance';
import { locator, type Locate, type Plan } from '../model/plan';
import type { Procedure, Tick } from '../model/procedure';
import { api } from './api';

function useTopic<T>(topic: Topic): UseQueryResult<T[]> {
  return useQuery({
    queryKey: [topic],
    queryFn: async () => (await api<Record<Topic, T[]>>('GET', `/${topic}`))[topic],
    staleTime: Infinity,
  });
}

export const usePlans = (): UseQueryResult<Plan[]> => useTopic('plans');
export const useProcedures = (): UseQueryResult<Procedure[]> => useTopic('procedures');
export const useTicks = (): UseQueryResult<Tick[]> => useTopic('ticks');
export const useSwitchings = (): UseQueryResult<Switching[]> => useTopic('switched');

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
  return `/api/v1/plans/${id}/picture?file=${file}`;
}
