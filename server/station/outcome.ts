// What the steps of events mean for an acknowledge or a reset that is under way.

import type { Action } from '@/lib/model/action';
import type { OpenEvent } from './image';
import type { Step } from './rules';

export interface Underway {
  action: Action;
  event: OpenEvent | null;
  left: boolean;
  /** Whether its event is still open. */
  isOpen: boolean;
}

export interface Outcome {
  status: 'confirmed' | 'failed';
  problem: string | null;
  /** The event ended first, so the person's acknowledge is kept at the station. */
  acknowledges?: OpenEvent;
}

const CONFIRMED: Outcome = { status: 'confirmed', problem: null };

export function outcomeOf(underway: Underway, steps: Step[]): Outcome | undefined {
  const { action, event, left, isOpen } = underway;
  if (!event) return undefined;
  for (const step of steps) {
    const { kind, closes } = step;
    if (step.event.id !== event.id) {
      // Its own event was replaced after it left, so the answer shows on the successor.
      if (left && !isOpen && answersGroup(action, event, step)) return CONFIRMED;
    } else if ((kind === 'replaced' && closes) || (kind === 'raised' && action === 'reset')) {
      if (!left) return { status: 'failed', problem: 'The event changed before the command could leave' };
    } else if (kind === 'ended' || kind === 'replaced') {
      return action === 'acknowledge' && !closes ? { ...CONFIRMED, acknowledges: step.event } : CONFIRMED;
    } else if (action === 'acknowledge' && (kind === 'acknowledged' || (kind === 'reacknowledged' && left))) {
      return CONFIRMED;
    }
  }
  return undefined;
}

function answersGroup(action: Action, own: OpenEvent, { kind, event }: Step): boolean {
  if (event.panel !== own.panel) return false;
  if (action === 'reset') return kind === 'ended' && event.resetGroup === own.resetGroup;
  return (kind === 'acknowledged' || kind === 'reacknowledged') && event.acknowledgeGroup === own.acknowledgeGroup;
}
