// The chains, the pauses and the outbox at their real pace, on a real station. Use it with fake timers.

import { vi } from 'vitest';
import { Shelves } from '../../journal/shelf';
import { desk } from '../../station/testing/desk';
import { Chains } from '../chains';
import { messageOf } from '../message';
import { Outbox } from '../outbox';
import { PACE } from '../pace';
import { Pauses } from '../pauses';

const AROUND = { site: 'Mill', timeZone: 'UTC', language: 'en' };

/** One rule for all, with a step at each of `afterSeconds`. `past` is what an earlier run's `stored()` gave. */
export function schedule(afterSeconds = [0], past = { events: [], facts: [] }) {
  const d = desk({ events: past.events });
  const facts = new Map(past.facts.map((fact) => [`${fact.link} ${fact.key}`, fact]));
  const entries = [];
  function record(batch) {
    entries.push(...batch.entries);
    for (const fact of batch.facts) facts.set(`${fact.link} ${fact.key}`, fact);
  }
  const shelves = new Shelves({ record }, past.facts);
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
  const chains = new Chains(d.station, shelves.open('chains'), new Pauses(d.station, shelves.open('takings')));
  const outbox = new Outbox(d.station, shelves.open('outbox'), chains, send, PACE);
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
      return { events: d.station.image.all(), facts: [...facts.values()].filter(({ value }) => value !== null) };
    },
  };
}
