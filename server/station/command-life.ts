// A command's whole life, from its admission on. It goes now or never: none outlives `commandMs`, its link or this
// process, and nothing sends one twice.
//
// - It is `waiting` until the driver writes it to the wire, and has `left` from then on. Both show as pending.
// - Only the panel's report, or the station's own doing, confirms it.
// - It has failed only if it cannot have reached the panel, or the panel refused it. In doubt it is unconfirmed.

import type { Action } from '@/lib/model/action';
import type { CommandStatus } from '@/lib/model/command';
import type { Text } from '@/lib/model/text';
import { named, text } from '@/lib/words/text';
import type { OpenEvent } from './image';
import type { Step } from './rules';

export type Stage = 'waiting' | 'left';

/** The status of a command in each stage after each happening. With `pending` it goes on. */
const LIFE = {
  'carried-out-at-station': { waiting: 'confirmed', left: 'confirmed' },
  // The driver's verdicts.
  'driver-confirmed': { waiting: 'confirmed', left: 'confirmed' },
  'driver-delivered': { waiting: 'delivered', left: 'delivered' },
  'driver-failed': { waiting: 'failed', left: 'failed' },
  // What becomes of the event of an acknowledge or a reset.
  'event-acknowledged': { waiting: 'confirmed', left: 'confirmed' },
  'event-ended': { waiting: 'confirmed', left: 'confirmed' },
  'event-changed': { waiting: 'failed', left: 'pending' },
  'acknowledge-repeated': { waiting: 'pending', left: 'confirmed' },
  'successor-answered': { waiting: 'pending', left: 'confirmed' },
  // Interruptions.
  'time-is-up': { waiting: 'failed', left: 'unconfirmed' },
  'unseen-alarm': { waiting: 'failed', left: 'unconfirmed' },
  'panel-lost': { waiting: 'failed', left: 'unconfirmed' },
  'station-stopped': { waiting: 'failed', left: 'unconfirmed' },
  // The stage is not stored, so after a crash nobody knows it.
  'station-restarted': { waiting: 'unconfirmed', left: 'unconfirmed' },
} as const satisfies Record<string, Record<Stage, CommandStatus>>;

type Kind = keyof typeof LIFE;

export type Happening =
  | { kind: 'time-is-up'; seconds: number }
  | { kind: 'unseen-alarm'; name: string }
  | { kind: `driver-${'confirmed' | 'delivered' | 'failed'}`; problem?: Text }
  | { kind: Exclude<Kind, 'time-is-up' | 'unseen-alarm' | `driver-${string}`> };

export interface Ending {
  status: Exclude<CommandStatus, 'pending'>;
  problem: Text | null;
}

/** Undefined if the command goes on. */
export function endingOf(stage: Stage, happening: Happening): Ending | undefined {
  const status = LIFE[happening.kind][stage];
  return status === 'pending' ? undefined : { status, problem: problemOf(stage, happening) };
}

function problemOf(stage: Stage, happening: Happening): Text | null {
  const interrupted = (what: Text): Text =>
    text(stage === 'left' ? 'command.before-confirmed' : 'command.before-leaving', { what });
  switch (happening.kind) {
    case 'time-is-up':
      return interrupted(text('command.seconds-passed', { seconds: happening.seconds }));
    case 'unseen-alarm':
      return interrupted(text('command.new-alarm', { name: named(happening.name) }));
    case 'panel-lost':
      return interrupted(text('command.panel-lost'));
    case 'station-stopped':
      return interrupted(text('command.station-stopped'));
    case 'station-restarted':
      return text('command.station-restarted');
    case 'event-changed':
      return text('command.event-changed');
    default:
      return ('problem' in happening ? happening.problem : undefined) ?? null;
  }
}

/** What a step means for an acknowledge or a reset of `own`, which `isOpen` or has closed. */
export function happeningOf(action: Action, own: OpenEvent, isOpen: boolean, step: Step): Happening | undefined {
  const { kind, closes, event } = step;
  // If another state has replaced `own`, the panel's answer shows on that successor.
  if (event.id !== own.id)
    return !isOpen && answersGroup(action, own, step) ? { kind: 'successor-answered' } : undefined;
  if ((kind === 'replaced' && closes) || (kind === 'raised' && action === 'reset')) return { kind: 'event-changed' };
  if (kind === 'ended' || kind === 'replaced') return { kind: 'event-ended' };
  if (action !== 'acknowledge') return undefined;
  if (kind === 'acknowledged') return { kind: 'event-acknowledged' };
  return kind === 'reacknowledged' ? { kind: 'acknowledge-repeated' } : undefined;
}

function answersGroup(action: Action, own: OpenEvent, { kind, event }: Step): boolean {
  if (event.panel !== own.panel) return false;
  if (action === 'reset') return kind === 'ended' && event.resetGroup === own.resetGroup;
  return (kind === 'acknowledged' || kind === 'reacknowledged') && event.acknowledgeGroup === own.acknowledgeGroup;
}
