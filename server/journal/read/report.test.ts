import { expect, test } from 'vitest';
import { verbatim } from '@/lib/words/text';
import { markAlive } from '../derive/runs';
import { DAY, HOUR, MINUTE, records, SECOND } from '../testing/records';

async function site(now) {
  const r = await records(now);
  const d = r.start();
  /** Raised now, acknowledged after `ms`, and ended. */
  const brief = (address, category, ms = 0) => {
    d.main.begin(address, category, category);
    r.pass(ms);
    d.main.acknowledge(address);
    d.main.end(address);
  };
  return { r, d, brief };
}

test("alarms and faults are counted once, on the site's days", async () => {
  const { r, d, brief } = await site('2026-03-28T22:59:00Z');
  brief('z1', 'fault');
  r.setClock('2026-03-28T23:00:00Z');
  d.main.begin('section', 'fault', 'fault', { collective: true });
  d.main.begin('z2', 'local-alarm', 'alarm');
  r.pass(40 * SECOND);
  d.main.begin('z2', 'general-alarm', 'alarm');
  r.pass(5 * SECOND);
  d.main.acknowledge('z2');
  r.setClock('2026-03-29T21:59:00Z');
  brief('z1', 'prealarm');
  brief('z3', 'test');
  r.setClock('2026-03-29T22:00:00Z');
  brief('z1', 'fault');
  r.pass(2 * DAY);
  const report = await r.report({ from: '2026-01-01', to: '2026-03-31' });
  expect(report.days.map(({ day, alarm, prealarm, fault }) => [day, alarm, prealarm, fault])).toEqual([
    ['2026-03-28', 0, 0, 1],
    ['2026-03-29', 1, 1, 0],
    ['2026-03-30', 0, 0, 1],
    ['2026-03-31', 0, 0, 0],
  ]);
  expect(report).toMatchObject({
    from: '2026-03-28T22:59:00.000Z',
    beginsBeforeHistory: true,
    totals: { alarm: 1, prealarm: 1, fault: 2 },
    acknowledgeTimes: { alarm: { acknowledged: 1, unacknowledged: 0, medianMs: 45_000 } },
    frequent: [
      { address: 'z1', count: 3, fault: 2, prealarm: 1 },
      { address: 'z2', count: 1 },
    ],
  });
  expect((await r.report({ from: '2026-03-29', to: '2026-03-29' })).totals).toEqual({
    alarm: 1,
    prealarm: 1,
    fault: 0,
  });
  for (const period of [{ to: '2020-01-01' }, { from: '2030-01-01' }]) {
    expect(await r.report(period)).toMatchObject({ days: [], totals: { fault: 0 }, longOpen: { total: 0 } });
  }
});

test('times to acknowledge leave out what came acknowledged', async () => {
  const { r, d, brief } = await site();
  for (const ms of [10 * SECOND, 11 * SECOND, 2 * HOUR]) brief('z1', 'alarm', ms);
  d.main.begin('z2', 'alarm', 'alarm');
  d.main.begin('z3', 'alarm', 'alarm', { acknowledged: true });
  const { alarm, fault } = (await r.report()).acknowledgeTimes;
  expect(alarm).toMatchObject({ acknowledged: 3, unacknowledged: 1, medianMs: 11_000, p95Ms: 2 * HOUR });
  expect([alarm.bars.map(({ count }) => count), fault.medianMs]).toEqual([[1, 1, 0, 0, 0, 0, 1], null]);
});

test('three in a minute chatter, and eleven in ten minutes flood', async () => {
  const { r, brief } = await site();
  const series = (count, gap, address) => {
    for (let n = 0; n < count; n++) brief(address ?? `z${n}`, 'fault', gap);
    r.pass(HOUR);
  };
  series(3, 31 * SECOND, 'slow');
  series(4, 30 * SECOND, 'quick');
  series(3, SECOND, 'quick');
  series(10, SECOND);
  series(12, 61 * SECOND);
  series(13, MINUTE);
  const { chattering, floods, frequent } = await r.report();
  expect(chattering).toMatchObject({ total: 1, items: [{ address: 'quick', bursts: 2, count: 7 }] });
  expect(floods).toMatchObject({ total: 1, items: [{ count: 13 }] });
  expect([Date.parse(floods.items[0].to) - Date.parse(floods.items[0].from), frequent.length]).toEqual([
    12 * MINUTE,
    10,
  ]);
});

test('long events and hours off include what began before the period, and are cut at its ends', async () => {
  const { r, d, brief } = await site('2026-03-01T00:00:00Z');
  d.main.begin('always', 'off', 'disabled');
  d.main.begin('always', 'automatic-off', 'disabled', { slot: 'other' });
  brief('before', 'disabled', 2 * DAY);
  d.main.begin('flapping', 'open', 'fault');
  brief('straddles', 'disabled', 23 * HOUR);
  d.main.end('flapping');
  d.main.begin('flapping', 'open', 'fault');
  brief('straddles', 'test', HOUR);
  brief('straddles', 'disabled', 2 * HOUR);
  r.pass(5 * DAY);
  const { longOpen, switchedOff } = await r.report({ from: '2026-03-03T20:00Z', to: '2026-03-04T06:00Z' });
  expect(switchedOff.items.map(({ address, times, offMs }) => [address, times, offMs / HOUR])).toEqual([
    ['always', 1, 10],
    ['straddles', 2, 5],
  ]);
  expect(switchedOff.totalMs).toBe(15 * HOUR);
  expect(longOpen.items.map(({ address, openMs }) => [address, openMs / HOUR])).toEqual([
    ['always', 78],
    ['flapping', 30],
  ]);
});

test('false alarms are told by cause and by point', async () => {
  const { r, brief } = await site();
  for (const [address, ...verdict] of [
    ['shower', 'false-alarm', 'steam'],
    ['kitchen', 'false-alarm', 'cooking'],
    ['kitchen', 'false-alarm', 'steam'],
    ['kitchen', 'fire'],
    ['hall'],
  ]) {
    brief(address, 'alarm');
    if (verdict.length > 0) r.classify(r.incidents().incidents[0].id, ...verdict);
    r.pass(HOUR);
  }
  expect(await r.report()).toMatchObject({
    incidents: { fire: 1, 'false-alarm': 3, test: 0, drill: 0, unclassified: 1 },
    falseAlarms: {
      byCause: [
        { cause: 'steam', count: 2 },
        { cause: 'cooking', count: 1 },
      ],
      byPoint: {
        items: [
          { address: 'kitchen', count: 2 },
          { address: 'shower', count: 1 },
        ],
      },
    },
  });
});

test('time in which the station had stopped or crashed is unknown, not available', async () => {
  const { r, d } = await site('2026-03-01T00:00:00Z');
  r.pass(2 * HOUR);
  d.main.host.linkDown(verbatim('Cut'));
  r.pass(HOUR);
  d.main.up();
  r.pass(HOUR);
  r.stop();
  r.pass(HOUR);
  r.start();
  r.flush();
  r.pass(HOUR);
  markAlive(r.sql, Date.now());
  r.pass(2 * HOUR);
  r.start();
  r.pass(DAY);
  const report = await r.report({ from: '2026-03-01T01:00Z', to: '2026-03-01T11:00Z' });
  const hours = ({ id, onlineMs, offlineMs, unknownMs, outages, share }) => [
    id,
    onlineMs / HOUR,
    offlineMs / HOUR,
    unknownMs / HOUR,
    outages,
    share,
  ];
  expect(report.availability.map(hours)).toEqual([
    ['main-link', 6, 1, 3, 1, 0.6],
    ['main', 6, 1, 3, 1, 0.6],
    ['annex-link', 7, 0, 3, 0, 0.7],
    ['annex', 7, 0, 3, 0, 0.7],
  ]);
  expect([report.unknownMs, report.days[0].unknownMs]).toEqual([3 * HOUR, 3 * HOUR]);
});

test('an hour that the clock was set back over counts once', async () => {
  const { r, d } = await site('2026-03-01T00:00:00Z');
  r.pass(2 * HOUR);
  d.main.host.linkDown(verbatim('Cut'));
  r.pass(-HOUR);
  d.main.up();
  r.pass(DAY);
  const [link] = (await r.report({ to: '2026-03-01T04:00Z' })).availability;
  expect(link).toMatchObject({ onlineMs: 4 * HOUR, offlineMs: 0, unknownMs: 0, outages: 1 });
});
