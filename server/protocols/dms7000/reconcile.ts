// What a polling frame proves, and what it leaves in doubt.

import { PANEL_ADDRESS } from '@/lib/model/panel';
import { pointKey } from '@/lib/model/point';
import { joined, text } from '@/lib/words/text';
import { panelFault, type Observation, type Scope, type Standing } from '../driver';
import { OFFLINE_SLOT } from './codes';
import { originOf, type Began } from './interpret';
import type { Target } from './poll-queue';
import type { Doubt } from './poller';
import type { Unit } from './unit';

export const SYNC_FAULT = 'sync-fault';
const DRIFT = 'drift';

export function conditionKey(condition: Pick<Standing, 'panel' | 'address' | 'slot'>): string {
  return `${pointKey(condition)} ${condition.slot}`;
}

/** The same condition, where it stands already. */
export function scopeOf({ panel, address, condition: { slot, state } }: Began): Required<Scope> {
  return { panel, address, slot, where: (standing) => standing.state === state };
}

/** Ends what a whole frame left out. */
export function leftOut({ unit, sector }: Target, stood: ReadonlySet<string>): Observation {
  const where = (standing: Standing): boolean =>
    originOf(standing)?.sector === sector && isListedByPolls(standing, unit) && !stood.has(conditionKey(standing));
  return { type: 'ended', scope: { panel: unit.id, where } };
}

/** An MK7022's own frame lists the units that are offline, so one that it leaves out is back. */
export function backOnline(units: Unit[], stood: ReadonlySet<string>): Observation[] {
  return units
    .map((unit) => ({ panel: unit.id, address: PANEL_ADDRESS, slot: OFFLINE_SLOT }))
    .filter((scope) => !stood.has(conditionKey(scope)))
    .map((scope) => ({ type: 'ended', scope }));
}

/** No poll lists drift, so once telegrams may have been lost nobody can say whether it still stands. */
export function doubtedDrift(unit: Unit): Observation {
  return { type: 'last-known', scope: { panel: unit.id, where: ({ state }) => state === DRIFT } };
}

/** A unit has one `sync-fault`, which names each sector in doubt. */
export function syncFault(unit: Unit, doubts: ReadonlyMap<string, Doubt>): Observation {
  const details = [...doubts].map(([sector, doubt]) => text(`cerberus.sector-${doubt}`, { sector }));
  return panelFault(unit.id, SYNC_FAULT, doubts.size > 0 ? joined('. ', details) : undefined);
}

/** Polls leave out NORMAL priority (4.10), and only the gateway can say that a unit is offline. */
function isListedByPolls({ state, slot, address }: Standing, unit: Unit): boolean {
  return state !== DRIFT && (slot !== OFFLINE_SLOT || address !== PANEL_ADDRESS || unit.model === 'gateway');
}
