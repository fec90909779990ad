import type { StationEvent } from '../model/event';

let order = 0;

/** An event from 'W.A1.24 local-alarm alarm'. Zones sit in their section; give a detector its `ancestors`. */
export function event(words: string, more: Partial<StationEvent> = {}): StationEvent {
  const [address, state, category] = words.split(' ') as [string, string, StationEvent['category']];
  const group = `${address[0]} ${category === 'prealarm' ? 'alarm' : category}`;
  return {
    id: `${address} ${state}`,
    panel: 'main',
    address,
    name: address,
    label: address,
    location: null,
    ancestors: address.split('.').length > 2 ? ['W.A1'] : [],
    hazard: 'fire',
    state,
    category,
    detail: null,
    detailCode: null,
    collective: false,
    active: true,
    acknowledged: false,
    unanswered: false,
    lastKnown: false,
    dismissible: false,
    raisedAt: '2026-01-01T00:00:00.000Z',
    order: ++order,
    acknowledgeGroup: group,
    resetGroup: category === 'alarm' ? group : null,
    handler: null,
    takenAt: null,
    notes: [],
    ...more,
  };
}
