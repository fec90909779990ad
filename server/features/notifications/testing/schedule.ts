// The chains, the pauses and the outbox at their real pace, on a real station. Use it with fake timers.

import { vi } from 'vitest';
import { EMPTY_BATCH } from '../../../station/api';
import { inFeature } from '../../../testing/features';
import { MemoryDisk } from '../../../testing/memory-disk';
import { scriptedStation } from '../../../testing/scripted-station';
import { Chains, CHAINS } from '../timers';
import { messageOf } from '../message';
import { Outbox, OUTBOX } from '../queue';
import { PACE } from '../pace';
import { Pauses, TAKINGS } from '../pauses';

const AROUND = { site: 'Mill', timeZone: 'UTC', language: 'en' };

/** One rule for all, with a step at each of `afterSeconds`. `past` is what an earlier run's `stored()` gave. */
export function schedule(afterSeconds = [0], past = { events: [], records: [] }) {
  const d = scriptedStation({ events: past.events });
  const disk = new MemoryDisk();
  disk.store({ ...EMPTY_BATCH, records: past.records });
  const { created: openRecords, entries } = inFeature(d.station, (context) => context.openRecords, { disk });
  const began = performance.now();
  /** `answer` gives the failure, if any, or a promise of it. Each attempt has its message, and `at` in seconds. */
  const server = { answer: () => undefined, attempts: [], taken: [] };
  async function send(_, digest) {
    const attempt = { ...messageOf(digest(), AROUND), at: (performance.now() - began) / 1000 };
    server.attempts.push(attempt);
    const failure = await server.answer(attempt);
    if (!failure) server.taken.push(attempt);
    return failure;
  }
  const chains = new Chains(d.station, openRecords(CHAINS), new Pauses(d.station, openRecords(TAKINGS)));
  const outbox = new Outbox(d.station, openRecords(OUTBOX), chains, send, PACE);
  const steps = afterSeconds.map((afterSeconds) => ({ afterSeconds, channel: 'hook' }));
  const rules = [{ categories: ['alarm', 'prealarm', 'fault'], panels: ['main'], steps }];
  const looking = setInterval(() => {
    for (const due of chains.takeDue(rules)) outbox.add(due);
    outbox.work();
  }, PACE.lookMs);
  d.annex.up();
  d.main.host.linkUp();
  if (past.events.length === 0) d.main.up();
  return {
    ...{ ...d, server, outbox, entries },
    fire: (address, state = 'local-alarm', more = {}) => d.main.begin(address, state, 'alarm', more),
    pass: (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000),
    told: () => server.taken.map(({ events }) => events.map(({ address }) => address).join()),
    /** Ends this run. */
    stored() {
      clearInterval(looking);
      return { events: d.station.image.all(), records: disk.beginRun().records };
    },
  };
}
