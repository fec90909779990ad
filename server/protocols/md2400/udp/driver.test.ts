import { describe, expect, test } from 'vitest';
import { UDP_COMPONENT_STATES, UDP_PANEL_FAULTS } from '../simulator/udp-interface';
import { MINUTE, udpSite } from '../testing/rig';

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
const raw = (site, ...body) => (site.device.link.send([...body, 0xd2]), site.pass());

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

  test('a wrong central is named once the panel reports under its true one, and a right one is not', () => {
    const site = udpSite({ panels: [RING.panels[0], { ...RING.panels[1], central: 6 }] }, RING);
    site.type('use far; fire N1.9', 11_000);
    expect(site.event('panel offline', 'far').detail).toBe(
      'It does not answer at central 6: most likely a wrong central',
    );
    expect(site.shown()).toEqual([]);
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
