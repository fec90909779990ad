// A command's life. It goes now or never: nothing here outlives `commandMs`, its link or this process.

import { randomUUID } from 'node:crypto';
import type { CommandRequest } from '@/lib/api/commands';
import type { PanelAction } from '@/lib/model/action';
import type { Command, CommandStatus } from '@/lib/model/command';
import { covers } from '@/lib/model/event';
import type { Identity } from '@/lib/model/role';
import type { Request } from '../protocols/driver';
import { Refusal } from '../refusal';
import { admit, unseenAlarm, type Admitted, type View } from './admission';
import { Draft, withoutKey } from './draft';
import { outcomeOf } from './outcome';
import type { Line, Panels } from './panels';
import type { StoredCommand } from './recorder';
import { acknowledgeAtStation, dismiss, markUnanswered, type Step } from './rules';

/** Idempotency keys are remembered for this many commands. */
export const REMEMBERED_COMMANDS = 10_000;
const PENDING_PER_LINK = 30;
const RECENT_COMMANDS = 20;
/** A panel answers for a group event by event, and some commands end as soon as they are delivered. */
const LATE_ANSWER_MS = 5000;

export interface Desk extends View {
  readonly panels: Panels;
  readonly currentSeq: number;
  take(steps: Step[], draft: Draft, user?: string): void;
  commit(draft: Draft, stored?: () => void): void;
}

interface Pending {
  command: StoredCommand;
  admitted: Admitted;
  line: Line;
  left: boolean;
  /** The last change before it left. */
  leftAfter: number;
  /** On the monotonic clock. A busy process runs its timers late. */
  deadline: number;
  timer: NodeJS.Timeout;
}

export class Commands {
  private readonly byId = new Map<string, StoredCommand>();
  private readonly idByKey = new Map<string, string>();
  private readonly pending = new Set<Pending>();
  /** Acknowledges and resets that went through a moment ago. `until` is on the monotonic clock. */
  private done: { sent: Pending; until: number }[] = [];

  constructor(private readonly desk: Desk) {}

  /** Nobody knows whether a command that the last run left pending had gone out. */
  restore(past: StoredCommand[], draft: Draft): void {
    for (const command of past) {
      this.remember(command);
      if (command.status === 'pending') this.conclude(command, 'unconfirmed', 'The station restarted', draft);
    }
  }

  get(id: string): Command | undefined {
    const command = this.byId.get(id);
    return command && withoutKey(command);
  }

  recent(): Command[] {
    const commands = [...this.byId.values()];
    const isShown = ({ status }: Command, index: number): boolean =>
      status === 'pending' || index >= commands.length - RECENT_COMMANDS;
    return commands.filter(isShown).map(withoutKey);
  }

  /** Resolves once the command is on record. `accepted` hears of a new one before that, and before it can leave. */
  async submit(
    request: CommandRequest,
    who: Identity,
    idempotencyKey?: string,
    accepted?: (command: Command) => void,
  ): Promise<Command> {
    const key = idempotencyKey === undefined ? null : `${who.id} ${idempotencyKey}`;
    const first = key === null ? undefined : this.get(this.idByKey.get(key) ?? '');
    if (first) return first;

    const admitted = admit(request, who, this.desk);
    const { action, panel, address, name, event, atStation } = admitted;
    const joined = action === 'acknowledge' && !atStation ? this.pendingAcknowledge(admitted) : undefined;
    if (joined) {
      if (key !== null) this.idByKey.set(key, joined.command.id);
      return withoutKey(joined.command);
    }
    const line = atStation ? undefined : this.lineWithRoom(panel);

    const draft = new Draft({ cause: causeOf(admitted) });
    const fields = { action, panel, address, name, event: event?.id ?? null, user: who.name };
    const command: StoredCommand = { id: randomUUID(), ...fields, at: draft.at, status: 'pending', problem: null, key };
    this.remember(command);
    draft.commands.set(command.id, command);
    const text = [action === 'set' && `To ${admitted.value}`, request.reason].filter(Boolean).join('. ') || undefined;
    draft.note({ kind: 'command', ...fields, command: command.id, state: event?.state, text });

    const pending = line && this.begin(command, admitted, line);
    if (event && !pending) {
      const steps = action === 'dismiss' ? [dismiss(event)] : [event, ...admitted.alike].flatMap(acknowledgeAtStation);
      this.desk.take(steps, draft, who.name);
      this.conclude(command, 'confirmed', null, draft);
    }
    const isStored = new Promise<void>((stored) => this.desk.commit(draft, stored));
    accepted?.(command);
    if (event && action === 'dismiss') this.desk.panels.line(panel)?.dismissed(event);
    await isStored;
    if (pending && action !== 'dismiss' && this.pending.has(pending))
      pending.line.send(this.requestFor(action, pending));
    return this.get(command.id) ?? withoutKey(command);
  }

  /** The person whose acknowledge or reset the panel has just answered. */
  personBehind(step: Step): string | undefined {
    const action = step.kind === 'acknowledged' ? 'acknowledge' : step.kind === 'ended' ? 'reset' : undefined;
    if (!action) return undefined;
    const isBehind = ({ admitted, left }: Pending): boolean =>
      left &&
      admitted.action === action &&
      admitted.event !== null &&
      covers(action, admitted.event, { ...step.event, active: true });
    const isAnsweredLate = (sent: Pending): boolean =>
      isBehind(sent) && !this.desk.wasRaisedAfter(step.event, sent.leftAfter);
    return ([...this.pending].find(isBehind) ?? this.justDone().findLast(isAnsweredLate))?.command.user;
  }

  /** Ends the acknowledges and resets that these steps decide. */
  follow(steps: Step[], draft: Draft): void {
    for (const pending of this.pending) {
      const { admitted, left, command } = pending;
      const isOpen = admitted.event !== null && this.desk.image.get(admitted.event.id) !== undefined;
      const outcome = outcomeOf({ ...admitted, left, isOpen }, steps);
      if (!outcome) continue;
      this.settle(pending, outcome.status, outcome.problem, draft);
      if (outcome.acknowledges) this.desk.take(acknowledgeAtStation(outcome.acknowledges), draft, command.user);
    }
  }

  abandon(panel: string, draft: Draft): void {
    for (const pending of this.pending) {
      if (pending.command.panel === panel) this.giveUp(pending, 'The panel was lost', draft);
    }
  }

  stop(): void {
    this.commit((draft) => this.pending.forEach((pending) => this.giveUp(pending, 'The station stopped', draft)));
  }

  /** A later acknowledge may have seen more, so the joined command covers what either person saw. */
  private pendingAcknowledge({ event, seq }: Admitted): Pending | undefined {
    const found = [...this.pending].find(
      ({ admitted }) => admitted.action === 'acknowledge' && admitted.event?.id === event?.id,
    );
    if (found?.admitted.seq !== undefined) found.admitted.seq = seq && Math.max(seq, found.admitted.seq);
    return found;
  }

  private justDone(): Pending[] {
    this.done = this.done.filter(({ until }) => performance.now() < until);
    return this.done.map(({ sent }) => sent);
  }

  private lineWithRoom(panel: string): Line | undefined {
    const line = this.desk.panels.line(panel);
    if ([...this.pending].filter((pending) => pending.line === line).length < PENDING_PER_LINK) return line;
    throw new Refusal(409, 'busy', `${PENDING_PER_LINK} commands are already under way on this link. Try again.`);
  }

  private begin(command: StoredCommand, admitted: Admitted, line: Line): Pending {
    const { commandMs } = line.driver.timing;
    const timer = setTimeout(() => this.expire(pending), commandMs);
    const pending: Pending = {
      command,
      admitted,
      line,
      left: false,
      leftAfter: 0,
      deadline: performance.now() + commandMs,
      timer,
    };
    this.pending.add(pending);
    return pending;
  }

  private requestFor(action: PanelAction, pending: Pending): Request {
    const { panel, address, value, event } = pending.admitted;
    const all = this.pending;
    return {
      action,
      panel,
      address,
      value,
      about: event,
      get pending() {
        return all.has(pending);
      },
      mayLeave: () => this.mayLeave(pending),
      settle: (status, problem) => this.commit((draft) => this.settle(pending, status, problem ?? null, draft)),
    };
  }

  private mayLeave(pending: Pending): boolean {
    if (performance.now() >= pending.deadline) this.expire(pending);
    const unseen = unseenAlarm(pending.admitted, this.desk);
    if (unseen) this.commit((draft) => this.giveUp(pending, `A new alarm came in (${unseen.name})`, draft));
    if (!this.pending.has(pending)) return false;
    pending.left = true;
    pending.leftAfter = this.desk.currentSeq;
    return true;
  }

  private expire(pending: Pending): void {
    this.commit((draft) => this.giveUp(pending, `${pending.line.driver.timing.commandMs / 1000} s passed`, draft));
  }

  private giveUp(pending: Pending, what: string, draft: Draft): void {
    if (pending.left) this.settle(pending, 'unconfirmed', `${what} before the panel confirmed it`, draft);
    else this.settle(pending, 'failed', `${what} before the command could leave`, draft);
  }

  private settle(pending: Pending, status: CommandStatus, problem: string | null, draft: Draft): void {
    if (!this.pending.delete(pending)) return;
    clearTimeout(pending.timer);
    this.conclude(pending.command, status, problem, draft);
    const { action, event } = pending.admitted;
    if (event && (status === 'confirmed' || status === 'delivered'))
      this.done.push({ sent: pending, until: performance.now() + LATE_ANSWER_MS });
    if (status !== 'unconfirmed' || action !== 'acknowledge' || !event) return;
    const covered = this.desk.image
      .all()
      .filter((other) => covers(action, event, other) && !this.desk.wasRaisedAfter(other, pending.leftAfter));
    this.desk.take(covered.flatMap(markUnanswered), draft);
  }

  private conclude(command: StoredCommand, status: CommandStatus, problem: string | null, draft: Draft): void {
    const ended = { ...command, status, problem };
    this.remember(ended);
    draft.commands.set(ended.id, ended);
    const { id, action, panel, address, name, event, user } = ended;
    draft.note({
      kind: 'result',
      command: id,
      action,
      panel,
      address,
      name,
      event,
      user,
      state: status,
      text: problem,
    });
  }

  private remember(command: StoredCommand): void {
    this.byId.set(command.id, command);
    if (command.key !== null) this.idByKey.set(command.key, command.id);
    for (const map of [this.byId, this.idByKey]) {
      if (map.size > REMEMBERED_COMMANDS) map.delete(map.keys().next().value ?? '');
    }
  }

  private commit(write: (draft: Draft) => void): void {
    const draft = new Draft();
    write(draft);
    this.desk.commit(draft);
  }
}

/** For the history, where the station ends or acknowledges what is otherwise the panel's to report. */
function causeOf({ action, event, atStation }: Admitted): string | undefined {
  if (action === 'dismiss') return 'Dismissed by a technician';
  return atStation && event?.active && event.unanswered
    ? 'Kept at the station, since the panel did not answer'
    : undefined;
}
