import { useMemo } from 'react';
import { useLocate } from '@/lib/client/topics';
import { usePointsOfAll } from '@/lib/client/points';
import { useStation } from '@/lib/client/station';
import type { StationEvent } from '@/lib/model/event';
import { detectionsOf, type Detection, type Found } from '@/lib/model/plan';
import type { Point, PointRef } from '@/lib/model/point';

type Source = Pick<StationEvent, 'panel' | 'address' | 'ancestors'>;

export interface PointFinder {
  point(panel: string, address: string): Point | undefined;
  /** The source and what it is in, the nearest first. A net or a section is wider than any group. */
  around(source: Source): string[];
  /** Where it is drawn, or else the nearest thing that it is in. */
  find(source: Source): Found | undefined;
}

const indexes = new WeakMap<Point[], Map<string, Point>>();

export function usePointFinder(): PointFinder {
  const { panels } = useStation();
  const lists = usePointsOfAll(panels);
  const locate = useLocate();
  return useMemo(() => {
    function point(panel: string, address: string): Point | undefined {
      const list = lists[panels.findIndex(({ id }) => id === panel)] ?? [];
      const index = indexes.get(list) ?? new Map(list.map((each) => [each.address, each]));
      indexes.set(list, index);
      return index.get(address);
    }
    function around({ panel, address, ancestors }: Source): string[] {
      const isWide = (each: string): number => Number(['net', 'section'].includes(point(panel, each)?.kind ?? ''));
      return [address, ...ancestors.toSorted((a, b) => isWide(a) - isWide(b))];
    }
    const find = (source: Source): Found | undefined =>
      around(source)
        .map((address) => locate(source.panel, address))
        .find(Boolean);
    return { point, around, find };
  }, [panels, lists, locate]);
}

export type LocatedDetection = Detection & { found: Found | undefined };

export function useDetections(): LocatedDetection[] {
  const { rows } = useStation();
  const finder = usePointFinder();
  return useMemo(
    () => detectionsOf(rows).map((each) => ({ ...each, found: finder.find(each.source) })),
    [rows, finder],
  );
}

/** Where to look for a chosen point: at the detector in it that alarmed first, or else at the point itself. */
export function useFound(chosen: PointRef | undefined): Found | undefined {
  const finder = usePointFinder();
  const detections = useDetections();
  if (!chosen) return undefined;
  const { panel, address } = chosen;
  const { parent, group } = finder.point(panel, address) ?? {};
  const within = detections.find(
    ({ source, found }) => found && source.panel === panel && finder.around(source).includes(address),
  );
  return within?.found ?? finder.find({ panel, address, ancestors: [parent ?? [], group ?? []].flat() });
}
