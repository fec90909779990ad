// The commands that are under way: their timers, their record and their hooks. command-life.ts says how each ends.

import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import type { CommandRequest } from '@/lib/api/commands';
import type { PanelAction } from '@/lib/model/action';
import type { Command } from '@/lib/model/command';
import { covers } from '@/lib/model/event';
import type { Identity } from '@/lib/model/role';
import { english, text } from '@/lib/words/text';
import type { Request } from '../protocols/driver';
import { Refusal } from '../refusal';
import { admit, unseenAlarm, type Admitted, type Reader } from './admission';
import { causeOf, remarkOf } from './command-words';
import { Draft, withoutKey } from './draft';
import { endingOf, happeningOf, type Ending, type Happening, type Stage } from './command-life';
import type { Link, Panels } from './panels';
import type { StoredCommand } from './recorder';
import { acknowledgeAtStation, dismiss, markUnanswered, type Step } from './rules';

/** Idempotency keys are remembered for this many commands. */
export const REMEMBERED_COMMANDS = 10_000;
const PENDING_PER_LINK = 30;
const RECENT_COMMANDS = 20;
/** A panel answers for a group event by event, and some commands end as soon as they are delivered. */
const LATE_ANSWER_MS = 5000;

export interface Writer extends Reader {
  readonly panels: Panels;
  readonly currentSeq: number;
  take(steps: Step[], draft: Draft, user?: string): void;
  commit(draft: Draft, stored?: () => void): void;
}

/** A hook that throws stops neither the command nor another hook. */
export interface CommandHooks {
  /** Before the command can leave. A record that is set here is stored with the command, so no crash parts the two. */
  accepted?(command: Command, request: CommandRequest): void;
  /** Once its status is final, and the change that made it so has been shown and recorded. */
  settled?(command: Command): void;
}

interface Pending {
  command: StoredCommand;
  admitted: Admitted;
  link: Link;
  stage: Stage;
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
  private readonly hooks: CommandHooks[] = [];

  constructor(
    private readonly writer: Writer,
    private readonly log: Logger,
  ) {}

  hook(hooks: CommandHooks): void {
    this.hooks.push(hooks);
  }

  restore(past: StoredCommand[], draft: Draft): void {
    for (const command of past) {
      this.remember(command);
      const ending = command.status === 'pending' && endingOf('waiting', { kind: 'station-restarted' });
      if (ending) this.conclude(command, ending, draft);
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

  async submit(request: CommandRequest, who: Identity, idempotencyKey?: string): Promise<Command> {
    const key = idempotencyKey === undefined ? null : `${who.id} ${idempotencyKey}`;
    const first = key === null ? undefined : this.get(this.idByKey.get(key) ?? '');
    if (first) return first;

    const admitted = admit(request, who, this.writer);
    const { action, panel, address, name, event, atStation } = admitted;
    const joined = action === 'acknowledge' && !atStation ? this.pendingAcknowledge(admitted) : undefined;
    if (joined) {
      if (key !== null) this.idByKey.set(key, joined.command.id);
      return withoutKey(joined.command);
    }
    const link = atStation ? undefined : this.linkWithRoom(panel);

    const draft = new Draft({ cause: causeOf(admitted) });
    const fields = { action, panel, address, name, event: event?.id ?? null, user: who.name };
    const command: StoredCommand = {
      id: randomUUID(),
      ...fields,
      at: draft.at,
      status: 'pending',
      problem: null,
      problemCode: null,
      key,
    };
    this.remember(command);
    draft.commands.set(command.id, command);
    draft.note({
      kind: 'command',
      ...fields,
      command: command.id,
      state: event?.state,
      text: remarkOf(admitted, request.reason),
    });

    const pending = link && this.begin(command, admitted, link);
    if (event && !pending) {
      const steps = action === 'dismiss' ? [dismiss(event)] : [event, ...admitted.alike].flatMap(acknowledgeAtStation);
      this.writer.take(steps, draft, who.name);
      const ending = endingOf('waiting', { kind: 'carried-out-at-station' });
      if (ending) this.conclude(command, ending, draft);
    }
    const isStored = new Promise<void>((stored) => this.writer.commit(draft, stored));
    this.callHooks((hooks) => hooks.accepted?.(withoutKey(command), request));
    if (event && action === 'dismiss') this.writer.panels.link(panel)?.dismissed(event);
    await isStored;
    if (pending && action !== 'dismiss' && this.pending.has(pending))
      pending.link.send(this.requestFor(action, pending));
    return this.get(command.id) ?? withoutKey(command);
  }

  /** The person whose acknowledge or reset the panel has just answered. */
  personBehind(step: Step): string | undefined {
    const action = step.kind === 'acknowledged' ? 'acknowledge' : step.kind === 'ended' ? 'reset' : undefined;
    if (!action) return undefined;
    const isBehind = ({ admitted, stage }: Pending): boolean =>
      stage === 'left' &&
      admitted.action === action &&
      admitted.event !== null &&
      covers(action, admitted.event, { ...step.event, active: true });
    const isAnsweredLate = (sent: Pending): boolean =>
      isBehind(sent) && !this.writer.wasRaisedAfter(step.event, sent.leftAfter);
    return ([...this.pending].find(isBehind) ?? this.justDone().findLast(isAnsweredLate))?.command.user;
  }

  /** Ends the acknowledges and resets that these steps decide. */
  follow(steps: Step[], draft: Draft): void {
    for (const pending of this.pending) {
      const { action, event } = pending.admitted;
      if (!event) continue;
      const isOpen = this.writer.image.get(event.id) !== undefined;
      for (const step of steps) {
        const happening = happeningOf(action, event, isOpen, step);
        if (!happening || !this.meet(pending, happening, draft)) continue;
        // The panel takes no acknowledge for an event that has ended, so the station keeps it.
        if (action === 'acknowledge' && happening.kind === 'event-ended' && !step.closes)
          this.writer.take(acknowledgeAtStation(step.event), draft, pending.command.user);
        break;
      }
    }
  }

  abandon(panel: string, draft: Draft): void {
    for (const pending of this.pending) {
      if (pending.command.panel === panel) this.meet(pending, { kind: 'panel-lost' }, draft);
    }
  }

  stop(): void {
    this.commit((draft) => this.pending.forEach((pending) => this.meet(pending, { kind: 'station-stopped' }, draft)));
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

  private linkWithRoom(panel: string): Link | undefined {
    const link = this.writer.panels.link(panel);
    if ([...this.pending].filter((pending) => pending.link === link).length < PENDING_PER_LINK) return link;
    throw new Refusal(409, 'busy', text('command.link-busy', { n: PENDING_PER_LINK }));
  }

  private begin(command: StoredCommand, admitted: Admitted, link: Link): Pending {
    const { commandMs } = link.driver.timing;
    const timer = setTimeout(() => this.expire(pending), commandMs);
    const pending: Pending = {
      command,
      admitted,
      link,
      stage: 'waiting',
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
      settle: (status, problem) =>
        this.commit((draft) => this.meet(pending, { kind: `driver-${status}`, problem }, draft)),
    };
  }

  private mayLeave(pending: Pending): boolean {
    if (performance.now() >= pending.deadline) this.expire(pending);
    const unseen = unseenAlarm(pending.admitted, this.writer);
    if (unseen) this.commit((draft) => this.meet(pending, { kind: 'unseen-alarm', name: unseen.name }, draft));
    if (!this.pending.has(pending)) return false;
    pending.stage = 'left';
    pending.leftAfter = this.writer.currentSeq;
    return true;
  }

  private expire(pending: Pending): void {
    const seconds = pending.link.driver.timing.commandMs / 1000;
    this.commit((draft) => this.meet(pending, { kind: 'time-is-up', seconds }, draft));
  }

  /** Returns whether the happening ended the command. */
  private meet(pending: Pending, happening: Happening, draft: Draft): boolean {
    const ending = endingOf(pending.stage, happening);
    if (!ending || !this.pending.delete(pending)) return false;
    clearTimeout(pending.timer);
    this.conclude(pending.command, ending, draft);
    const { action, event } = pending.admitted;
    if (event && (ending.status === 'confirmed' || ending.status === 'delivered'))
      this.done.push({ sent: pending, until: performance.now() + LATE_ANSWER_MS });
    if (event && action === 'acknowledge' && ending.status === 'unconfirmed') {
      const covered = this.writer.image
        .all()
        .filter((other) => covers(action, event, other) && !this.writer.wasRaisedAfter(other, pending.leftAfter));
      this.writer.take(covered.flatMap(markUnanswered), draft);
    }
    return true;
  }

  private conclude(command: StoredCommand, { status, problem }: Ending, draft: Draft): void {
    const ended = { ...command, status, problem: problem && english(problem), problemCode: problem };
    this.remember(ended);
    draft.commands.set(ended.id, ended);
    const { id, action, panel, address, name, event, user } = ended;
    const about = { command: id, action, panel, address, name, event, user };
    draft.note({ kind: 'result', ...about, state: status, text: problem });
    // Not before `draft` has been committed.
    queueMicrotask(() => this.callHooks((hooks) => hooks.settled?.(withoutKey(ended))));
  }

  private callHooks(call: (hooks: CommandHooks) => void): void {
    for (const hooks of this.hooks) {
      try {
        call(hooks);
      } catch (error) {
        this.log.error({ err: error }, "A command's hook failed");
      }
    }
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
    this.writer.commit(draft);
  }
}
