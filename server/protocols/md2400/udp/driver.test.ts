import { describe, expect, test } from 'vitest';
import { UDP_COMPONENT_STATES, UDP_PANEL_FAULTS } from '../simulator/udp-interface';
import { MINUTE, SECOND, udpSite } from '../testing/rig';

const NAMED = {
  panels: [
    {
      id: 'main',
      name: 'Annex',
      central: 0,
      nets: [1, 2],
      points: { 'N1.10': { name: 'Café', group: 5 }, G5: 'Ground floor' },
    },
  ],
};
const RING = {
  panels: [
    { id: 'main', central: 0, nets: [1] },
    { id: 'far', central: 7, nets: [1] },
  ],
};
const raw = (site, ...body) => (site.device.line.send([...body, 0xd2]), site.pass());

describe('events', () => {
  test.each(Object.keys(UDP_COMPONENT_STATES))("a component's %s comes and goes", (state) => {
    const site = udpSite();
    site.type(`state N2.126 ${state}`);
    expect(site.shown()).toEqual([`N2.126 ${state}`]);
    site.type(`end state N2.126 ${state}`);
    expect(site.shown()).toEqual([`N2.126 ${state}${state.startsWith('alarm') ? '' : ' (over)'}`]);
  });

  test.each(Object.keys(UDP_PANEL_FAULTS))("the panel's %s lands on its place, and is removed alone", (state) => {
    const site = udpSite();
    const address = /^(line|parameter|net)/.test(state) ? 'N2' : 'panel';
    site.type(`fault N1.1; state ${address} ${state}`);
    expect(site.event(`${address} ${state}`)).toMatchObject({ category: 'fault', active: true });
    site.type(`end state ${address} ${state}`);
    expect(site.shown()).toEqual(['N1.1 open', `${address} ${state} (over)`]);
  });

  test('pre-alarm and both alarms stand side by side, and a reset ends them but no switching', () => {
    const site = udpSite();
    site.type('state N1.1 prealarm; fire N1.1; state N1.1 alarm-2; evacuate; off G3; test N2; technician');
    expect(site.station.events().every(({ active }) => active)).toBe(true);
    site.type('end state N1.1 prealarm; end fire N1.1; end state N1.1 alarm-2; reset');
    const over = ['N1.1 alarm-1', 'N1.1 alarm-2', 'N1.1 prealarm', 'panel evacuation'].map((each) => `${each} (over)`);
    expect(site.shown()).toEqual([...over, 'G3 off', 'N2 test', 'panel technician-mode'].sort());
  });

  test('an unknown kind of component event is an alarm, and an unknown code is stored and acknowledged', () => {
    const site = udpSite();
    raw(site, 0x10, 0x09, 0, 0, 1, 0, 4, 0, 0);
    expect(site.event('N1.4 unrecognised').category).toBe('alarm');
    const acknowledged = site.sentWith(0x01).length;
    raw(site, 0x7e, 0, 0, 0, 0, 0, 0, 0, 0);
    expect([site.sentWith(0x01).length, site.history.at(-1)]).toMatchObject([
      acknowledged + 1,
      { kind: 'message', routine: false },
    ]);
  });

  test('a removal for a component in alarm keeps the alarm and asks the panel again', () => {
    const site = udpSite();
    site.type('fire N1.1; fault N1.1');
    const asked = site.sentWith(0x1b).length;
    site.type('end fault N1.1', MINUTE);
    expect([site.shown(), site.sentWith(0x1b).length]).toEqual([['N1.1 alarm-1', 'N1.1 open (over)'], asked + 1]);
  });

  test("names come from the panel's texts and are remembered, but the site file's come first", () => {
    const site = udpSite({}, NAMED);
    site.type('off N1.10; end off N1.10; test N1.10; fire N1.10');
    expect(site.event('N1.10 test')).toMatchObject({ name: 'Café', ancestors: ['N1', 'G5'] });
    site.restartStation();
    expect(['N1.10', 'G5', 'panel'].map((address) => site.point(address).name)).toEqual([
      'Café',
      'Ground floor',
      'Annex',
    ]);
    const own = udpSite({ panels: [{ id: 'main', central: 0, nets: [1], points: { 'N1.10': 'Canteen' } }] }, NAMED);
    own.type('fire N1.10');
    expect(own.event('N1.10 alarm-1').name).toBe('Canteen');
  });

  test('a silence shows until something new comes', () => {
    const site = udpSite();
    site.type('fire N1.1; silence');
    expect([site.indications(), site.shown()]).toEqual([['silenced'], ['N1.1 alarm-1']]);
    site.type('fire N1.2');
    expect(site.indications()).toEqual([]);
  });
});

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
    site.device.line.mishaps.late = 20;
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
      site.device.line.sendOnce([0x02, bytes[1], 0, 0, 0, 0, 0, 0, 0, 0xd2]);
      return (site.device.line.cut = true);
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
    const { line } = site.device;
    const send = line.send.bind(line);
    line.send = (body) => void (body[0] === 0x22 || send(body));
    site.restartStation();
    site.pass(3 * MINUTE);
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

describe('several centrals', () => {
  test("one's reset and one's silence are its own", () => {
    const site = udpSite(RING);
    site.type('fire N1.1; use far; fire N1.1; end fire N1.1; reset; offline', 3 * MINUTE);
    expect([site.shown(), site.shown('far'), site.shown('lan')]).toEqual([
      ['N1.1 alarm-1'],
      ['N1.1 alarm-1 (over)', 'panel offline'],
      [],
    ]);
    site.type('end offline', MINUTE);
    expect([site.status('far'), site.event('panel offline', 'far').active]).toEqual(['online', false]);
  });

  test("one's restart does not let another's late reset end a newer alarm", () => {
    const site = udpSite(RING);
    site.type('lose; reset; fire N1.1');
    site.type('use far; restart', 5 * MINUTE);
    expect([site.shown(), site.history.filter(({ kind }) => kind === 'ended')]).toEqual([['N1.1 alarm-1'], []]);
  });

  test('one that is not in the site file rings, and is forgotten only when silent with no alarm', () => {
    const site = udpSite({}, RING);
    site.type('use far; fire N1.9');
    site.restartStation();
    site.type('offline', 5 * MINUTE);
    expect(site.shown('lan-7')).toEqual(['N1.9 alarm-1', 'panel offline']);
    site.type('end offline; end fire N1.9; reset', MINUTE);
    site.type('offline', 5 * MINUTE);
    expect(site.status('lan-7')).toBeUndefined();
  });
});

describe('commands', () => {
  test.each(['N1.10', 'G64', 'N2'])('%s goes off and on, into test and out', async (address) => {
    const site = udpSite();
    const seen = [];
    for (const action of ['disable', 'test', 'enable', 'end-test'])
      seen.push([(await site.command(action, address)).status, site.shown().length]);
    expect(seen).toEqual([1, 2, 1, 0].map((count) => ['confirmed', count]));
  });

  test('a lost switching is repeated under its number, and never after its time', async () => {
    const site = udpSite();
    site.wire.dropsOwn = (bytes) => bytes[12] === 0x17;
    expect((await site.command('disable', 'N1.1', 2 * MINUTE)).status).toBe('unconfirmed');
    const [first, ...copies] = site.sentWith(0x17).map((bytes) => bytes[1]);
    expect(copies).toEqual([first]);
  });

  test('an acknowledge sends nothing, and a reset, a silence and a test alarm are sent once', async () => {
    const site = udpSite({ allowTestAlarm: true });
    site.type('fire N1.1');
    const sent = site.wire.sent.length;
    await site.treat('acknowledge', 'N1.1 alarm-1');
    expect(site.wire.sent).toHaveLength(sent);
    site.wire.dropsOwn = (bytes) => bytes[12] >= 0x25;
    await site.treat('reset', 'N1.1 alarm-1');
    await site.command('silence-sounders', 'panel');
    await site.command('test-alarm', 'N1.2', MINUTE);
    expect([site.sentWith(0x25).map((bytes) => bytes[13]), site.sentWith(0x27).length]).toEqual([[2, 1], 1]);
  });

  test('a test alarm needs a link that allows it', async () => {
    await expect(udpSite().command('test-alarm', 'N1.2')).rejects.toMatchObject({ status: 409 });
    const site = udpSite({ allowTestAlarm: true });
    expect([(await site.command('test-alarm', 'N1.2')).status, site.shown()]).toEqual(['confirmed', ['N1.2 alarm-1']]);
  });

  test('a point that the panel lacks fails the command and is marked', async () => {
    const site = udpSite({}, NAMED);
    expect(await site.command('disable', 'N1.11')).toMatchObject({
      status: 'failed',
      problem: expect.stringContaining('no such point'),
    });
    expect(site.point('N1.11').absent).toBe(true);
  });
});

describe('values', () => {
  const asked = (site) => site.sentWith(0x23).map((bytes) => `${bytes[13]} N${bytes[16]}`);

  test('go round the nets and both kinds, one an hour across restarts, and keep their age', () => {
    const site = udpSite({}, NAMED);
    for (let half = 0; half < 7; half++) {
      site.pass(30 * MINUTE);
      site.restartStation();
    }
    expect(asked(site)).toEqual(['1 N1', '1 N2', '0 N1', '0 N2']);
    expect(site.point('N1.10')).toMatchObject({
      value: 22,
      note: 'Detection level 3',
      group: 'G5',
      readAt: expect.stringMatching(/T11:0/),
    });
  });

  test('wait for the end of an alarm', () => {
    const site = udpSite();
    site.type('fire N1.1', 180 * MINUTE);
    expect(asked(site)).toHaveLength(1);
    site.type('end fire N1.1; reset', 2 * MINUTE);
    expect(asked(site)).toHaveLength(2);
  });

  test('go back to the statuses after an outage, and bring a switching that was missed', () => {
    const site = udpSite();
    site.pass(130 * MINUTE);
    site.type('cut; off N1.7', 5 * MINUTE);
    site.type('end cut', 60 * MINUTE);
    expect(site.shown()).toEqual(['N1.7 off']);
  });
});
