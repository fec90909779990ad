// Several units behind a gateway, on a line that misbehaves.

import { describe, expect, test } from 'vitest';
import { ANNEX, CZ10 } from './testing/panels';
import { MINUTE, SECOND, startSite } from './testing/rig';
import { switchOff } from './testing/switch-off';

const link = { panels: [CZ10, ANNEX] };
const MAIN_POLLS = ['Z111', 'W111', 'L111', 'G111', 'P111'];
const FIRE = 'W.A1.20 general-alarm';
const endings = (site: ReturnType<typeof startSite>) =>
  site.history.filter(({ kind, category }) => kind === 'ended' && category === 'alarm');

describe('the first poll', () => {
  test('reads the gateway, then each unit from its basic sector, and finds an alarm that stood before', () => {
    const site = startSite({ link, before: 'use annex; fire W.A1.20', ms: 0 });
    expect(site.status('annex')).toBe('offline');
    site.pass(SECOND);
    expect([site.status('loop'), site.status('annex')]).toEqual(['online', 'syncing']);
    site.pass(10 * SECOND);
    expect(site.polls).toEqual(['Z800', ...MAIN_POLLS, 'Z112', 'W112']);
    expect([site.status('annex'), site.shown('annex'), site.shown()]).toEqual(['online', [FIRE], []]);
  });

  test('leaves out a unit that the gateway calls offline, until it is back', () => {
    const site = startSite({ link, before: 'offline; fire W.A1.20' });
    expect([site.polls, site.status(), site.shown()]).toEqual([['Z800', 'Z112', 'W112'], 'offline', ['panel offline']]);
    site.type('end offline', 5 * SECOND);
    expect([site.status(), site.shown()]).toEqual(['online', [FIRE, 'panel offline (over)']]);
  });

  test('is repeated every ten minutes without leaving online, however often a unit restarts', () => {
    const site = startSite({ link });
    site.type('use annex; restart', 6 * MINUTE);
    site.type('restart', 4 * MINUTE);
    expect(site.polls.filter((sector) => sector === 'G111')).toHaveLength(2);
    const statuses = site.history.filter(({ kind, panel }) => kind === 'status' && panel === 'main');
    expect(statuses.map(({ state }) => state)).toEqual(['syncing', 'online']);
  });
});

describe('outages', () => {
  test.each([
    ['a cut cable', 'cut'],
    ['a unit off the network', 'offline'],
    ['a gateway off the network', 'gateway-offline'],
  ])('after %s the picture is put right, and what stood throughout keeps its event', async (_what, trouble) => {
    const site = startSite({ link });
    site.type('day; fault W.A1.01; off W.A1.02; acknowledge W.A1; fault W.A1.03');
    const [before, stood] = [site.shown(), site.event('W.A1.01 fault')];
    site.type(`${trouble}; on W.A1.02; end fault W.A1.03; night; fire W.A1.20`, MINUTE);
    expect(site.status()).toBe('offline');
    expect(site.shown()).toEqual(expect.arrayContaining(before));
    await expect(site.command('disable', 'W.A1.04')).rejects.toThrow('offline');

    site.type(`end ${trouble}`, 15 * SECOND);
    expect(site.shown().filter((event) => event.startsWith('W'))).toEqual([
      'W.A1 fault (seen)',
      'W.A1.01 fault (seen)',
      'W.A1.03 fault (over)',
      FIRE,
    ]);
    expect(site.event('W.A1.01 fault')).toEqual(stood);
    expect([site.status(), site.point('W.A1')?.value, site.sentCommands]).toEqual(['online', 'unknown', []]);
  });

  test("a gateway's lost loop line is acknowledged at the gateway, and needs no poll", async () => {
    const site = startSite({ link });
    const polls = site.polls;
    site.type('gateway-network-fault');
    await site.treat('acknowledge', 'panel network-fault', 'loop');
    expect([site.sentCommands, site.shown('loop')]).toEqual([['Z8000000R0086'], ['panel network-fault (seen)']]);
    site.type('end gateway-network-fault', 5 * SECOND);
    expect([site.shown('loop'), site.polls]).toEqual([[], polls]);
  });

  test.each(['cut', 'offline', 'gateway-offline'])('a drift is only last known after "%s"', async (trouble) => {
    const site = startSite({ link });
    site.type('drift W.02.01; drift W.02.02');
    await site.command('refresh', 'panel', 'main', 5 * SECOND);
    await expect(site.treat('dismiss', 'W.02.01 drift')).rejects.toThrow('Only the panel');
    site.type(`${trouble}; end drift W.02.01`, 20 * SECOND);
    site.type(`end ${trouble}`, 15 * SECOND);
    expect(site.event('W.02.01 drift')).toMatchObject({ active: true, lastKnown: true });
    await site.treat('dismiss', 'W.02.01 drift');
    site.type('send W1110202M6748');
    expect([site.shown().filter((event) => event.includes('drift')), site.sentCommands]).toEqual([
      ['W.02.02 drift'],
      [],
    ]);
    expect(site.event('W.02.02 drift')).toMatchObject({ lastKnown: false, dismissible: false });
  });

  test('a unit that came back while the cable was cut is found by the poll of the gateway', () => {
    const site = startSite({ link });
    site.type('offline');
    site.type('cut; end offline', 20 * SECOND);
    site.type('end cut', 15 * SECOND);
    expect([site.status(), site.shown()]).toEqual(['online', ['panel offline (over)']]);
  });

  test('a unit that restarts is polled, and the alarm that it forgot ends', () => {
    const site = startSite({ link });
    site.type('day; off W.A1.02; fire W.A1.20; end fire W.A1.20');
    site.type('restart', 61 * SECOND);
    expect(site.status()).toBe('syncing');
    site.pass(15 * SECOND);
    expect(site.shown()).toEqual(['W.A1 part-off', 'W.A1.02 off', 'W.A1.20 local-alarm (over)']);
    expect([site.status(), site.point('W.A1')?.value]).toEqual(['online', 'unknown']);
  });

  test('a station that restarts keeps its events, and learns what it missed', () => {
    const site = startSite({ link });
    site.type('fire W.A1.20; acknowledge W.A1');
    const stood = site.event(FIRE);
    site.stopStation();
    site.type('battery', 30 * SECOND);
    site.startStation();
    expect([site.status(), site.event(FIRE)]).toEqual(['offline', stood]);
    site.pass(15 * SECOND);
    expect([site.shown(), site.event(FIRE)]).toEqual([[`${FIRE} (seen)`, 'panel battery-operation'], stood]);
  });
});

describe('a bad line', () => {
  test.each([
    ['three damaged blocks', 'damage 3', []],
    ['four damaged blocks', 'damage 4', ['panel link-fault (over)']],
    ['a lost ACK', 'lose-ack', ['panel link-fault (over)']],
    ['a restart of the link', 'restart-link', ['panel link-fault (over)']],
  ])('an alarm comes through %s, once', (_what, trouble, onLink) => {
    const site = startSite({ link });
    site.type(`${trouble}; fire W.A1.20`, 40 * SECOND);
    expect([site.shown(), site.shown('loop')]).toEqual([[FIRE], onLink]);
    expect(site.history.filter(({ kind, panel }) => kind === 'raised' && panel === 'main')).toHaveLength(1);
  });

  test.each([
    ['nak 3', 'confirmed', ['W111A120R6456']],
    ['deny 3', 'confirmed', ['W111A120R6456']],
    ['nak 4', 'unconfirmed', []],
    ['deny 1000', 'failed', []],
    ['cut', 'failed', []],
  ])('after "%s" a command is %s, and never goes later', async (trouble, status, sentCommands) => {
    const site = startSite({ link });
    site.type(trouble, 600);
    expect(await site.command('disable', 'W.A1.20', 'main', 25 * SECOND)).toMatchObject({ status });
    site.type('deny 0; end cut', MINUTE);
    expect([site.sentCommands, site.status()]).toEqual([sentCommands, 'online']);
  });

  test('an alarm lost in a restart whose EOT arrived as ENQ is found by a poll', () => {
    const site = startSite({ link });
    site.type('fire W.A1.01', 0);
    while (site.shown().length === 0) site.pass(10);
    // The telegram's EOT has been answered by now, and the gateway holds the turn.
    site.pass(100);
    site.wire.mishaps.toStation.push(() => Buffer.of(0x05));
    site.gateway.stop();
    site.type('fire W.A1.20; restart-link', 10 * SECOND);
    expect([site.shown(), site.shown('loop')]).toEqual([['W.A1.01 general-alarm', FIRE], []]);
  });

  test('an acknowledge overtakes a flood', async () => {
    const site = startSite({ link });
    site.type('fire W.A1.01');
    site.type(switchOff(80), 0);
    await site.treat('acknowledge', 'W.A1.01 general-alarm');
    expect(site.sentCommands).toEqual(['W111A101R8680']);
    expect(site.shown().length).toBeLessThan(20);
  });
});

describe('frames that prove nothing', () => {
  test.each(['no-start', 'no-end'])('after a frame with %s the sector is polled again', (trouble) => {
    const site = startSite({ link, before: `${trouble}; battery`, ms: MINUTE });
    expect(site.polls.filter((sector) => sector === 'Z111')).toHaveLength(2);
    expect([site.status(), site.shown()]).toEqual(['online', ['panel battery-operation']]);
  });

  test('a silent sector keeps its unit syncing, raises sync-fault, and ends nothing', () => {
    const site = startSite({ link });
    site.type('fire W.A1.20');
    site.type('silent W; restart-link', 2 * MINUTE);
    expect([site.status(), site.shown()]).toEqual(['syncing', [FIRE, 'panel sync-fault']]);
    expect(site.event('panel sync-fault').detail).toBe('Sector W does not answer');
    site.type('end silent W', 2 * MINUTE);
    expect([site.status(), site.shown()]).toEqual(['online', [FIRE, 'panel sync-fault (over)']]);
  });

  test('a unit that answers nothing holds up the next for one timeout only', () => {
    const deaf = 'silent Z; silent W; silent L; silent G; silent P';
    const site = startSite({ link, before: `${deaf}; use annex; fire W.A1.20`, ms: 40 * SECOND });
    expect([site.status('annex'), site.shown('annex')]).toEqual(['online', [FIRE]]);
  });

  test("another unit's chatter does not keep a silent sector's poll alive", () => {
    const site = startSite({ link, before: 'silent W; use annex' });
    for (let round = 0; round < 6; round++) site.type('battery; end battery', 20 * SECOND);
    expect(site.shown()).toEqual(['panel sync-fault']);
  });

  test('nor does traffic that comes just as each timeout falls due', () => {
    const site = startSite({ link, before: 'silent W', ms: 0 });
    while (!site.polls.includes('W111')) site.pass(10);
    site.pass(29 * SECOND);
    for (let round = 0; round < 8; round++) site.type(`use annex; ${'battery; end battery;'.repeat(8)}`, 30 * SECOND);
    expect(site.shown()).toEqual(['panel sync-fault']);
  });

  test('a Refresh fails if a sector stays silent', async () => {
    const site = startSite({ link: { ...link, timing: { syncMs: 2000 } } });
    site.type('silent G');
    const refresh = await site.command('refresh', 'panel', 'main', 15 * SECOND);
    expect(refresh).toMatchObject({ status: 'failed', problem: 'Sector G could not be read' });
  });
});

describe('a full buffer', () => {
  test('an alarm that a burst pushed out is found by the poll that follows', () => {
    const site = startSite({ link });
    site.type('day');
    site.type('night; fire W.A1.20; overflow', 10 * SECOND);
    expect(site.shown()).toEqual([]);
    site.pass(15 * SECOND);
    expect([site.shown(), site.status(), site.point('W.A1')?.value]).toEqual([[FIRE], 'online', 'unknown']);
  });

  const overfull = () => {
    const site = startSite({ link });
    site.type('fire P.E2.01; contact P.E1.96');
    site.type(switchOff(60, 'P.E2'), 15 * SECOND);
    site.type(switchOff(60, 'P.E1', 'contact'), 15 * SECOND);
    return site;
  };

  test('a frame too long for the buffer ends nothing, raises sync-fault and counts as in', () => {
    const site = overfull();
    const before = site.shown();
    site.type('restart-link', 45 * SECOND);
    expect([site.status(), site.shown()]).toEqual(['online', [...before, 'panel sync-fault']]);
    expect(site.event('panel sync-fault').detail).toContain('more than the gateway can hold');
    site.type(switchOff(60, 'P.E2', 'on'), 2 * MINUTE);
    expect(site.shown()).toContain('panel sync-fault (over)');
    expect(endings(site)).toEqual([]);
  });

  test("another unit's alarm that such a frame pushed out is found at once", async () => {
    const site = overfull();
    site.gateway.onTraffic = (_direction, text) => {
      if (text === 'P1110000R5352') site.network.panels[1].unit.setSmoke('W.A1.20', true);
    };
    await site.command('refresh', 'panel', 'main', 15 * SECOND);
    expect(site.shown('annex')).toEqual([]);
    site.pass(10 * SECOND);
    expect(site.shown('annex')).toEqual([FIRE]);
  });

  test('a flood that never pauses raises sync-fault, since alarms may be drowning in it', () => {
    const site = startSite({ link });
    const flood = setInterval(() => site.gateway.send('W112A101M643C'), 100);
    site.pass(3 * MINUTE);
    expect(site.shown('loop')).toEqual(['panel sync-fault']);
    site.type('fire W.A1.20; overflow', 5 * MINUTE);
    clearInterval(flood);
    site.pass(MINUTE);
    expect(site.shown('loop')).toEqual(['panel sync-fault (over)']);
    expect(site.shown().filter((event) => !event.endsWith('(over)'))).toEqual([FIRE]);
  });

  test('an overfull sector is polled about once a minute, not without end', () => {
    const site = overfull();
    site.type('restart-link', 5 * MINUTE);
    expect(site.polls.filter((sector) => sector === 'P111').length).toBeLessThanOrEqual(6);
  });
});

describe('what the site file lacks', () => {
  test('a unit is shown, polled and treated all the same, also after a restart', async () => {
    const site = startSite({ link: { panels: [CZ10] }, actual: link });
    site.type('use annex; fire W.A1.20; end fire W.A1.20', 5 * SECOND);
    await site.treat('acknowledge', FIRE, 'loop-112');
    expect(site.shown('loop-112')).toEqual([`${FIRE} (seen)`]);
    site.stopStation();
    site.type('reset W.A1', 20 * SECOND);
    site.startStation();
    site.pass(15 * SECOND);
    expect([site.status('loop-112'), site.shown('loop-112')]).toEqual(['online', []]);
  });

  test('a stray unit that never answers is forgotten, unless it raised an alarm', () => {
    const site = startSite({ link });
    site.type('send W555A101M643C; send W556A101M8501', 5 * MINUTE);
    expect(site.status('loop-555')).toBeUndefined();
    expect(site.shown('loop-556')).toContain('W.A1.01 local-alarm');
  });

  test('nonsense raises a fault on the link that closes when acknowledged', async () => {
    const site = startSite({ link });
    site.type('send ?????????????');
    expect(site.event('panel unrecognised', 'loop').detail).toBe('Telegram ?????????????');
    await site.treat('acknowledge', 'panel unrecognised', 'loop');
    expect([site.shown('loop'), site.sentCommands]).toEqual([[], []]);
  });

  test("another station's command and the time are stored, and change nothing", () => {
    const site = startSite({ link });
    site.type('send W111A120R6456; send T030226090300');
    expect(site.history.slice(-2).map(({ raw }) => raw)).toEqual(['W111A120R6456', 'T030226090300']);
    expect(site.station.events()).toEqual([]);
  });
});
