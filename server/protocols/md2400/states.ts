// The states of an MD2400, the same over UDP and Modbus. They all stand side by side, so each is its own slot.

import { demandsAttention, type Category } from '@/lib/model/category';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import type { Text } from '@/lib/model/text';
import { keptAtStation, type Condition, type Observation, type Standing } from '../driver';

const CATEGORIES: Record<string, Category> = {
  alarm: 'alarm',
  'alarm-1': 'alarm',
  'alarm-2': 'alarm',
  'sprinkler-alarm': 'alarm',
  evacuation: 'alarm',
  prealarm: 'prealarm',
  off: 'disabled',
  'part-off': 'disabled',
  test: 'test',
  'technician-mode': 'test',
  technical: 'status',
};

export function categoryOf(state: string): Category {
  return CATEGORIES[state] ?? 'fault';
}

/** The panel has no acknowledgement, and one reset for all that it has. */
export function condition(state: string, detail: Text | null = null, category = categoryOf(state)): Condition {
  const kept = keptAtStation(state, category, detail);
  if (demandsAttention(category)) kept.resetGroup = PANEL_ADDRESS;
  return kept;
}

export function isResettable({ resetGroup }: Standing): boolean {
  return resetGroup !== null;
}

/** Begins or ends one state. */
export function stateIs(holds: boolean, panel: string, address: string, state: string, detail?: Text): Observation {
  return holds
    ? { type: 'began', panel, address, condition: condition(state, detail) }
    : { type: 'ended', scope: { panel, address, slot: state } };
}
