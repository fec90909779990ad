import { isDeepStrictEqual } from 'node:util';
import type { Logger } from 'pino';
import type { StationEvent } from '@/lib/model/event';
import type { Change } from '@/lib/model/live';
import { PANEL_ADDRESS, STATION_ID } from '@/lib/model/panel';
import type { ListedPoint } from '@/lib/model/point-list';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import { keptAtStation, type Condition, type Observation, type DriverUpdate } from '../protocols/driver';
import { Commands } from './commands';
import { Draft } from './draft';
import { Handling } from './handling';
import { Image, newEvent, shown, type OpenEvent } from './image';
import { Panels, type Link } from './panels';
import type { DriverMemory, Past, Recorder, StoredCommand } from './recorder';
import { acknowledgeAtPanel, begin, dismiss, end, markLastKnown, type Step } from './rules';

export type FaultTraits = { address?: string } & Partial<
  Pick<Condition, 'slot' | 'endsWhenAcknowledged' | 'dismissible' | 'origin'>
>;

/** The live process image. Every change is shown first and stored second. */
export class StationCore {
  readonly image = new Image();
  readonly panels: Panels;
  readonly commands: Commands;
  readonly handling: Handling = new Handling(this);
  private readonly listeners = new Set<(change: Change) => void>();
  /** The change that raised each event of this run. */
  private readonly raisedIn = new Map<string, number>();
  private readonly firstSeq: number;
  /** Until the first `adopt` has taken them on. */
  private pastCommands: StoredCommand[];
  private seq: number;
  private order = 0;

  constructor(
    private readonly recorder: Recorder,
    private readonly log: Logger,
    past: Past,
  ) {
    this.commands = new Commands(this, log);
    this.pastCommands = past.commands;
    this.seq = this.firstSeq = past.firstSeq;
    this.panels = new Panels(past.firstSeq);
    for (const event of past.events) {
      this.image.put(event);
      this.order = Math.max(this.order, event.order);
    }
  }

  /** From now on these are the links. The panels of any other must be offline already. */
  adopt(links: Link[]): void {
    this.fit(links);
    const draft = new Draft();
    this.commands.restore(this.pastCommands, draft);
    this.pastCommands = [];
    this.commit(draft);
  }

  private fit(links: Link[]): void {
    const draft = new Draft({ cause: text('station.not-in-site-file') });
    const isCurrent = (panel: string): boolean => links.some((link) => link === this.panels.link(panel));
    for (const link of links.filter(({ id }) => !isCurrent(id))) {
      for (const info of link.driver.panels()) this.panels.describe(info, link, draft);
    }
    for (const { id } of this.panels.all()) if (!isCurrent(id)) this.panels.forget(id, draft);
    for (const event of this.image.all()) {
      if (event.panel === STATION_ID || this.panels.get(event.panel)) {
        this.rename(event, draft);
      } else if (!links.some(({ id }) => new RegExp(`^${id}-\\d+$`).test(event.panel))) {
        this.take([dismiss(event)], draft);
      } else if (event.active) {
        // Nobody has removed a panel that was never in the file, so its alarm still waits for a person.
        this.take([end(event)], draft);
      }
    }
    this.commit(draft);
  }

  list(rows: ListedPoint[]): void {
    const draft = new Draft();
    for (const row of rows) this.panels.listings.put(row);
    const panels = new Set(rows.map(({ panel }) => panel).filter((id) => this.panels.get(id)));
    for (const panel of panels) this.panels.revise(panel, draft);
    for (const event of this.image.all()) if (panels.has(event.panel)) this.rename(event, draft);
    this.commit(draft);
  }

  events(): StationEvent[] {
    return this.image.all().map(shown);
  }

  subscribe(listener: (change: Change) => void): void {
    this.listeners.add(listener);
  }

  get currentSeq(): number {
    return this.seq;
  }

  isOfThisRun(seq: number): boolean {
    return seq >= this.firstSeq && seq <= this.seq;
  }

  wasRaisedAfter(event: OpenEvent, seq: number): boolean {
    return (this.raisedIn.get(event.id) ?? this.firstSeq) > seq;
  }

  /** An observation that throws holds up no other. The first error is thrown once all is shown. */
  apply(link: Link, reports: DriverUpdate | DriverUpdate[], memories: DriverMemory[], stored?: () => void): void {
    const draft = new Draft();
    for (const memory of memories) draft.memories.push(memory);
    const errors: unknown[] = [];
    for (const report of [reports].flat()) {
      draft.begin(report);
      for (const observation of report.observations) {
        try {
          this.observe(observation, link, draft);
        } catch (error) {
          errors.push(error);
        }
      }
      draft.keepMessage((panel, address) => this.panels.naming(panel, address).name);
    }
    this.commit(draft, stored);
    if (errors.length > 0) throw errors[0];
  }

  setOwnFault(state: string, detail: Text | null, { address = PANEL_ADDRESS, ...traits }: FaultTraits = {}): void {
    const draft = new Draft();
    const condition = { ...keptAtStation(state, 'fault', detail), ...traits };
    if (detail !== null) this.begin(STATION_ID, address, condition, draft);
    else this.take(this.image.standing({ panel: STATION_ID, address, slot: condition.slot }).map(end), draft);
    this.commit(draft);
  }

  closeOwnFault(fault: OpenEvent, user?: string): void {
    const draft = new Draft();
    if (fault.panel === STATION_ID) this.take([dismiss(fault)], draft, user);
    this.commit(draft);
  }

  take(steps: Step[], draft: Draft, user?: string): void {
    for (const step of steps) {
      const { kind, closes } = step;
      const person = user ?? this.commands.personBehind(step);
      const event =
        kind === 'acknowledged' ? { ...step.event, handler: step.event.handler ?? person ?? null } : step.event;
      if (closes) this.image.remove(event);
      else this.image.put(event);
      if (closes) this.raisedIn.delete(event.id);
      else if (kind === 'raised') this.raisedIn.set(event.id, this.seq + 1);
      draft.add(event === step.event ? step : { ...step, event }, person);
    }
    this.commands.follow(steps, draft);
  }

  commit(draft: Draft, stored?: () => void): void {
    const change = draft.change(this.seq + 1);
    if (change) this.publish(change);
    const batch = draft.batch();
    if (batch) this.recorder.record(batch, stored);
    else stored?.();
  }

  private observe(observation: Observation, link: Link, draft: Draft): void {
    switch (observation.type) {
      case 'began':
        return this.begin(observation.panel, observation.address, observation.condition, draft, observation.news);
      case 'ended':
        return this.take(this.image.standing(observation.scope).map(end), draft);
      case 'acknowledged':
        return this.take(this.image.standing(observation.scope).flatMap(acknowledgeAtPanel), draft);
      case 'last-known':
        return this.take(this.image.standing(observation.scope).flatMap(markLastKnown), draft);
      case 'value':
        return this.panels.setValue(observation, draft);
      case 'indications':
        return this.panels.setIndications(observation.panel, observation.indications, draft);
      case 'status':
        if (observation.status === 'offline') this.commands.abandon(observation.panel, draft);
        return this.panels.setStatus(observation.panel, observation.status, draft);
      case 'described':
        this.panels.describe(observation.panel, link, draft);
        return observation.renamed
          ?.flatMap((address) => this.image.at(observation.panel.id, address))
          .forEach((event) => this.rename(event, draft));
      case 'forgotten':
        this.take(this.image.standing({ panel: observation.panel }).map(end), draft);
        return this.panels.forget(observation.panel, draft);
    }
  }

  private begin(panel: string, address: string, condition: Condition, draft: Draft, isNews = false): void {
    const raise = (): OpenEvent =>
      newEvent(
        { panel, address, raisedAt: draft.at, order: ++this.order },
        this.panels.naming(panel, address),
        condition,
      );
    this.take(begin(this.image.at(panel, address), condition, raise, isNews), draft);
  }

  private rename(event: OpenEvent, draft: Draft): void {
    const renamed = { ...event, ...this.panels.naming(event.panel, event.address) };
    if (!isDeepStrictEqual(renamed, event)) this.take([{ kind: 'revised', event: renamed, closes: false }], draft);
  }

  private publish(change: Change): void {
    this.seq = change.seq;
    for (const listener of this.listeners) {
      try {
        listener(change);
      } catch (error) {
        this.log.error({ err: error }, 'A listener failed on a change');
      }
    }
  }
}
