// No old acknowledgement silences a new alarm, and no poll makes an old one ring.

import { describe, expect, test } from 'vitest';
import { CZ10 } from './testing/panels';
import { MINUTE, SECOND, startSite } from './testing/rig';

const FIRE = 'W.A1.20 general-alarm';
const SEEN = `${FIRE} (seen)`;
const AGAIN = 'W111A120M8601';

const start = (parameters = {}) => startSite({ link: { panels: [CZ10] }, parameters: () => parameters });

function acknowledgedFire(parameters = {}) {
  const site = start(parameters);
  site.type('fire W.A1.20; acknowledge W.A1');
  expect(site.shown()).toEqual([SEEN]);
  return site;
}

/** Refreshes, and has the gateway queue these telegrams just as the request for the fire sector reaches it. */
async function beforeFrame(site: ReturnType<typeof start>, ...telegrams: string[]) {
  site.gateway.onTraffic = (_direction, text) => {
    if (text === 'W1110000R5352') for (const telegram of telegrams.splice(0)) site.gateway.send(telegram);
  };
  await site.command('refresh', 'panel', 'main', 5 * SECOND);
}

describe('an acknowledged alarm', () => {
  test('rings again when it is sent unasked, and keeps its place', () => {
    const site = acknowledgedFire();
    const { order } = site.event(FIRE);
    site.type(`send ${AGAIN}`);
    expect(site.event(FIRE)).toMatchObject({ acknowledged: false, order });
    expect(site.history.at(-1)).toMatchObject({ kind: 'raised', raw: AGAIN });
  });

  test.each([
    ['sent with Q', 'send W111A120Q8601'],
    ['in the poll after an outage', 'restart-link'],
    ['in a frame that another station asked for', `send W1110000M533A; send ${AGAIN}; send W1110000M533B`],
  ])('stays quiet when it is %s', (_how, typed) => {
    const site = acknowledgedFire();
    site.type(typed, 20 * SECOND);
    expect(site.shown()).toEqual([SEEN]);
  });

  test('stays quiet in a frame that has lost its start', async () => {
    const site = acknowledgedFire();
    site.type('silent W');
    await beforeFrame(site, AGAIN, 'W1110000M533B');
    expect(site.shown()).toEqual([SEEN]);
  });

  test.each([
    ['just before the frame that we asked for', ''],
    ['while a silent sector is awaited', 'silent W'],
  ])('rings when it comes %s', async (_when, typed) => {
    const site = acknowledgedFire();
    site.type(typed);
    await beforeFrame(site, AGAIN);
    expect(site.shown()).toEqual([FIRE]);
  });

  test('that comes anew before a frame and is acknowledged at once is on record, and quiet', async () => {
    const site = acknowledgedFire();
    await beforeFrame(site, AGAIN, 'W111A100M0082');
    const kinds = site.history.filter(({ category }) => category === 'alarm').map(({ kind }) => kind);
    expect([site.shown(), kinds]).toEqual([[SEEN], ['raised', 'acknowledged', 'raised', 'acknowledged']]);
  });

  test('rings when it comes after a frame that has lost its end', () => {
    const site = acknowledgedFire();
    site.type('send W1110000M533A', 6 * SECOND);
    site.type(`send ${AGAIN}`);
    expect(site.shown()).toEqual([FIRE]);
  });

  test('that rings again and that the panel will not acknowledge twice is kept at the station, then reset', async () => {
    const site = acknowledgedFire({ ignoresSecondAcknowledge: true });
    site.type(`end fire W.A1.20; send ${AGAIN}`);
    expect(await site.treat('acknowledge', FIRE, 'main', 21 * SECOND)).toMatchObject({ status: 'unconfirmed' });
    await site.submit({ action: 'acknowledge', event: site.event(FIRE).id, atStation: true }, SECOND);
    await site.command('refresh', 'panel', 'main', 5 * SECOND);
    expect(await site.treat('reset', FIRE)).toMatchObject({ status: 'confirmed' });
    expect(site.shown()).toEqual([]);
  });
});

describe('a unit that restarts', () => {
  test.each(['W111A100M533A', 'Z1110000M533A'])('with %s has its alarm ring again, once', async (announcement) => {
    const site = acknowledgedFire();
    site.type(`send ${announcement}`, 5 * SECOND);
    expect(site.shown()).toEqual([FIRE]);
    await site.treat('acknowledge', FIRE);
    await site.command('refresh', 'panel', 'main', 5 * SECOND);
    expect(site.shown()).toEqual([SEEN]);
  });

  test('has it ring although the station restarts before the poll', () => {
    const site = acknowledgedFire();
    site.type('silent W; send W111A100M533A');
    site.stopStation();
    site.type('end silent W', 20 * SECOND);
    site.startStation();
    site.pass(15 * SECOND);
    expect(site.shown()).toEqual([FIRE]);
  });

  test('leaves nothing to acknowledge of an alarm that it no longer has', () => {
    const site = acknowledgedFire();
    site.type('end fire W.A1.20; restart', 70 * SECOND);
    expect(site.shown()).toEqual([]);
  });
});

describe.each([
  ['a detector that is switched off', 'W.02.01', 'local-alarm', 'off W.02.01', 'on W.02.01'],
  ['a gas section that is switched off', 'G.D1', 'gas-alarm', 'off G.D1', 'on G.D1'],
  ['an extinguishing section that turns faulty', 'L.B1', 'extinguishing-alarm', 'fault L.B1', 'end fault L.B1'],
])('%s', (_what, point, state, leave, comeBack) => {
  const alarms = (site: ReturnType<typeof start>) => site.shown().filter((event) => event.includes('alarm'));
  const inAlarm = () => {
    const site = start({ reporting: 'elements', organization: 'day' });
    site.type(`fire ${point}; acknowledge ${point}`);
    expect(alarms(site)).toEqual([`${point} ${state} (seen)`]);
    return site;
  };

  test('has its alarm ended by a poll', () => {
    const site = inAlarm();
    site.type(leave, 3 * SECOND);
    expect(alarms(site)).toEqual([]);
  });

  test.each([0, 100, 300, 3000])('rings when it alarms again %i ms later', (ms) => {
    const site = inAlarm();
    site.type(leave, ms);
    site.type(comeBack, 5 * SECOND);
    expect(alarms(site)).toEqual([`${point} ${state}`]);
  });
});

test('an alarm that a poll lists beside the state that put it in doubt stays, after one poll', () => {
  const site = start({ organization: 'day' });
  site.type('off G.D1; fire G.D1; acknowledge G.D1');
  const asked = site.polls.length;
  site.type('send G111D1ECM633A', MINUTE);
  expect([site.polls.slice(asked), site.event('G.D1 gas-alarm').acknowledged]).toEqual([['G111'], true]);
});

test.each([
  ['in alarm', 'fire W.A1.21; off W.A1.21'],
  ['whose alarm we missed', 'send W111A121M6456; send W111A100M0085'],
])("a section's reset after a zone %s goes off ends no other zone's fire", (_which, typed) => {
  const site = acknowledgedFire();
  const before = site.event(FIRE);
  site.type(typed, 5 * SECOND);
  expect([site.event(FIRE), site.polls.at(-1)]).toEqual([before, 'W111']);
});

test("a section's reset that follows a zone's off and was meant for all ends all, by the poll", () => {
  const site = acknowledgedFire();
  site.type('end fire W.A1.20; off W.A1.21; reset W.A1', 5 * SECOND);
  expect(site.shown()).toEqual(['W.A1 part-off', 'W.A1.21 off']);
});
