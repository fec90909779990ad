import { describe, expect, test } from 'vitest';
import { MINUTE, SECOND, udpSite } from '../testing/rig';

describe('a bad network', () => {
  test('a packet is acknowledged only once it is on disk', () => {
    const site = udpSite();
    const before = site.sentWith(0x01).length;
    site.type('fire N1.1', 2);
    expect([site.shown(), site.sentWith(0x01).length]).toEqual([['N1.1 alarm-1'], before]);
    site.pass();
    expect(site.sentWith(0x01)).toHaveLength(before + 1);
  });

  test.each(['lose', 'late'])('a reset that meets "%s" spares the alarm that came after it', (mishap) => {
    const site = udpSite();
    site.type(`fire N1.1; end fire N1.1; ${mishap}; reset; fire N1.2`, 11 * SECOND);
    expect(site.shown()).toEqual(['N1.1 alarm-1 (over)', 'N1.2 alarm-1']);
  });

  test("an alarm that arrives after its reset is shown, and ends on the panel's word", () => {
    const site = udpSite();
    site.type('lose; fire N1.1; end fire N1.1; reset', 11 * SECOND);
    expect(site.shown()).toEqual(['N1.1 alarm-1']);
    site.pass(MINUTE);
    expect(site.shown()).toEqual(['N1.1 alarm-1 (over)']);
  });

  test('many late alarms have the panel asked twice, and not once for each', () => {
    const site = udpSite();
    const asked = site.sentWith(0x1b).length;
    site.device.link.mishaps.late = 20;
    for (let n = 1; n <= 20; n++) site.type(`fire N1.${n}; end fire N1.${n}`, 0);
    site.type('reset', MINUTE);
    expect(site.sentWith(0x1b).length - asked).toBe(2);
    expect(site.shown().filter((each) => each.endsWith('(over)'))).toHaveLength(20);
  });

  test('old resets that are sent again after a restart of the station spare the newer alarm', () => {
    const site = udpSite();
    site.wire.dropsOwn = () => true;
    site.type('reset; reset; fire N1.1');
    site.restartStation();
    site.pass(9.5 * SECOND);
    site.wire.dropsOwn = () => false;
    site.pass(3 * MINUTE);
    expect([site.shown(), site.history.filter(({ kind, panel }) => kind === 'ended' && panel === 'main')]).toEqual([
      ['N1.1 alarm-1'],
      [],
    ]);
  });

  test('an alarm that comes back after a late reset is new, and rings again', async () => {
    const site = udpSite();
    site.type('fire N1.1');
    await site.treat('acknowledge', 'N1.1 alarm-1');
    site.type('lose');
    const { status } = await site.treat('reset', 'N1.1 alarm-1', 'main', 11 * SECOND);
    expect([status, site.shown()]).toEqual(['confirmed', ['N1.1 alarm-1']]);
  });

  test('a reset that comes behind a flood spares the newer alarm', () => {
    const site = udpSite();
    site.type('lose; reset; fire N1.1');
    for (let n = 1; n <= 70; n++) site.type(`fault N2.${n}`, 10);
    site.pass(11 * SECOND);
    expect(site.history.filter(({ kind }) => kind === 'ended')).toEqual([]);
  });

  test('a doubled packet is acknowledged twice and applied once', () => {
    const site = udpSite();
    const before = site.sentWith(0x01).length;
    site.type('double; fire N1.1');
    expect([site.sentWith(0x01).length - before, site.history.at(-1).address]).toEqual([2, null]);
  });

  test('a late "on" does not undo the "off" that followed it', () => {
    const site = udpSite();
    site.type('off N1.1; lose; end off N1.1; off N1.1', MINUTE);
    expect(site.shown()).toEqual(['N1.1 off']);
  });

  test('an alarm that the panel gave up on is found, although the link never dropped', () => {
    const site = udpSite();
    site.type('cut; fire N1.1', 65 * SECOND);
    site.type('end cut', MINUTE);
    expect([site.shown(), site.shown('lan')]).toEqual([['N1.1 alarm-1'], []]);
  });

  test('a line that dies in the middle of a re-send ends no alarm', async () => {
    const site = udpSite();
    site.type('fire N1.1');
    site.wire.dropsOwn = (bytes) => {
      if (bytes[12] !== 0x1b) return false;
      site.device.link.sendOnce([0x02, bytes[1], 0, 0, 0, 0, 0, 0, 0, 0xd2]);
      return (site.device.link.cut = true);
    };
    await site.command('refresh', 'panel', 5 * MINUTE);
    expect([site.shown(), site.status(), site.shown('lan')]).toEqual([
      ['N1.1 alarm-1'],
      'offline',
      ['panel link-fault'],
    ]);
  });

  test.each([
    ['an alarm that we know', 'fire N1.1', ''],
    ['one that waits in the queue', '', 'fire N1.1'],
  ])('a panel that acknowledges while its own packets are held up has not re-sent: %s', (_, before, meanwhile) => {
    const site = udpSite();
    if (before) site.type(before);
    // Its window fills with packets for which it gets no receipt.
    site.wire.dropsOwn = (bytes) => bytes[12] === 0x01;
    for (let n = 1; n <= 32; n++) site.type(`off N2.${n}`, 0);
    if (meanwhile) site.type(meanwhile);
    site.restartStation();
    site.pass(25 * SECOND);
    expect(site.status()).toBe('syncing');
    site.wire.dropsOwn = () => false;
    site.pass(2 * MINUTE);
    const lives = site.history.filter(({ address, event }) => event && address === 'N1.1').map(({ kind }) => kind);
    expect([site.status(), lives]).toEqual(['online', ['raised']]);
  });

  test('a panel that gives no status of a net comes online, unless that would end something', () => {
    const site = udpSite();
    const { link } = site.device;
    const send = link.send.bind(link);
    link.send = (body) => void (body[0] === 0x22 || send(body));
    site.restartStation();
    site.pass(5 * MINUTE);
    expect(site.status()).toBe('online');
    site.type('fire N1.1');
    site.type('cut; end fire N1.1; reset', 5 * MINUTE);
    site.type('end cut', 5 * MINUTE);
    expect([site.status(), site.shown()]).toEqual(['syncing', ['N1.1 alarm-1']]);
  });

  test('after an outage, what was not re-sent has ended, but an evacuation and a switching have not', () => {
    const site = udpSite();
    site.type('fire N1.1; fire N1.2; evacuate; off N1.3; off N2');
    const { id } = site.event('N1.2 alarm-1');
    site.type('cut; end fire N1.1; reset; end off N2', 5 * MINUTE);
    site.type('end cut', 11 * SECOND);
    expect(site.status()).toBe('syncing');
    site.pass(2 * MINUTE);
    expect([site.status(), site.event('N1.2 alarm-1').id]).toEqual(['online', id]);
    expect(site.shown()).toEqual(['N1.1 alarm-1 (over)', 'N1.2 alarm-1', 'N1.3 off', 'panel evacuation']);
  });

  test('a full panel is re-sent across many wraps of the numbers', () => {
    const site = udpSite();
    for (let n = 1; n <= 126; n++) site.type(`fire N1.${n}; fault N2.${n}`, 0);
    site.restartStation();
    site.pass(2 * MINUTE);
    expect([site.status(), site.shown().length, site.history.filter(({ kind }) => kind === 'ended')]).toEqual([
      'online',
      252,
      [],
    ]);
  });
});
