import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { schedule } from './testing/schedule';

const sent = ({ server }) => server.taken.map(({ at, events }) => `${at} ${events.map(({ state }) => state)}`);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function sendAsNews(s, address) {
  const condition = { ...s.station.image.get(s.event(address).id), acknowledged: false };
  s.main.host.report({ observations: [{ type: 'began', panel: 'main', address, condition, news: true }] });
}

describe('the same alarm', () => {
  test('has one timer and one line, whatever its states', async () => {
    const s = schedule([10, 30]);
    s.fire('z1', 'alarm-1', { slot: 'alarm-1' });
    await s.pass(15);
    s.fire('z1', 'alarm-2', { slot: 'alarm-2' });
    await s.pass(100);
    expect(sent(s)).toEqual(['10 alarm-1', '30 alarm-2']);
  });

  test.each([false, true])('is told once more when its section says what it is (restart: %s)', async (restarts) => {
    let s = schedule();
    s.fire('cylinder', 'general-alarm', { slot: 'escalation', collective: true });
    await s.pass(5);
    expect(sent(s)).toEqual(['0.5 general-alarm']);
    if (restarts) s = schedule([0], s.stored());
    s.server.taken.length = 0;
    s.fire('cylinder', 'extinguishing-alarm');
    await s.pass(60);
    expect(sent(s)).toEqual([`${restarts ? 0.5 : 5.5} extinguishing-alarm`]);
    s = schedule([0], s.stored());
    await s.pass(60);
    expect(sent(s)).toEqual([]);
  });

  test('escalates again from the start when the panel sends it as news', async () => {
    const s = schedule([10]);
    s.fire('z1');
    await s.pass(20);
    s.main.acknowledge('z1');
    sendAsNews(s, 'z1');
    await s.pass(100);
    expect(sent(s)).toEqual(['10 local-alarm', '30 local-alarm']);
  });

  test('goes on with the timers that the first release stored for each slot', async () => {
    const first = schedule([]);
    const timer = (slot, done) => ({
      ...{ type: 'chains', version: 1, key: `main z1 ${slot} alarm` },
      value: JSON.stringify({ since: new Date().toISOString(), done }),
    });
    const records = [timer('alarm-1', ['10 hook '])];
    await first.pass(15);
    first.fire('z1', 'alarm-1', { slot: 'alarm-1' });
    first.fire('z1', 'alarm-2', { slot: 'alarm-2' });
    const s = schedule([10, 30], { ...first.stored(), records: [...records, timer('alarm-2', [])] });
    expect(s.stored().records.map(({ key }) => key)).toEqual(['main z1 * alarm']);
    const next = schedule([10, 30], s.stored());
    await next.pass(100);
    expect(next.server.taken.map(({ at }) => at)).toEqual([15]);
  });
});

test("a section's alarm is left to its own zone, but not to another section's", async () => {
  const s = schedule();
  const { point } = s.main.driver;
  s.main.driver.point = (panel, address) => ({
    ...point(panel, address),
    parent: address === 'z1' ? 'own' : null,
  });
  s.fire('z1');
  await s.pass(5);
  for (const section of ['own', 'other']) s.fire(section, 'general-alarm', { collective: true });
  await s.pass(5);
  expect(s.notified()).toEqual(['z1', 'other']);
});

test("a section's alarm is notified once the zone that explained it no longer waits", async () => {
  const s = schedule();
  const { point } = s.main.driver;
  s.main.driver.point = (panel, address) => ({ ...point(panel, address), parent: address === 'z1' ? 'own' : null });
  s.fire('z1');
  s.fire('own', 'general-alarm', { collective: true });
  await s.pass(5);
  expect(s.notified()).toEqual(['z1']);
  s.main.acknowledge('z1');
  await s.pass(5);
  expect(s.notified()).toEqual(['z1', 'own']);
});

test('each step comes in its turn, a general alarm does not restart the count, and an acknowledgement ends it', async () => {
  const s = schedule([60, 300, 900]);
  s.fire('z1');
  await s.pass(50);
  s.fire('z1', 'general-alarm');
  await s.pass(300);
  s.main.acknowledge('z1');
  await s.pass(1000);
  expect(sent(s)).toEqual(['60 general-alarm', '300 general-alarm']);
});

test('of many alarms that wait, only those are looked at that have changed or come due', async () => {
  const s = schedule([0, 60]);
  for (let n = 0; n < 3000; n++) s.fire(`z${n}`);
  await s.pass(10);
  expect(s.timers.partsToReview()).toBe(0);
  s.fire('further');
  expect(s.timers.partsToReview()).toBe(1);
  await s.pass(70);
  expect(s.server.taken.map(({ at, count }) => `${at} ${count}`)).toEqual(['0.5 3000', '10.5 1', '60 3000', '70 1']);
});

describe('taking an alarm on', () => {
  const take = (s, address, user = 'ann', isHandling = true) =>
    s.station.setHandling(s.event(address).id, user, isHandling);
  const record = (s) => s.entries.filter(({ state }) => state.startsWith('escalation')).map(({ text }) => text);
  const status = (s, status) => s.main.host.report({ observations: [{ type: 'status', panel: 'main', status }] });
  const PAUSED = 'Escalation paused until the panel is back';

  test('pauses nothing while the panel can take an acknowledge', async () => {
    const s = schedule([10]);
    s.fire('z1');
    await take(s, 'z1');
    await s.pass(20);
    expect([s.notified(), record(s)]).toEqual([['z1'], []]);
  });

  test('pauses it alone, on record and over a restart, until the panel is back', async () => {
    const first = schedule([10]);
    first.fire('z1');
    first.fire('z2');
    status(first, 'offline');
    await take(first, 'z1');
    await first.pass(60);
    expect(first.notified()).toEqual(['z2']);
    expect(first.entries[0]).toMatchObject({ text: PAUSED, user: 'ann', event: first.event('z1').id, address: 'z1' });

    const s = schedule([10], first.stored());
    await take(s, 'z1', 'bob');
    await s.pass(60);
    status(s, 'syncing');
    await s.pass(5);
    expect([s.notified(), record(s)]).toEqual([[], []]);
    s.main.up();
    await s.pass(0.5);
    expect([s.notified(), record(s)]).toEqual([['z1'], ['Escalation resumed: the panel is back']]);
  });

  test('counts from before the outage, and ends when the handler lets go', async () => {
    const s = schedule([10]);
    s.fire('z1');
    await take(s, 'z1');
    status(s, 'offline');
    await s.pass(60);
    expect(s.notified()).toEqual([]);
    await take(s, 'z1', 'ann', false);
    await s.pass(0.5);
    expect([s.notified(), record(s)]).toEqual([['z1'], [PAUSED, 'Escalation resumed: nobody is handling it']]);
  });

  test("covers its whole row, such as the section's general alarm", async () => {
    const s = schedule([10]);
    const { point } = s.main.driver;
    s.main.driver.point = (panel, address) => ({
      ...point(panel, address),
      parent: address === 'z1' ? 'section' : null,
    });
    s.fire('z1');
    s.fire('section', 'general-alarm', { collective: true });
    status(s, 'offline');
    await take(s, 'section');
    await s.pass(60);
    expect([s.notified(), record(s)]).toEqual([[], [PAUSED]]);
  });

  test.each([
    ['takes another state', (s) => s.fire('z1', 'general-alarm')],
    ['rings again', (s) => (s.main.acknowledge('z1'), sendAsNews(s, 'z1'))],
  ])('does not pause an alarm that %s and inherits the handler', async (_, raise) => {
    const s = schedule([10]);
    s.fire('z1');
    await take(s, 'z1');
    await s.pass(1);
    raise(s);
    status(s, 'offline');
    await s.pass(60);
    expect([s.event('z1').handler, s.notified(), record(s)]).toEqual(['ann', ['z1'], []]);
  });

  test('lets the handler of an alarm that rang again take it on anew, once', async () => {
    const s = schedule([10]);
    s.fire('z1');
    await take(s, 'z1');
    await s.pass(1);
    s.fire('z1', 'alarm-2');
    status(s, 'offline');
    await take(s, 'z1');
    await s.pass(1);
    await take(s, 'z1');
    await s.pass(60);
    expect([s.notified(), record(s)]).toEqual([[], [PAUSED]]);
    expect(s.batches.flatMap(({ entries }) => entries).filter(({ kind }) => kind === 'taken')).toHaveLength(2);
  });

  test('leaves no record behind once the alarm is acknowledged', async () => {
    const s = schedule([10]);
    s.fire('z1', 'alarm-1', { acknowledgeGroup: null });
    status(s, 'offline');
    await take(s, 'z1');
    await s.pass(1);
    await s.treat('acknowledge', 'z1');
    expect([s.stored().records, record(s)]).toEqual([[], [PAUSED]]);
  });
});
