import { queryOptions, useQueries, useQuery, type UseQueryOptions } from '@tanstack/react-query';
import type { Panel } from '../model/panel';
import type { Point } from '../model/point';
import { withDifference } from '../model/point-difference';
import type { Words } from '../words/words';
import { ask } from './api';
import { useWords } from './language';
import { localPoint } from './localise';

/** In a flood the list changes with each message, and its difference is fetched this often at most. */
const REFRESH_MS = 300;
const NONE: Point[] = [];

export type PanelPoint = Point & { panel: string };

interface PointList {
  /** The panel's, when the list was asked for. */
  revision: number;
  tag: string;
  points: Point[];
}

const translations = new WeakMap<Words, (list: PointList) => Point[]>();

/** React Query translates a list again whenever it is given another function. */
function translation(t: Words): (list: PointList) => Point[] {
  const translate = translations.get(t) ?? (({ points }: PointList) => points.map((point) => localPoint(t, point)));
  translations.set(t, translate);
  return translate;
}

function listQuery(t: Words, { id, revision }: Panel): UseQueryOptions<PointList, Error, Point[], string[]> {
  return queryOptions({
    queryKey: ['points', id],
    async queryFn({ client, queryKey }) {
      const before = client.getQueryData<PointList>(queryKey);
      const { points, tag, difference } = await ask('GET /panels/:panel/points', {
        params: { panel: id },
        query: { since: before?.tag },
      });
      return {
        revision,
        tag,
        points: before && difference ? withDifference(before.points, points, difference) : points,
      };
    },
    select: translation(t),
    staleTime: Infinity,
    refetchInterval: ({ state }) => (state.data?.revision === revision ? false : REFRESH_MS),
  });
}

/** Those that are named or have reported. Undefined until they have been fetched. */
export function usePoints(panel: Panel): Point[] | undefined {
  return useQuery(listQuery(useWords(), panel)).data;
}

function lists(results: { data?: Point[] }[]): Point[][] {
  return results.map(({ data }) => data ?? NONE);
}

/** In the order of `panels`. */
export function usePointsOfAll(panels: Panel[]): Point[][] {
  const t = useWords();
  return useQueries({ queries: panels.map((panel) => listQuery(t, panel)), combine: lists });
}

/** A panel never lists its quiet points, so one that the site file does not name is asked for by its address. */
export function usePointsAt(address: string | undefined): PanelPoint[] | undefined {
  const t = useWords();
  return useQuery({
    queryKey: ['points-at', address],
    queryFn: () => ask('GET /points/:address', { params: { address: address ?? '' } }),
    select: ({ points }) => points.map((point) => localPoint(t, point)),
    enabled: address !== undefined,
  }).data;
}
