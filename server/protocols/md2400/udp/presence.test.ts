// A lost panel never passes for a healthy one, whatever its interface answers.

import { describe, expect, test } from 'vitest';
import { MINUTE, SECOND, udpSite } from '../testing/rig';

const main = (...nets) => ({ panels: [{ id: 'main', central: 0, nets }] });
const RING = { panels: [...main(1, 2).panels, { id: 'far', central: 7, nets: [1] }] };

describe('an interface that answers for a lost panel', () => {
  test('does not bring it online or end its alarm, and the panel is asked every 10 s', async () => {
    const site = udpSite(RING);
    site.type('fire N1.1');
    await site.treat('acknowledge', 'N1.1 alarm-1');
    site.type('offline', 3 * MINUTE);
    site.history.length = site.wire.sent.length = 0;
    site.pass(2 * MINUTE);
    expect([site.status(), site.shown(), site.status('far')]).toEqual([
      'offline',
      ['N1.1 alarm-1 (seen)', 'panel offline'],
      'online',
    ]);
    expect([site.sentWith(0x1b).length, site.history.filter(({ routine }) => !routine)]).toEqual([12, []]);
    site.type('fire N1.2; end offline', 30 * SECOND);
    expect([site.status(), site.shown()]).toEqual([
      'online',
      ['N1.1 alarm-1 (seen)', 'N1.2 alarm-1', 'panel offline (over)'],
    ]);
  });

  test('proves no re-send, even if the panel is back before it would have settled', async () => {
    const site = udpSite(RING);
    site.type('fire N1.1; offline');
    expect([(await site.command('refresh', 'panel')).status, site.status()]).toEqual(['failed', 'syncing']);
    site.type('end offline', 2 * MINUTE);
    expect([site.status(), site.history.filter(({ kind }) => kind === 'ended')]).toEqual(['online', []]);
  });

  test('does not hold the link up, and the fault says whether it answers', () => {
    const site = udpSite();
    const cause = () => [site.status('lan'), site.status(), site.event('panel link-fault', 'lan').detail];
    site.type('offline', 3 * MINUTE);
    expect(cause()).toEqual(['offline', 'offline', 'The interface answers, but no panel does']);
    site.restartStation();
    site.pass(11 * SECOND);
    expect([...cause(), site.station.panels.contact('main').lastHeard]).toEqual([
      'offline',
      'offline',
      'The interface answers, but no panel does',
      null,
    ]);
    site.type('cut', 3 * MINUTE);
    expect(cause()).toEqual(['offline', 'offline', 'Nothing heard for 130 s']);
  });

  test('makes no panel of a number that nobody has, and its ABSENT is acknowledged', () => {
    const site = udpSite();
    const receipts = site.sentWith(0x01).length;
    site.device.link.send([0x04, 0, 0, 9, 1, 0, 0, 0, 0, 0xd2]);
    site.pass();
    expect([site.status('lan-9'), site.sentWith(0x01).length]).toEqual([undefined, receipts + 1]);
  });
});

describe('nets', () => {
  test('a panel that is there at the start is asked once', () => {
    const site = udpSite();
    expect([site.status(), site.sentWith(0x1b).length, site.shown('lan')]).toEqual(['online', 1, []]);
  });

  test.each([[[1, 2]], [[]]])('a panel that has net 2 alone is online with the nets %j', (nets) => {
    const site = udpSite(main(...nets), main(2));
    const listed = site.station.panels
      .points('main')
      .filter(({ kind }) => kind !== 'detector')
      .map(({ address, absent }) => (absent ? `no ${address}` : address));
    expect([site.status(), listed]).toEqual(['online', [...(nets.length > 0 ? ['no N1'] : []), 'N2', 'panel']]);
  });

  test('a panel that beats and has none of its nets is not online, and says why', () => {
    const site = udpSite(main(1, 2), main(3), 6 * MINUTE);
    expect([site.status(), site.event('panel sync-fault').detail]).toEqual([
      'syncing',
      'Every net of the panel is reported absent',
    ]);
    site.device.panels[0].settings.nets.push(1);
    site.pass(2 * MINUTE);
    expect([site.status(), site.shown()]).toEqual(['online', ['panel sync-fault (over)']]);
  });
});

describe('what cannot be asked', () => {
  const STATES = 'off G1; test G2; technician; evacuate; off N1; off N2.1; fault N2.2';
  const UNASKABLE = ['G1 off', 'G2 test', 'panel evacuation', 'panel technician-mode'];

  test.each([
    ['an outage', (site) => (site.type('cut', 3 * MINUTE), site.type('end cut', MINUTE))],
    [
      'a packet that the panel gave up',
      (site) => (site.type('cut; silence', MINUTE), site.type('end cut', 2 * MINUTE)),
    ],
    ["the station's restart", (site) => (site.restartStation(), site.pass(MINUTE))],
  ])('is last known after %s, until the panel tells of it', async (_, trouble) => {
    const site = udpSite();
    site.type(STATES);
    await site.command('refresh', 'panel', 20 * SECOND);
    expect(site.lastKnown()).toEqual([]);
    trouble(site);
    expect(site.lastKnown()).toEqual(UNASKABLE);
    await site.command('disable', 'G1');
    await site.treat('dismiss', 'panel technician-mode');
    await expect(site.treat('dismiss', 'panel evacuation')).rejects.toMatchObject({ status: 409 });
    expect(site.lastKnown()).toEqual(['G2 test', 'panel evacuation']);
  });

  test('includes what was switched on a net that has since been taken out', async () => {
    const site = udpSite();
    site.type('off N1.1; off N2.1; test N2');
    site.device.panels[0].settings.nets.pop();
    await site.command('refresh', 'panel', 20 * SECOND);
    expect(site.lastKnown()).toEqual(['N2 test', 'N2.1 off']);
  });
});
