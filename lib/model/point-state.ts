// What a point's events say about it, and what can sensibly be done to it now.

import type { PointAction } from './action';
import { CATEGORIES, demandsAttention } from './category';
import { byAge, bySeverityThenAge, isCalling, type StationEvent } from './event';
import type { Point, PointValue } from './point';

export interface PointState {
  /** Its own open events, the one to show first. */
  own: StationEvent[];
  /** Those of the points below it, likewise. */
  below: StationEvent[];
}

export const QUIET: PointState = { own: [], below: [] };

/** By address, for one panel. */
export function statesOf(events: StationEvent[], panel: string): Map<string, PointState> {
  const states = new Map<string, PointState>();
  const stateAt = (address: string): PointState => {
    const state = states.get(address) ?? { own: [], below: [] };
    states.set(address, state);
    return state;
  };
  for (const event of events.filter((each) => each.panel === panel).sort(byTellingMost)) {
    stateAt(event.address).own.push(event);
    for (const ancestor of event.ancestors) stateAt(ancestor).below.push(event);
  }
  return states;
}

/** The event that a tile shows. */
export function foremost({ own, below }: PointState): StationEvent | undefined {
  const [mine, theirs] = [own[0], below[0]];
  if (!mine || !theirs || (mine.category === theirs.category && mine.active)) return mine ?? theirs;
  return bySeverityThenAge(mine, theirs) < 0 ? mine : theirs;
}

/**
 * A panel may report by zones only, or by detectors only. Where the site file does not tie the two together, an alarm
 * or a fault on one side leaves open the points of the other. These are their addresses.
 */
export function leftOpen(points: Point[], states: Map<string, PointState>): Set<string> {
  const holders = points.filter(({ kind }) => kind === 'zone' || kind === 'group');
  const isHolder = new Set(holders.map(({ address }) => address));
  const detectors = points.filter(({ kind }) => kind === 'detector');
  const loose = detectors.filter(({ parent, group }) => !isHolder.has(parent ?? '') && group === undefined);
  const events = (some: Point[]): StationEvent[] =>
    some.flatMap(({ address }) => states.get(address)?.own ?? []).filter(({ active }) => active);
  const open = CATEGORIES.filter(demandsAttention).flatMap((category) => {
    const has = (some: Point[]): boolean => events(some).some((event) => event.category === category);
    return [
      ...(has(loose) && !has(holders) ? holders : []),
      ...(has(holders) && events(detectors).length === 0 ? loose : []),
    ];
  });
  return new Set(open.map(({ address }) => address));
}

export function wantsAttention({ own, below }: PointState): boolean {
  return [...own, ...below].some(isCalling);
}

/** While the point's state is not known, every action is offered. */
export function possibleActions(point: Point, { own }: PointState, value: PointValue, isKnown: boolean): PointAction[] {
  if (!isKnown) return point.actions;
  // A bare value is known by its category alone.
  const held = own
    .filter(({ active }) => active)
    .map(({ state, category }) => (state.startsWith('value-') ? category : state));
  const is = (...states: string[]): boolean => held.some((each) => states.includes(each));
  const off = is('off', 'disabled') || (point.kind === 'gas' && is('part-off'));
  const inTest = is('test', 'test-alarm');
  const isPossible: Partial<Record<PointAction, boolean>> = {
    enable: off || is('automatic-off', 'part-off'),
    disable: !off,
    'disable-automatic': !is('automatic-off'),
    test: !inTest,
    'end-test': inTest,
    day: value !== 'day',
    night: value !== 'night',
  };
  return point.actions.filter((action) => isPossible[action] ?? true);
}

function byTellingMost(a: StationEvent, b: StationEvent): number {
  if (a.category !== b.category) return bySeverityThenAge(a, b);
  return Number(b.active) - Number(a.active) || Number(a.collective) - Number(b.collective) || byAge(a, b);
}
