import type { Category } from './category';
import type { Revised } from './revised';

export const PROCEDURE_LIMITS = { procedures: 2000, steps: 20, phones: 10, lineLength: 200, hazardsLength: 1000 };

export interface Procedure extends Revised {
  /** Without a panel it is the site's, and without an address the panel's. */
  panel: string | null;
  address: string | null;
  categories: Category[];
  steps: string[];
  hazards: string;
  phones: { name: string; number: string }[];
}

/** A step that is done for one alarm. It stays ticked while that alarm changes state, as from local to general. */
export interface Tick {
  /** The open events that are that alarm. */
  events: string[];
  panel: string;
  address: string;
  category: Category;
  step: string;
  user: string;
  at: string;
}

/** `addresses` are those of a point and of what it is in, the nearest first. */
export function nearestProcedure(
  all: Procedure[],
  panel: string,
  addresses: string[],
  category: Category,
): Procedure | undefined {
  const fitting = all.filter(({ categories }) => categories.includes(category));
  const scopes = [...[...addresses, null].map((address) => [panel, address]), [null, null]];
  return scopes.map(([p, a]) => fitting.find((each) => each.panel === p && each.address === a)).find(Boolean);
}
