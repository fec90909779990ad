// Features on a real host, beside a scripted station.

import { pino } from 'pino';
import { onTestFinished } from 'vitest';
import type { FeatureContext } from '../features/feature';
import { FeatureHost } from '../features/host';
import { Journal } from '../journal/journal';
import { PointLists } from '../web/point-lists';
import { MemoryDisk } from './memory-disk';

/** `disk` is that of an earlier run, for a restart. `parts` take the place of the host's usual ones. */
export function hostFeatures(station, features, { disk = new MemoryDisk(), ...parts } = {}) {
  const log = pino({ level: 'silent' });
  const entries = [];
  const stale = [];
  const people = { watching: 0 };
  const journal = new Journal(async () => 0, log);
  const record = journal.record.bind(journal);
  // At once, so that a test on paused time need not wait for it.
  journal.record = (batch, stored) => {
    disk.store(batch);
    entries.push(...batch.entries);
    record(batch, stored);
  };
  const host = new FeatureHost(features, {
    ...{ station, log, journal, recorder: journal, records: disk.beginRun().records },
    ...{
      monitors: new Map(),
      pointLists: new PointLists(station),
      dataFolder: '.',
    },
    consoles: { stale: (topic) => stale.push(topic), watchers: () => people.watching },
    ...parts,
  });
  onTestFinished(() => host.stop());
  return { host, disk, entries, stale, people };
}

/** For a test of a feature's insides: `create` gets what a feature would. */
export function inFeature<T>(station, create: (context: FeatureContext) => T, parts = {}) {
  let context;
  const hosted = hostFeatures(station, [{ name: 'test', create: (given) => ((context = given), {}) }], parts);
  hosted.host.start({});
  return { ...hosted, created: create(context) };
}
