import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byAge } from '@/lib/model/event';
import { verbatim } from '@/lib/words/text';
import { ClockWatch } from '../clock-watch';
import { markAlive } from '../derive/runs';
import { stationEntry } from '../station-entry';
import { HOUR, MINUTE, records, SECOND } from '../testing/records';

const comparable = (events) => events.toSorted(byAge).map((event) => ({ ...event, order: undefined }));

test('after any course of events, the board of each moment is what the station showed then', async () => {
  const r = await records();
  let d = r.start();
  const states = [
    ['local', 'alarm'],
    ['general', 'alarm'],
    ['prealarm', 'prealarm'],
    ['open', 'fault'],
    ['off', 'disabled'],
  ];
  const steps = fc.record({
    what: fc.constantFrom('begin', 'begin', 'begin', 'end', 'end', 'panel', 'station', 'note', 'take', 'link'),
    address: fc.constantFrom('z1', 'z2', 'z3', 'z4'),
    state: fc.constantFrom(...states),
    flag: fc.nat(7),
  });
  const traitsFor = (flag) => ({
    acknowledged: flag === 0,
    collective: flag === 1,
    slot: flag === 2 ? 'own' : 'state',
  });
  const seen = [];
  for (const [n, { what, address, state, flag }] of fc
    .sample(steps, { seed: 3, numRuns: 700, unbiased: true })
    .entries()) {
    r.pass(SECOND);
    const event = d.event(address);
    if (n % 250 === 249) d = (r.stop(), r.start());
    else if (what === 'begin') d.main.begin(address, ...state, traitsFor(flag));
    else if (what === 'end') d.main.end(address);
    else if (what === 'panel') d.main.acknowledge(address);
    else if (what === 'link') await (flag < 4 ? d.annex.host.linkDown(verbatim('Cut')) : d.annex.up());
    else if (event && what === 'station' && !event.active) await d.treat('acknowledge', address);
    else if (event && what === 'note') await d.station.addNote(event, `Note ${n}`, 'ann');
    else if (event && what === 'take') await d.station.setHandling(event.id, `user${flag % 2}`, flag < 5);
    const panels = d.station.panels
      .all()
      .map(({ id, name, link, status, since }) => ({ id, name, link, status, since }));
    const at = new Date(Date.now() + 500).toISOString();
    seen.push({ at, entry: r.search({ limit: 1 }).latest, events: comparable(d.station.events()), panels });
  }
  for (const { at, entry, events, panels } of seen) {
    for (const board of [r.board({ at }), r.board({ entry })]) {
      expect([board.coverage, comparable(board.events), board.panels], at).toEqual(['running', events, panels]);
    }
  }
});

test('it says when there is no history yet, and when the station had stopped or crashed', async () => {
  const r = await records('2026-03-01T11:00:00Z');
  r.add(stationEntry('account-changed', verbatim('A token, before the first start')));
  r.setClock('2026-03-01T12:00:00Z');
  r.start().main.begin('z1', 'off', 'disabled');
  r.pass(HOUR);
  r.stop();
  r.pass(HOUR);
  r.start();
  r.flush();
  r.pass(HOUR);
  markAlive(r.sql, Date.now());
  r.pass(30 * MINUTE);
  r.add(stationEntry('account-changed', verbatim('A token, while it was down')));
  r.pass(30 * MINUTE);
  r.start();

  const at = (time) => r.board({ at: `2026-03-01T${time}:00Z` });
  const iso = (time) => `2026-03-01T${time}:00.000Z`;
  for (const time of ['10:00', '11:30']) {
    expect(at(time)).toEqual({ coverage: 'before-history', at: iso(time), keptFrom: iso('12:00') });
  }
  for (const time of ['12:00', '12:59', '14:00', '14:59', '16:00']) expect(at(time).coverage, time).toBe('running');
  for (const [time, since, until] of [
    ['13:30', '13:00', '14:00'],
    ['15:10', '15:00', '16:00'],
    ['15:45', '15:00', '16:00'],
  ]) {
    expect(at(time)).toMatchObject({
      coverage: 'not-running',
      since: iso(since),
      until: iso(until),
      events: [{ state: 'off' }],
    });
    expect(at(time).panels.map(({ status }) => status)).toEqual(Array(4).fill('unknown'));
  }
  expect(() => at('17:00')).toThrow('not come yet');
  expect(() => r.board({ entry: 9999 })).toThrow('no such entry');
});

test('a start with the clock in 1970 hides no earlier board', async () => {
  const r = await records();
  r.start().main.begin('z1', 'off', 'disabled');
  r.pass(HOUR);
  r.stop();
  r.setClock('1970-01-01T00:01:00Z');
  const d = r.start();
  d.main.end('z1');
  const clock = new ClockWatch();
  r.setClock('2026-03-01T14:00:00Z');
  r.add(clock.look(Date.now()));
  d.main.begin('z2', 'open', 'fault');
  expect(r.board({ at: '2026-03-01T12:30:00Z' }).events).toMatchObject([{ address: 'z1' }]);
});

test('an event whose end was lost with the disk leaves the board at the next start', async () => {
  const r = await records();
  const d = r.start();
  d.main.begin('z1', 'off', 'disabled');
  d.main.end('z1');
  d.batches.at(-1).entries = [];
  r.pass(HOUR);
  r.start();
  expect(r.board({ entry: r.search().latest }).events).toEqual([]);
});

test('after the clock is set back, the board of now has the alarm that is open now', async () => {
  const r = await records();
  const d = r.start();
  r.pass(9 * MINUTE);
  d.main.begin('z1', 'off', 'disabled');
  r.pass(-8 * MINUTE);
  d.main.begin('z2', 'alarm', 'alarm');
  r.pass(10 * MINUTE);
  expect(r.board({ at: new Date().toISOString() }).events).toMatchObject([{ address: 'z1' }, { address: 'z2' }]);
});

test('the board of the second that a list shows for an entry has that entry', async () => {
  const r = await records();
  const d = r.start();
  r.pass(10_700);
  d.main.begin('z1', 'alarm', 'alarm');
  const countAt = (time) => r.board({ at: `2026-03-01T13:00:${time}` }).events.length;
  expect(['09', '10.500', '10'].map(countAt)).toEqual([0, 0, 1]);
});

test('time that the machine slept through was not watched', async () => {
  const r = await records();
  r.start();
  const clock = new ClockWatch();
  r.pass(MINUTE);
  expect(clock.look(Date.now())).toBeUndefined();
  r.pass(5 * HOUR);
  r.add(clock.look(Date.now()));
  r.pass(HOUR);
  const at = (time) => r.board({ at: `2026-03-01T${time}:00Z` });
  expect(at('12:00').coverage).toBe('running');
  expect(at('15:00')).toMatchObject({ since: '2026-03-01T12:01:00.000Z', until: '2026-03-01T17:01:00.000Z' });
  expect([at('17:30').coverage, ...at('17:30').panels.map(({ status }) => status)]).toEqual([
    'running',
    ...Array(4).fill('online'),
  ]);
  expect((await r.report({ to: '2026-03-01T18:00Z' })).unknownMs).toBe(5 * HOUR);
});
