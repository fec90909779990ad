// The CZ12, units behind a CK1142, and every unit's clock.

import { describe, expect, test } from 'vitest';
import { ANNEX, CC11, CZ10, CZ12 } from './testing/panels';
import { MINUTE, SECOND, startSite } from './testing/rig';
import { switchOff } from './testing/switch-off';

const link = { panels: [CZ10, ANNEX] };

describe('a CZ12', () => {
  const guarded = () => startSite({ link: { panels: [CZ12] } });

  test('is polled in its own sectors, and known codes read as for a CZ10', async () => {
    const site = guarded();
    await site.command('disable', 'S.A1.04', 'guard');
    expect(site.polls).toEqual(['Z800', 'Z121', 'S121', 'P121']);
    expect(site.shown('guard')).toEqual(['S.A1 part-off', 'S.A1.04 off']);
  });

  test('a code from the site file is named, acknowledged at the panel, and ended by its own code', async () => {
    const site = guarded();
    site.type('code S.7F.10 0A01');
    await site.treat('acknowledge', 'S.7F.10 intrusion', 'guard');
    expect([site.sentCommands, site.shown('guard')]).toEqual([['S1217F10R0A80'], ['S.7F.10 intrusion (seen)']]);
    expect(site.type('end code S.7F.10 0A01')).toEqual(['S1217F10M0A50']);
    expect(site.shown('guard')).toEqual([]);
  });

  test('an unknown code rings with its telegram, outlasts polls, and ends when a poll lacks it', () => {
    const site = guarded();
    site.type('code S.7F.10 0C02', 11 * MINUTE);
    const expected = { category: 'alarm', active: true, detail: 'Telegram S1217F10M0C02' };
    expect(site.event('S.7F.10 unrecognised', 'guard')).toMatchObject(expected);
    site.type('offline; end code S.7F.10 0C02; end offline', 10 * SECOND);
    expect(site.shown('guard')).toContain('S.7F.10 unrecognised (over)');
  });
});

describe('behind a CK1142', () => {
  const algorex = () => startSite({ link: { protocol: 'ck1142', panels: [CC11] } });

  test('presence telegrams keep a unit online and stay out of the history', () => {
    const site = algorex();
    site.pass(5 * MINUTE);
    expect(site.sent).toContain('Z1310000N3900');
    expect([site.status('algorex'), site.history.filter(({ raw }) => raw?.endsWith('3900'))]).toEqual(['online', []]);
  });

  test('a unit is offline after 90 s of silence, and is polled when it speaks again', () => {
    const site = algorex();
    site.type('off W.01.01');
    site.type('offline; fire W.01.B4', 85 * SECOND);
    expect(site.status('algorex')).toBe('online');
    site.pass(5 * SECOND);
    expect(site.status('algorex')).toBe('offline');
    site.type('end offline', 5 * SECOND);
    expect(site.shown('algorex')).toEqual(['W.01.01 off (seen)', 'W.01.B4 alarm', 'panel offline (over)']);
  });

  test('a stray unit that falls silent can be dismissed, and a listed one cannot', async () => {
    const site = startSite({ link: { protocol: 'ck1142', panels: [CC11], timing: { presenceMs: 9000 } } });
    site.type('send Z5550000N3900; offline', 15 * SECOND);
    await expect(site.treat('dismiss', 'panel offline', 'algorex')).rejects.toThrow('Only the panel');
    await site.treat('dismiss', 'panel offline', 'loop-555');
    expect([site.status('loop-555'), site.shown('loop-555')]).toEqual([undefined, []]);
  });

  test('a cut cable is one fault, not one for each unit', () => {
    const site = algorex();
    site.type('cut', 5 * MINUTE);
    expect([site.shown('loop'), site.shown('algorex')]).toEqual([['panel link-fault'], []]);
  });

  test('each point is acknowledged and reset by itself, and alarms again while the smoke is there', async () => {
    const site = algorex();
    site.type('fire W.01.B4; fire W.02.1A');
    expect(await site.treat('acknowledge', 'W.01.B4 alarm', 'algorex')).toMatchObject({ status: 'confirmed' });
    expect(await site.treat('reset', 'W.01.B4 alarm', 'algorex')).toMatchObject({ status: 'confirmed' });
    expect([site.sentCommands, site.shown('algorex')]).toEqual([['W13101B4R0180', 'W13101B4R0183'], ['W.02.1A alarm']]);
    site.pass(3 * SECOND);
    expect(site.shown('algorex')).toEqual(['W.01.B4 alarm', 'W.02.1A alarm']);
  });

  test('an alarm that was reset and came again during an outage rings again', () => {
    const site = algorex();
    site.type('fire W.01.B4; acknowledge W.01.B4');
    site.type('cut; reset W.01.B4', 30 * SECOND);
    site.type('end cut', 10 * SECOND);
    expect(site.shown('algorex')).toEqual(['W.01.B4 alarm']);
  });

  test('areas, function units, outputs and the gateway have faults of their own', async () => {
    const site = algorex();
    site.type('fault W.A2; fault Z.00.31; not-ready W.02.1A; fault W.04.C0; battery; gateway-power-fault');
    await site.treat('acknowledge', 'Z.00.31 fault', 'algorex');
    expect(await site.command('disable', 'W.04.C0', 'algorex')).toMatchObject({ status: 'confirmed' });
    expect([...site.shown('algorex'), ...site.shown('loop')]).toEqual([
      'W.02.1A not-ready',
      'W.04.C0 off (seen)',
      'W.A2 fault',
      'Z.00.31 fault (seen)',
      'panel battery-operation',
      'panel power-fault',
    ]);
  });

  test("a data-line fault of one of a unit's points is not the unit's own", () => {
    const site = algorex();
    site.type('send Z1310031U4446');
    expect([site.status('algorex'), site.shown('algorex')]).toEqual(['online', ['Z.00.31 offline']]);
    site.pass(10 * MINUTE);
    expect(site.shown('algorex')).toEqual(['Z.00.31 offline (over)']);
  });

  test('a frame of 150 is whole, and a burst of 1000 is followed by a poll', () => {
    const site = algorex();
    site.type(`${switchOff(75, 'W.10')};${switchOff(75, 'W.11')}`, 30 * SECOND);
    site.type('restart-link', 40 * SECOND);
    expect(site.shown('algorex')).toHaveLength(150);
    site.type('fire W.01.B4; overflow', 3 * MINUTE);
    expect(site.shown('algorex').filter((event) => !event.includes('off'))).toEqual(['W.01.B4 alarm']);
  });
});

describe("a CC11's sectors", () => {
  const link = (sectors?: string[]) => ({ protocol: 'ck1142', panels: [{ ...CC11, sectors }] });
  const sectorsRead = (site: ReturnType<typeof startSite>) =>
    site.station.panels.contact('algorex')?.parts.map(({ name, state }) => `${name} ${state}`);

  test('L and P are polled when none are configured', () => {
    const site = startSite({ link: link(), before: 'fire P.01.05' });
    expect([site.polls, site.shown('algorex')]).toEqual([['Z800', 'Z131', 'W131', 'L131', 'P131'], ['P.01.05 alarm']]);
    expect(sectorsRead(site)).toEqual(['Z read', 'W read', 'L read', 'P read']);
  });

  test('a unit that lacks them is online within seconds, with no fault', async () => {
    const site = startSite({ link: link(), actual: link(['W']), ms: 8 * SECOND });
    expect([site.status('algorex'), sectorsRead(site)]).toEqual(['online', ['Z read', 'W read']]);
    site.pass(MINUTE);
    expect(await site.command('refresh', 'panel', 'algorex', 19 * SECOND)).toMatchObject({ status: 'confirmed' });
    expect(site.shown('algorex')).toEqual([]);
  });

  test('one that has answered before is missed when it falls silent, also after a restart', () => {
    const site = startSite({ link: link() });
    site.stopStation();
    site.type('silent P', 20 * SECOND);
    site.startStation();
    site.pass(2 * MINUTE);
    expect([site.status('algorex'), site.shown('algorex')]).toEqual(['syncing', ['panel sync-fault']]);
  });

  test('one that is configured must answer', () => {
    const site = startSite({ link: link(['W', 'P']), actual: link(['W']), ms: 2 * MINUTE });
    expect(site.event('panel sync-fault', 'algorex').detail).toBe('Sector P does not answer');
  });
});

describe('the clock', () => {
  test.each([
    ['spring', '2026-03-29T00:44:00Z', ['T2903260144', 'T2903260150', 'T2903260300', 'T2903260310']],
    ['autumn', '2026-10-25T00:44:00Z', ['T2510260244', 'T2510260250', 'T2510260200', 'T2510260210']],
  ])('follows the change in %s within seconds', (_season, now, times) => {
    const site = startSite({ link, now, timeZone: 'Europe/Brussels', ms: 27 * MINUTE });
    const clocks = site.received.filter((text) => text.startsWith('T'));
    expect(clocks.map((text) => text.slice(0, -1))).toEqual(times.map((minute) => `${minute}0`));
    expect(site.network.panels.map(({ unit }) => unit.clock)).toEqual([clocks[3], clocks[3]]);
  });

  test('is filled in as it leaves, not when it fell due', () => {
    const site = startSite({ link, now: '2026-02-03T09:09:30Z' });
    site.type('deny 1000', 2 * MINUTE);
    site.type('deny 0');
    expect(site.network.panels[0].unit.clock).toMatch(/^T03022609114\d$/);
  });
});
