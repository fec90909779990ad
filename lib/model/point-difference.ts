import type { Point } from './point';

export interface Difference {
  /** For each changed point, its place in the new list. They rise. */
  indexes: number[];
  /** Addresses. */
  removed: string[];
}

/** The list that the station has now. The points that have not changed stay the same objects. */
export function withDifference(before: Point[], changed: Point[], { indexes, removed }: Difference): Point[] {
  if (changed.length + removed.length === 0) return before;
  const gone = new Set([...removed, ...changed.map(({ address }) => address)]);
  const points = before.filter(({ address }) => !gone.has(address));
  changed.forEach((point, n) => points.splice(indexes[n] ?? points.length, 0, point));
  return points;
}
