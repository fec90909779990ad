// Which units can be reached, and which of their sectors are known.
//
// - A unit is `offline` while it cannot be reached, `syncing` until each sector has been read since, else `online`.
// - Polls that only check (every ten minutes, after a burst, on Refresh) leave the status alone.
// - A tentative sector is one that the unit may not have. Its silence is no fault, and ends nothing.

import { isAlarm } from '@/lib/model/category';
import { PANEL_ADDRESS, type Contact, type PanelStatus } from '@/lib/model/panel';
import { text } from '@/lib/words/text';
import type { DriverHost, Observation, Request, Standing, Timer } from '../driver';
import { AddressWatch } from './address-watch';
import { OFFLINE_SLOT } from './codes';
import { originOf } from './interpret';
import type { Target, Urgency } from './poll-queue';
import { Poller, type Doubt, type Outcome } from './poller';
import { PresenceWatch } from './presence';
import { backOnline, leftOut, syncFault } from './reconcile';
import type { Unit } from './unit';
import type { Units } from './units';

export interface NetworkOptions {
  syncMs: number;
  bufferSize: number;
  /** Set where the gateway does not watch its units. */
  presenceMs: number | undefined;
  requestWaits(): void;
  /** Telegrams of this unit that no poll repeats may have been lost. */
  mayHaveMissed(unit: Unit): void;
}

/** How far a reachable unit's sectors have been read. */
interface Knowledge {
  unread: Set<string>;
  doubts: Map<string, Doubt>;
  refreshes: Request[];
}

export class Network {
  readonly poller: Poller;
  private readonly presence: PresenceWatch | undefined;
  private readonly addresses: AddressWatch;
  private readonly reachable = new Map<Unit, Knowledge>();
  private readonly retry: Timer;
  private up = false;

  constructor(
    private readonly host: DriverHost,
    private readonly units: Units,
    private readonly options: NetworkOptions,
  ) {
    const { syncMs, bufferSize, presenceMs } = options;
    this.addresses = new AddressWatch(host, syncMs, () => this.poller.isBusy());
    this.poller = new Poller(
      {
        read: (target, outcome) => this.read(target, outcome),
        overflowed: () => this.overflowed(),
        flooded: () => {
          this.read({ unit: units.gateway, sector: 'Z' }, { type: 'flooded' });
          this.overflowed();
        },
        requestWaits: ({ unit }) => {
          if (units.isConfigured(unit, 'Z')) this.addresses.asked(unit);
          options.requestWaits();
        },
        isTentative: (target) => this.isTentative(target),
      },
      host.timer(() => this.poller.timeout()),
      syncMs,
      bufferSize,
    );
    const watcher = { changed: () => this.review(), mayForget: (unit: Unit) => this.mayForget({ unit, sector: 'Z' }) };
    this.presence = presenceMs === undefined ? undefined : new PresenceWatch(host, presenceMs, watcher);
    this.retry = host.timer(() => {
      for (const [unit, { doubts }] of this.reachable) this.check(unit, [...doubts.keys()]);
    });
  }

  linkUp(): void {
    this.up = true;
    this.review();
  }

  linkDown(): void {
    this.up = false;
    this.poller.cancel();
    this.retry.stop();
    this.review();
  }

  /** Call whenever a unit or an `offline` may have come or gone. */
  review(): void {
    for (const unit of this.units.all()) {
      const reachable = this.up && (unit === this.units.gateway || ![this.units.gateway, unit].some(this.isOffline));
      if (reachable === this.reachable.has(unit)) continue;
      if (reachable) this.gain(unit);
      else this.lose(unit);
    }
  }

  /** The unit itself has spoken. */
  heard(unit: Unit): void {
    if (this.units.isConfigured(unit, 'Z')) this.addresses.heard(unit);
    if (unit === this.units.gateway || !this.up) return;
    this.presence?.heard(unit);
    // If it counts as offline, the gateway's telegram that it is back was lost. A poll of the gateway settles that.
    const isAsked = this.poller.remaining(this.units.gateway).length > 0;
    if (!this.reachable.has(unit) && !isAsked) this.check(this.units.gateway, ['Z'], 'now');
  }

  /** Nothing that we knew of the unit can be relied on. */
  resync(unit: Unit): void {
    const knowledge = this.reachable.get(unit);
    if (!knowledge) return;
    knowledge.unread = new Set(unit.sectors);
    this.host.report({ observations: this.status(unit) });
    this.options.mayHaveMissed(unit);
    this.poller.add(unit, unit.sectors, 'sync');
  }

  check(unit: Unit, sectors: readonly string[] = unit.sectors, urgency: Urgency = 'check'): void {
    if (this.reachable.has(unit)) this.poller.add(unit, sectors, urgency);
  }

  checkAll(): void {
    for (const unit of this.units.all()) this.check(unit);
  }

  /** A gateway's refresh covers its network, and is confirmed by its own frame. */
  refresh(unit: Unit, request: Request): void {
    if (!request.mayLeave()) return;
    this.reachable.get(unit)?.refreshes.push(request);
    this.check(unit, unit.sectors, 'now');
    if (unit === this.units.gateway) for (const other of this.units.controlUnits()) this.check(other);
  }

  /** A technician has ended this unit's `offline`. */
  dismissed(unit: Unit): void {
    if (!this.mayForget({ unit, sector: 'Z' })) return this.review();
    this.units.forget(unit, 'Z');
    this.drop(unit);
  }

  parts(unit: Unit): Contact['parts'] {
    const knowledge = this.reachable.get(unit);
    const reading = this.poller.remaining(unit);
    const sectors = unit.sectors.filter(
      (sector) => knowledge?.unread.has(sector) || !this.isTentative({ unit, sector }),
    );
    return sectors.map((name) => {
      if (reading.includes(name)) return { name, state: 'reading' };
      return {
        name,
        state: !knowledge || knowledge.unread.has(name) || knowledge.doubts.has(name) ? 'unread' : 'read',
      };
    });
  }

  private readonly isOffline = (unit: Unit): boolean =>
    this.host.standing({ panel: unit.id, address: PANEL_ADDRESS, slot: OFFLINE_SLOT }).length > 0;

  private gain(unit: Unit): void {
    this.reachable.set(unit, { unread: new Set(), doubts: new Map(), refreshes: [] });
    if (unit !== this.units.gateway) this.presence?.watch(unit);
    this.resync(unit);
  }

  private lose(unit: Unit): void {
    this.reachable.delete(unit);
    this.presence?.unwatch(unit);
    this.addresses.unwatch(unit);
    this.poller.cancel(unit);
    this.host.report({ observations: this.status(unit) });
  }

  private read(target: Target, outcome: Outcome): void {
    const { unit, sector } = target;
    const knowledge = this.reachable.get(unit);
    if (!knowledge) return;
    const observations: Observation[] = [];
    if (outcome.type === 'whole') {
      knowledge.doubts.delete(sector);
      observations.push(leftOut(target, outcome.stood));
      if (unit === this.units.gateway && !this.presence) {
        observations.push(...backOnline(this.units.controlUnits(), outcome.stood));
      }
    } else if (outcome.type === 'silent' && this.isTentative(target)) {
      knowledge.doubts.delete(sector);
      knowledge.unread.delete(sector);
    } else if (outcome.type === 'silent' && this.mayForget(target)) {
      if (this.units.forget(unit, sector) === 'unit') return this.drop(unit);
      knowledge.doubts.delete(sector);
      observations.push(leftOut(target, new Set()));
    } else {
      knowledge.doubts.set(sector, outcome.type);
      this.retry.start(2 * this.options.syncMs);
    }
    const remaining = this.poller.remaining(unit);
    if (knowledge.doubts.get(sector) !== 'silent' && !remaining.includes(sector)) knowledge.unread.delete(sector);
    if (knowledge.doubts.size > 0 || knowledge.unread.size === 0)
      observations.push(this.addresses.faultOf(unit) ?? syncFault(unit, knowledge.doubts));
    this.host.report({
      observations: [...observations, ...this.status(unit)],
      cause: text('cerberus.poll', { sector }),
    });
    if (remaining.length === 0) this.finishRefreshes(knowledge);
    this.review();
  }

  private finishRefreshes({ refreshes, doubts }: Knowledge): void {
    for (const request of refreshes.splice(0)) {
      if (doubts.size === 0) request.settle('confirmed');
      else request.settle('failed', text('cerberus.sectors-unread', { sectors: [...doubts.keys()].join(', ') }));
    }
  }

  private isTentative(target: Target): boolean {
    const where = (event: Standing): boolean => originOf(event)?.sector === target.sector;
    return this.units.isUnproven(target) && this.host.standing({ panel: target.unit.id, where }).length === 0;
  }

  /** One stray telegram must not leave a fault for ever. But silence never ends an alarm. */
  private mayForget({ unit, sector }: Target): boolean {
    if (this.units.isConfigured(unit, sector)) return false;
    const alarms = this.host.standing({ panel: unit.id, where: ({ category }) => isAlarm(category) });
    return !alarms.some((alarm) => sector === 'Z' || originOf(alarm)?.sector === sector);
  }

  private drop(unit: Unit): void {
    this.lose(unit);
    const cause = text('cerberus.unit-forgotten');
    this.host.report({ observations: [{ type: 'forgotten', panel: unit.id }], cause });
  }

  /** An overfull sector waits for its retry: polling it at once would fill the buffer again, without end. */
  private overflowed(): void {
    for (const unit of this.units.all()) {
      const fits = (sector: string): boolean => this.reachable.get(unit)?.doubts.get(sector) !== 'cut';
      this.options.mayHaveMissed(unit);
      this.check(unit, unit.sectors.filter(fits));
    }
  }

  /** None for the gateway: `linkUp` and `linkDown` of the host set its status. */
  private status(unit: Unit): Observation[] {
    if (unit === this.units.gateway) return [];
    const knowledge = this.reachable.get(unit);
    const status: PanelStatus = !knowledge ? 'offline' : knowledge.unread.size > 0 ? 'syncing' : 'online';
    return [{ type: 'status', panel: unit.id, status }];
  }
}
