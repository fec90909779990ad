import { sourcesOf } from '@/lib/model/plan';
import { nearestProcedure, type Procedure } from '@/lib/model/procedure';
import type { Row } from '@/lib/model/rows';
import type { PointFinder } from '../plans/point-finder';

/** Counted from the detector that reported first, where the panel tells of one. */
export function procedureOf(row: Row, procedures: Procedure[], finder: PointFinder): Procedure | undefined {
  const { lead } = row;
  return nearestProcedure(procedures, lead.panel, finder.around(sourcesOf(row)[0] ?? lead), lead.category);
}
