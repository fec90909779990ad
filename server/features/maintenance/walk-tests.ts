// A walk test only watches: whatever a panel calls an alarm during one is an alarm like any other. Its commands are the
// technician's own, given at the tap that starts or ends it.

import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { NewWalkTest, WalkTestEnd } from '@/lib/api/maintenance';
import type { NewEntry } from '@/lib/model/entry';
import type { StationEvent } from '@/lib/model/event';
import { toBeTested, WALKED_KINDS, type WalkedZone, type WalkSummary, type WalkTest } from '@/lib/model/maintenance';
import type { Point } from '@/lib/model/point';
import type { Identity } from '@/lib/model/role';
import type { RecordStore } from '../../journal/record-store';
import { stationEntry } from '../../journal/station-entry';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/api';
import type { FeatureContext } from '../feature';

const USUAL_MS = 4 * 3_600_000;
/** The history keeps the figures of older ones. */
const RECORDS_KEPT = 500;

export class WalkTests {
  private readonly tests: RecordStore<WalkTest>;
  /** By panel and address. */
  private readonly tested: RecordStore<string>;
  private readonly running = new Map<string, WalkTest>();
  private lastOrder: number;

  constructor(
    private readonly station: Station,
    openRecords: FeatureContext['openRecords'],
    private readonly changed: () => void,
  ) {
    this.tests = openRecords({ name: 'walk-tests', version: 1, schema: z.custom<WalkTest>() });
    this.tested = openRecords({ name: 'tested', version: 1, schema: z.string() });
    for (const test of this.tests.values()) if (!test.endedAt) this.running.set(test.id, structuredClone(test));
    this.lastOrder = station.image.all().reduce((last, { order }) => Math.max(last, order), 0);
    station.subscribe(({ events }) => {
      for (const event of events.filter(({ order }) => order > this.lastOrder)) this.hear(event);
    });
  }

  /** The newest first. */
  summaries(): WalkSummary[] {
    return this.tests
      .values()
      .map(({ zones, ...test }) => ({ ...test, ...countsOf({ zones }) }))
      .sort((a, b) => b.startedAt.localeCompare(a.startedAt));
  }

  get(id: string): WalkTest {
    const test = this.running.get(id) ?? this.tests.get(id);
    if (!test) throw new Refusal(404, 'no-such-test', 'There is no such walk test.');
    return test;
  }

  testedAt(panel: string, address: string): string | null {
    return this.tested.get(`${panel} ${address}`) ?? null;
  }

  async start({ panel, zones: addresses, until, ...conditions }: NewWalkTest, who: Identity): Promise<WalkTest> {
    const points = this.station.panels.points(panel);
    const zones = [...new Set(addresses)].map((address) => this.zoneOf(panel, address, points));
    const test = { id: randomUUID(), panel, user: who.name, startedAt: new Date().toISOString(), endedAt: null, zones };
    const more = { reason: 'Walk test', until: until ?? new Date(Date.now() + USUAL_MS).toISOString() };
    this.running.set(test.id, test);
    const { given, refusal } = await this.command(
      'test',
      test,
      zones.filter(({ wasInTest }) => !wasInTest),
      { ...conditions, ...more },
      who,
    );
    if (refusal && given === 0) {
      this.running.delete(test.id);
      throw refusal;
    }
    for (const { id } of this.summaries()
      .filter(({ endedAt }) => endedAt)
      .slice(RECORDS_KEPT - 1))
      void this.tests.set(id, undefined);
    await this.store(test, this.entryOf(test, `Began a walk test: ${zones.map(({ name }) => name).join(', ')}`, who));
    return test;
  }

  /** It goes on if a command is refused. One that fails later leaves its zone listed as in test, with its end time. */
  async end(id: string, conditions: WalkTestEnd, who: Identity): Promise<WalkTest> {
    const test = this.get(id);
    if (test.endedAt) return test;
    const ours = test.zones.filter(({ address, wasInTest }) => !wasInTest && this.isInTest(test.panel, address));
    // A CZ10 ignores On for the 10 s that a test alarm lasts (CS10 manual, 4.2.2).
    const busy = ours.find(({ address }) =>
      this.station.image.standing({ panel: test.panel, address }).some(({ state }) => state === 'test-alarm'),
    );
    if (busy) throw new Refusal(409, 'test-alarm', `Wait a few seconds, until the test alarm is over: ${busy.name}`);
    const { refusal } = await this.command('end-test', test, ours, conditions, who);
    if (refusal) throw refusal;
    if (!this.running.delete(id)) return test;
    test.endedAt = new Date().toISOString();
    const { tested, all } = countsOf(test);
    await this.store(test, this.entryOf(test, `Ended a walk test. Tested: ${tested} of ${all}`, who));
    return test;
  }

  private zoneOf(panel: string, address: string, points: Point[]): WalkedZone {
    const zone = this.station.panels.point(panel, address);
    if (!zone) throw new Refusal(404, 'no-such-point', `Panel ${panel} has no point ${address}.`);
    const { name } = zone;
    if (!WALKED_KINDS.includes(zone.kind) || !zone.actions.includes('test'))
      throw new Refusal(409, 'no-zone', `This is no zone or group with a test: ${name}`);
    const isWalked = [...this.running.values()].some(
      (test) => test.panel === panel && test.zones.some((each) => each.address === address),
    );
    if (isWalked) throw new Refusal(409, 'taken', `This is in another walk test: ${name}`);
    // Test takes the place of off on some panels, so the end of the test would switch it on under people at work.
    const isOff = this.station.image
      .standing({ panel, address })
      .some(({ category, collective }) => category === 'disabled' && !collective);
    if (isOff) throw new Refusal(409, 'off', `This is switched off, and cannot be tested: ${name}`);
    const detectors = points
      .filter(
        ({ parent, group, kind, absent }) => (parent === address || group === address) && kind !== 'output' && !absent,
      )
      .map((each) => ({ address: each.address, name: each.name, testedAt: null }));
    return { address, name, testedAt: null, wasInTest: this.isInTest(panel, address), detectors };
  }

  private isInTest(panel: string, address: string): boolean {
    return this.station.image.standing({ panel, address }).some(({ category }) => category === 'test');
  }

  private async command(
    action: 'test' | 'end-test',
    { panel }: WalkTest,
    zones: WalkedZone[],
    more: object,
    who: Identity,
  ): Promise<{ given: number; refusal: Error | undefined }> {
    const results = await Promise.allSettled(
      zones.map(({ address }) => this.station.commands.submit({ action, panel, address, ...more }, who)),
    );
    const refused = results.filter((result) => result.status === 'rejected');
    return { given: results.length - refused.length, refusal: refused[0]?.reason as Error | undefined };
  }

  private hear({ panel, address, name, ancestors, state, category, collective, raisedAt, order }: StationEvent): void {
    this.lastOrder = Math.max(this.lastOrder, order);
    if (collective || !(state === 'test-alarm' || state === 'active' || category === 'alarm')) return;
    for (const test of this.running.values()) {
      const zone =
        test.panel === panel ? test.zones.find((each) => [address, ...ancestors].includes(each.address)) : undefined;
      if (!zone) continue;
      let point = [zone, ...zone.detectors].find((each) => each.address === address);
      if (!point) zone.detectors.push((point = { address, name, testedAt: null }));
      if (point.testedAt) continue;
      point.testedAt = raisedAt;
      void this.tested.set(`${panel} ${address}`, raisedAt);
      void this.store(test);
    }
  }

  private store(test: WalkTest, ...entries: NewEntry[]): Promise<void> {
    const stored = this.tests.set(test.id, test, ...entries);
    this.changed();
    return stored;
  }

  private entryOf({ panel }: WalkTest, text: string, { name }: Identity): NewEntry {
    return stationEntry('walk-test', text, { panel, user: name });
  }
}

function countsOf(test: Pick<WalkTest, 'zones'>): { tested: number; all: number } {
  const points = toBeTested(test);
  return { tested: points.filter(({ testedAt }) => testedAt).length, all: points.length };
}
