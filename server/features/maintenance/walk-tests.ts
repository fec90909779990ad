// A walk test only watches: whatever a panel calls an alarm during one is an alarm like any other. Its commands are the
// technician's own, given at the tap that starts or ends it.

import { randomUUID } from 'node:crypto';
import type { NewWalkTest, WalkTestEnd } from '@/lib/api/maintenance';
import type { Command } from '@/lib/model/command';
import type { StationEvent } from '@/lib/model/event';
import { WALKED_KINDS, type WalkedZone, type WalkTest } from '@/lib/model/maintenance';
import { pointKey } from '@/lib/model/point';
import type { Identity } from '@/lib/model/role';
import { meaningOf } from '@/lib/model/states';
import type { Text } from '@/lib/model/text';
import { english, named, text } from '@/lib/words/text';
import { stationEntry } from '../../journal/station-entry';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/api';
import type { Remote } from '../../storage/remote';
import type { FeatureContext } from '../feature';
import type { MaintenanceJobs } from './jobs';
import { Walk } from './walk';
import type { WalkStore } from './walk-store';

const USUAL_MS = 4 * 3_600_000;
const RETRY_MS = 2000;
const REASON = text('walk-test.reason');

export class WalkTests {
  private readonly station: Station;
  /** The highest `order` heard. An event at or below it is not new: it was only acknowledged or changed. */
  private lastOrder: number;
  /** The ids of the tests with ticks that the consoles have not been told of. */
  private readonly ticked = new Set<string>();
  /** By `pointKey`: the zones whose test command is being submitted. */
  private readonly starting = new Set<string>();
  /** On the monotonic clock. */
  private nextSaveAt = 0;

  constructor(
    private readonly context: FeatureContext,
    private readonly store: WalkStore,
    private readonly worker: Remote<MaintenanceJobs>,
  ) {
    this.station = context.station;
    this.lastOrder = this.station.image.all().reduce((last, { order }) => Math.max(last, order), 0);
    this.station.subscribe(({ events }) => {
      for (const event of events.filter(({ order }) => order > this.lastOrder)) this.hear(event);
    });
  }

  reasonCodeOf(command: Command): Text | undefined {
    return command.action === 'test' && this.starting.has(pointKey(command)) ? REASON : undefined;
  }

  /** The record is written first, so no zone is put in test for a walk test that could not be stored. */
  async start({ panel, zones: asked, until, ...conditions }: NewWalkTest, who: Identity): Promise<WalkTest> {
    const addresses = [...new Set(asked)];
    // Also here, so that a refusal does not wait for the worker.
    for (const address of addresses) this.zoneOf(panel, address);
    const detectors = await this.worker.detectorsIn((await this.context.pointLists.of(panel)).json.bytes, addresses);
    const walk = await this.store.add(() =>
      Walk.begin(
        { id: randomUUID(), panel, user: who.name, startedAt: new Date().toISOString(), endedAt: null },
        addresses.map((address, n) => ({ ...this.zoneOf(panel, address), detectors: detectors[n] ?? [] })),
      ),
    );
    const test = walk.record();
    const ours = test.zones.filter(({ wasInTest }) => !wasInTest);
    const more = { reason: english(REASON), until: until ?? new Date(Date.now() + USUAL_MS).toISOString() };
    for (const { address } of ours) this.starting.add(pointKey({ panel, address }));
    const refusals = await this.command('test', panel, ours, { ...conditions, ...more }, who);
    for (const { address } of ours) this.starting.delete(pointKey({ panel, address }));
    if (refusals[0] && refusals.length === ours.length) {
      await this.store.remove(test.id);
      throw refusals[0];
    }
    await this.note(panel, text('walk-test.began', { zones: test.zones.map(({ name }) => named(name)) }), who);
    return walk.record();
  }

  /**
   * If a command is refused, the test goes on. A command that fails later leaves its zone listed as in test, with its end
   * time. The commands go before the record is written, so a failing disk keeps no zone in test.
   */
  async end(id: string, conditions: WalkTestEnd, who: Identity): Promise<WalkTest> {
    const { panel, zones, endedAt } = await this.store.get(id);
    if (endedAt) return this.store.get(id);
    const ours = zones.filter(({ address, wasInTest }) => !wasInTest && this.isInTest(panel, address));
    // A CZ10 ignores On for the 10 s that a test alarm lasts (CS10 manual, 4.2.2).
    const busy = ours.find(({ address }) =>
      this.station.image.standing({ panel, address }).some(({ state }) => state === 'test-alarm'),
    );
    if (busy) throw new Refusal(409, 'test-alarm', text('walk-test.wait', { zone: named(busy.name) }));
    const [refusal] = await this.command('end-test', panel, ours, conditions, who);
    if (refusal) throw refusal;
    const ended = await this.store.end(id).catch(() => {
      throw new Refusal(503, 'storage', text('walk-test.end-not-stored'));
    });
    if (ended) await this.note(panel, text('walk-test.ended', { tested: ended.tested, all: ended.all }), who);
    return this.store.get(id);
  }

  /** For a timer, so that a flood of ticks is one message to the consoles and one write. */
  async work(): Promise<void> {
    for (const id of this.ticked) this.context.consoles.stale('walk-tests', id);
    this.ticked.clear();
    if (performance.now() < this.nextSaveAt || !this.store.hasUnsaved) return;
    this.nextSaveAt = Infinity;
    // The ticks stay in memory for the next try, and the station shows a failing disk as a fault of its own.
    this.nextSaveAt = await this.store.saveTicks().then(
      () => 0,
      () => performance.now() + RETRY_MS,
    );
  }

  /** Refuses a zone that cannot be tested now. */
  private zoneOf(panel: string, address: string): Omit<WalkedZone, 'detectors'> {
    const point = this.station.panels.point(panel, address);
    if (!point) throw new Refusal(404, 'no-such-point', text('station.no-such-point', { panel, address }));
    const zone = named(point.name);
    if (!WALKED_KINDS.includes(point.kind) || !point.actions.includes('test'))
      throw new Refusal(409, 'no-zone', text('walk-test.no-zone', { zone }));
    if ([...this.store.running.values()].some((walk) => walk.head.panel === panel && walk.hasZone(address)))
      throw new Refusal(409, 'taken', text('walk-test.taken', { zone }));
    // On some panels test replaces off, so the end of the test would switch the zone on while people work there.
    const isOff = this.station.image
      .standing({ panel, address })
      .some(({ category, collective }) => category === 'disabled' && !collective);
    if (isOff) throw new Refusal(409, 'off', text('walk-test.off', { zone }));
    return { address, name: point.name, testedAt: null, wasInTest: this.isInTest(panel, address) };
  }

  private isInTest(panel: string, address: string): boolean {
    return this.station.image.standing({ panel, address }).some(({ category }) => category === 'test');
  }

  /** Gives the command to each zone, and returns the refusals. */
  private async command(
    action: 'test' | 'end-test',
    panel: string,
    zones: WalkedZone[],
    more: object,
    who: Identity,
  ): Promise<Error[]> {
    const results = await Promise.allSettled(
      zones.map(({ address }) => this.station.commands.submit({ action, panel, address, ...more }, who)),
    );
    return results.filter((result) => result.status === 'rejected').map(({ reason }) => reason as Error);
  }

  private hear(event: StationEvent): void {
    const { panel, state, category, collective, order } = event;
    this.lastOrder = Math.max(this.lastOrder, order);
    if (collective || !(meaningOf(state).detectorResponds || category === 'alarm')) return;
    for (const [id, walk] of this.store.running) {
      if (walk.head.panel !== panel || !walk.tick(event)) continue;
      this.store.outdate(id);
      this.ticked.add(id);
    }
  }

  private note(panel: string, said: Text, { name }: Identity): Promise<void> {
    return this.context.journal.add(stationEntry('walk-test', said, { panel, user: name }));
  }
}
