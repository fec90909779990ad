// The timers, the pauses and the queues at their real pace, on a real station. Use it with fake timers.

import { vi } from 'vitest';
import { verbatim } from '@/lib/words/text';
import { EMPTY_BATCH } from '../../../station/api';
import { inFeature } from '../../../testing/features';
import { MemoryDisk } from '../../../testing/memory-disk';
import { scriptedStation } from '../../../testing/scripted-station';
import { messageOf } from '../message';
import { OpenAlarms } from '../open-alarms';
import { PACE } from '../pace';
import { Pauses } from '../pauses';
import { Queues } from '../queue';
import { QUEUES, TAKINGS, TIMERS } from '../records';
import { EscalationTimers } from '../timers';

const SITE = { site: 'Mill', timeZone: 'UTC', language: 'en' };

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
    const attempt = { ...messageOf(digest(), SITE), at: (performance.now() - began) / 1000 };
    server.attempts.push(attempt);
    const failure = await server.answer(attempt);
    if (!failure) server.taken.push(attempt);
    return failure && { ...failure, problem: verbatim(failure.problem) };
  }
  const alarms = new OpenAlarms(d.station);
  const timers = new EscalationTimers(
    d.station,
    alarms,
    openRecords(TIMERS),
    new Pauses(d.station, alarms, openRecords(TAKINGS)),
  );
  const queues = new Queues(d.station, alarms, openRecords(QUEUES), timers, send, PACE);
  const steps = afterSeconds.map((afterSeconds) => ({ afterSeconds, channel: 'hook' }));
  timers.setRules([{ categories: ['alarm', 'prealarm', 'fault'], panels: ['main'], steps }]);
  const looking = setInterval(() => {
    for (let parts = timers.partsToReview(); parts > 0; parts--) for (const due of timers.takeDue()) queues.add(due);
    queues.work();
  }, PACE.lookMs);
  d.annex.up();
  d.main.host.linkUp();
  if (past.events.length === 0) d.main.up();
  return {
    ...{ ...d, server, queues, timers, entries },
    fire: (address, state = 'local-alarm', more = {}) => d.main.begin(address, state, 'alarm', more),
    pass: (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000),
    notified: () => server.taken.map(({ events }) => events.map(({ address }) => address).join()),
    /** Ends this run. */
    stored() {
      clearInterval(looking);
      return { events: d.station.image.all(), records: disk.beginRun().records };
    },
  };
}
