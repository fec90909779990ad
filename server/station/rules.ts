// An event's life, as pure functions from the events before to the steps that follow.
//
// - An alarm, a pre-alarm or a fault that ends unseen stays open until a person acknowledges it.
// - Where the panel has an acknowledgement, only the panel's report sets `acknowledged` on an active event. The
//   exception is an event that is `unanswered`.
// - A state that is reported again while it is active keeps its id, its time and its acknowledgement. But an alarm that
//   the panel sends as news is new: its end may have been lost.
// - The same alarm keeps its `order` for as long as it is open, so the first fire stays first.

import { demandsAttention, isAlarm, rank } from '@/lib/model/category';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import { pointKey } from '@/lib/model/point';
import type { Condition, Standing } from '../protocols/driver';
import { detailOf, isDismissible, type OpenEvent } from './image';

/**
 * - replaced: it ended because another state took its place
 * - revised: only its words or marks changed
 * - reacknowledged: nothing changed, but the panel has answered an acknowledge
 */
export type StepKind = 'raised' | 'acknowledged' | 'ended' | 'replaced' | 'revised' | 'reacknowledged';

export interface Step {
  kind: StepKind;
  /** As it is after the step. */
  event: OpenEvent;
  closes: boolean;
  /** raised: the id of an open event that is the same alarm, which may be its own. */
  follows?: string;
}

/**
 * Equal for events that people take for the same alarm: a point's alarms, whatever their states, and likewise its
 * pre-alarms. What a panel says of itself, and every other category, is the same only within its slot.
 */
export function sameAlarmKey({
  panel,
  address,
  slot,
  category,
}: Pick<Standing, 'panel' | 'address' | 'slot' | 'category'>): string {
  return `${pointKey({ panel, address })} ${isAlarm(category) && address !== PANEL_ADDRESS ? '*' : slot} ${category}`;
}

/** `raise` makes a new active event for the condition. `isNews`: the panel sent it unasked. */
export function begin(atPoint: OpenEvent[], condition: Condition, raise: () => OpenEvent, isNews = false): Step[] {
  if (atPoint.length === 0) return [{ kind: 'raised', event: raise(), closes: false }];
  const inSlot = atPoint.filter(({ slot }) => slot === condition.slot);
  const same = inSlot.find(({ state, category }) => state === condition.state && category === condition.category);
  const ringsAgain = isNews && isAlarm(condition.category) && !condition.acknowledged && same?.acknowledged;
  if (same?.active && !ringsAgain) return repeat(same, condition);
  const replaced = inSlot.filter((old) => old.active && old !== same).map((old) => replace(old, condition));
  const fresh = raise();
  const carriedOn = same ?? inSlot.find(({ active, category }) => active && category === condition.category);
  const follows = carriedOn ?? atPoint.find((old) => sameAlarmKey(old) === sameAlarmKey(fresh));
  if (!follows) return [...replaced, { kind: 'raised', event: fresh, closes: false }];
  const order = isAlarm(fresh.category) ? follows.order : fresh.order;
  // Beside a state that stays, the notes stay with that one, or a row would show them twice.
  const { handler, notes } = carriedOn ?? fresh;
  const event = { ...fresh, id: same?.id ?? fresh.id, order, handler, notes };
  return [...replaced, { kind: 'raised', event, closes: false, follows: follows.id }];
}

export function end(event: OpenEvent): Step {
  const waitsForPerson = demandsAttention(event.category) && !event.acknowledged;
  return { kind: 'ended', event: { ...event, active: false }, closes: !waitsForPerson };
}

export function acknowledgeAtPanel(event: OpenEvent): Step[] {
  if (event.acknowledgeGroup === null) return [];
  const kind = event.acknowledged && !event.unanswered ? 'reacknowledged' : 'acknowledged';
  return [{ kind, event: { ...event, acknowledged: true, unanswered: false }, closes: false }];
}

export function acknowledgeAtStation(event: OpenEvent): Step[] {
  if (event.acknowledged) return [];
  const seen = { ...event, acknowledged: true };
  const acknowledged: Step = { kind: 'acknowledged', event: seen, closes: !event.active };
  return event.active && event.endsWhenAcknowledged ? [acknowledged, end(seen)] : [acknowledged];
}

/** A technician ends what no panel can, and that leaves nothing to acknowledge. */
export function dismiss(event: OpenEvent): Step {
  return { ...end(event), closes: true };
}

export function markLastKnown(event: OpenEvent): Step[] {
  return revise(event, { lastKnown: true, dismissible: !isAlarm(event.category) });
}

export function markUnanswered(event: OpenEvent): Step[] {
  return event.active && !event.acknowledged ? revise(event, { unanswered: true }) : [];
}

function repeat(event: OpenEvent, condition: Condition): Step[] {
  const { acknowledged, resetGroup } = condition;
  const told = detailOf(condition);
  // Equal words are an equal code, unless format 1 stored them without one.
  const isReworded = told.detail !== null && (told.detail !== event.detail || !event.detailCode);
  const fields = {
    ...(isReworded && told),
    resetGroup,
    lastKnown: false,
    dismissible: isDismissible(condition),
  };
  const revised = revise(event, fields);
  return acknowledged ? [...revised, ...acknowledgeAtPanel(revised[0]?.event ?? event)] : revised;
}

function revise(event: OpenEvent, fields: Partial<OpenEvent>): Step[] {
  const differs = (Object.keys(fields) as (keyof OpenEvent)[]).some((field) => fields[field] !== event[field]);
  return differs ? [{ kind: 'revised', event: { ...event, ...fields }, closes: false }] : [];
}

function replace(old: OpenEvent, by: Condition): Step {
  const wouldHideAlarm = isAlarm(old.category) && !old.acknowledged && rank(by.category) > rank(old.category);
  return { kind: 'replaced', event: { ...old, active: false }, closes: !wouldHideAlarm };
}
