import { sourcesOf } from '@/lib/model/plan';
import { nearestProcedure, type Procedure } from '@/lib/model/procedure';
import type { Row } from '@/lib/model/rows';
import type { Places } from '../plans/places';

/** Counted from the detector that reported first, where the panel tells of one. */
export function procedureOf(row: Row, procedures: Procedure[], places: Places): Procedure | undefined {
  const { lead } = row;
  return nearestProcedure(procedures, lead.panel, places.around(sourcesOf(row)[0] ?? lead), lead.category);
}
