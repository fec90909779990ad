import type { Category } from './category';

export const PROCEDURE_LIMITS = { procedures: 2000, steps: 20, phones: 10, lineLength: 200, hazardsLength: 1000 };

export interface Procedure {
  id: string;
  /** Without a panel it is the site's, and without an address the panel's. */
  panel: string | null;
  address: string | null;
  categories: Category[];
  steps: string[];
  hazards: string;
  phones: { name: string; number: string }[];
}

/** It belongs to the same alarm in all its states, so it outlasts a local alarm turning general, and no other has it. */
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

/** `places` are a point and what it is in, the nearest first. */
export function nearestProcedure(
  all: Procedure[],
  panel: string,
  places: string[],
  category: Category,
): Procedure | undefined {
  const fitting = all.filter(({ categories }) => categories.includes(category));
  const scopes = [...[...places, null].map((address) => [panel, address]), [null, null]];
  return scopes.map(([p, a]) => fitting.find((each) => each.panel === p && each.address === a)).find(Boolean);
}
