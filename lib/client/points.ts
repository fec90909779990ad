import { queryOptions, useQueries, useQuery, type UseQueryOptions } from '@tanstack/react-query';
import type { Panel } from '../model/panel';
import type { Point } from '../model/point';
import type { Words } from '../words/words';
import { api } from './api';
import { useWords } from './language';
import { localPoint } from './localise';

/** In a flood the list changes with each message, and is fetched this often at most. */
const REFRESH_MS = 300;
const NONE: Point[] = [];

export type PanelPoint = Point & { panel: string };

interface Listing {
  revision: number;
  points: Point[];
}

const translations = new WeakMap<Words, (listing: Listing) => Point[]>();

/** React Query translates a list again whenever it is given another function. */
function translation(t: Words): (listing: Listing) => Point[] {
  const translate = translations.get(t) ?? (({ points }: Listing) => points.map((point) => localPoint(t, point)));
  translations.set(t, translate);
  return translate;
}

function listing(t: Words, { id, revision }: Panel): UseQueryOptions<Listing, Error, Point[], string[]> {
  return queryOptions({
    queryKey: ['points', id],
    queryFn: async () => ({ revision, ...(await api<{ points: Point[] }>('GET', `/panels/${id}/points`)) }),
    select: translation(t),
    staleTime: Infinity,
    refetchInterval: ({ state }) => (state.data?.revision === revision ? false : REFRESH_MS),
  });
}

/** Those that are named or have reported. Undefined until they have been fetched. */
export function usePoints(panel: Panel): Point[] | undefined {
  return useQuery(listing(useWords(), panel)).data;
}

function lists(results: { data?: Point[] }[]): Point[][] {
  return results.map(({ data }) => data ?? NONE);
}

/** In the order of `panels`. */
export function usePointsOfAll(panels: Panel[]): Point[][] {
  const t = useWords();
  return useQueries({ queries: panels.map((panel) => listing(t, panel)), combine: lists });
}

/** A panel never lists its quiet points, so one that the site file does not name is asked for by its address. */
export function usePointsAt(address: string | undefined): PanelPoint[] | undefined {
  const t = useWords();
  return useQuery({
    queryKey: ['points-at', address],
    queryFn: () => api<{ points: PanelPoint[] }>('GET', `/points/${encodeURIComponent(address ?? '')}`),
    select: ({ points }) => points.map((point) => localPoint(t, point)),
    enabled: address !== undefined,
  }).data;
}
