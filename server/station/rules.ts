// An event's life, as pure functions from the events before to the steps that follow.
//
// - An alarm, a pre-alarm or a fault that ends unseen stays open until a person acknowledges it.
// - Where the panel has an acknowledgement, only the panel's report sets `acknowledged` on an active event.
// - A state that is reported again while it is active keeps its id, its time and its acknowledgement.

import { demandsAttention, isAlarm, rank } from '@/lib/model/category';
import type { Condition } from '../protocols/driver';
import type { OpenEvent } from './image';

/**
 * - replaced: it ended because another state took its place
 * - revised: only its words changed
 * - reacknowledged: nothing changed, but the panel has answered an acknowledge
 */
export type StepKind = 'raised' | 'acknowledged' | 'ended' | 'replaced' | 'revised' | 'reacknowledged';

export interface Step {
  kind: StepKind;
  /** As it is after the step. */
  event: OpenEvent;
  closes: boolean;
}

/** `raise` makes a new active event for the condition. */
export function begin(atPoint: OpenEvent[], condition: Condition, raise: () => OpenEvent): Step[] {
  const inSlot = atPoint.filter(({ slot }) => slot === condition.slot);
  if (inSlot.length === 0) return [{ kind: 'raised', event: raise(), closes: false }];
  const same = inSlot.find(({ state, category }) => state === condition.state && category === condition.category);
  if (same?.active) return repeat(same, condition);
  const replaced = inSlot.filter(({ active }) => active).map((old) => replace(old, condition));
  const event = raise();
  // To people, an alarm that comes back or takes a new state is still the same matter.
  const { handler, notes } =
    same ?? inSlot.find(({ active, category }) => active && category === condition.category) ?? event;
  return [
    ...replaced,
    { kind: 'raised', event: { ...event, id: same?.id ?? event.id, handler, notes }, closes: false },
  ];
}

export function end(event: OpenEvent): Step {
  const waitsForPerson = demandsAttention(event.category) && !event.acknowledged;
  return { kind: 'ended', event: { ...event, active: false }, closes: !waitsForPerson };
}

export function acknowledgeAtPanel(event: OpenEvent): Step[] {
  if (event.acknowledgeGroup === null) return [];
  const kind = event.acknowledged ? 'reacknowledged' : 'acknowledged';
  return [{ kind, event: { ...event, acknowledged: true }, closes: false }];
}

export function acknowledgeAtStation(event: OpenEvent): Step[] {
  if (event.acknowledged) return [];
  const seen = { ...event, acknowledged: true };
  const acknowledged: Step = { kind: 'acknowledged', event: seen, closes: !event.active };
  return event.active && event.endsWhenAcknowledged ? [acknowledged, end(seen)] : [acknowledged];
}

function repeat(event: OpenEvent, { detail, acknowledged, resetGroup }: Condition): Step[] {
  const isReworded = (detail !== null && detail !== event.detail) || resetGroup !== event.resetGroup;
  const latest = isReworded ? { ...event, detail: detail ?? event.detail, resetGroup } : event;
  const revised: Step[] = isReworded ? [{ kind: 'revised', event: latest, closes: false }] : [];
  return acknowledged ? [...revised, ...acknowledgeAtPanel(latest)] : revised;
}

function replace(old: OpenEvent, by: Condition): Step {
  const wouldHideAlarm = isAlarm(old.category) && !old.acknowledged && rank(by.category) > rank(old.category);
  return { kind: 'replaced', event: { ...old, active: false }, closes: !wouldHideAlarm };
}
