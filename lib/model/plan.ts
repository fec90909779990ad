// Floor plans, and where on them an alarm is.

import type { StationEvent } from './event';
import { pointKey } from './point';
import type { Revised } from './revised';
import type { Row } from './rows';

export const PLAN_LIMITS = { mb: 20, megapixels: 50, plans: 200, marks: 2500, corners: 50 };

/** Shares of the plan's width and height, from its top left. */
export type Spot = [x: number, y: number];

/** One spot is a point. Three or more are the corners of an area. */
export interface Mark {
  panel: string;
  address: string;
  spots: Spot[];
}

export interface Plan extends Revised {
  building: string;
  floor: string;
  /** Changes with the picture. */
  file: string;
  /** Its height by its width. */
  ratio: number;
  marks: Mark[];
}

export interface Found {
  plan: Plan;
  mark: Mark;
}

/** Where a point is drawn. If it is on two plans, the first of them counts. */
export type Locate = (panel: string, address: string) => Found | undefined;

export function locator(plans: Plan[]): Locate {
  const index = new Map<string, Found>();
  for (const plan of plans.toReversed()) for (const mark of plan.marks) index.set(pointKey(mark), { plan, mark });
  return (panel, address) => index.get(pointKey({ panel, address }));
}

export function middleOf({ spots }: Mark): Spot {
  const middle = (axis: 0 | 1): number => {
    const all = spots.map((spot) => spot[axis]);
    return (Math.min(...all) + Math.max(...all)) / 2;
  };
  return [middle(0), middle(1)];
}

/** The events of a row that say most exactly where: its detectors if they reported, or else its zone. */
export function sourcesOf({ lead, members }: Row): StationEvent[] {
  const own = members.filter(({ collective }) => !collective).sort((a, b) => a.order - b.order);
  const above = new Set(own.flatMap(({ ancestors }) => ancestors));
  const deepest = own.filter(
    ({ address }, n) => !above.has(address) && own.findIndex((other) => other.address === address) === n,
  );
  return deepest.length > 0 ? deepest : [lead];
}

export interface Detection {
  /** From 1. One that is on no plan keeps its number, so the gap shows. */
  number: number;
  source: StationEvent;
  row: Row;
}

/** The open alarms in the order of their detection. */
export function detectionsOf(rows: Row[]): Detection[] {
  return rows
    .filter(({ lead }) => lead.category === 'alarm')
    .flatMap((row) => sourcesOf(row).map((source) => ({ source, row })))
    .sort((a, b) => a.source.order - b.source.order)
    .map((detection, n) => ({ ...detection, number: n + 1 }));
}
