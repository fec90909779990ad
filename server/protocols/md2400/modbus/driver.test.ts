import { describe, expect, test } from 'vitest';
import { upTo } from '../location';
import { MODBUS_COMPONENT_BITS } from '../simulator/modbus-interface';
import { MINUTE, modbusSite, SECOND } from '../testing/rig';

const FULL = { panels: [{ id: 'main', central: 0, nets: upTo(16) }] };
const RING = {
  panels: [
    { id: 'main', central: 2, nets: [1], points: { 'N1.1': { name: 'Hall', group: 5 } } },
    { id: 'far', central: 31 },
  ],
};

describe.each([0, 1])('with offset %i', (offset) => {
  test.each(MODBUS_COMPONENT_BITS.filter((state) => !['', 'off', 'test'].includes(state)))(
    "a component's %s is one event",
    (state) => {
      const site = modbusSite({ ...FULL, offset });
      site.type(`state N16.126 ${state}; state N1.1 ${state}`, 5 * SECOND);
      expect(site.shown()).toEqual([`N1.1 ${state}`, `N16.126 ${state}`]);
    },
  );

  test.each([
    ['N2.1', 129],
    ['G64', 4164],
    ['N2', 4302],
  ])('a write to %s keeps the other bit and is read back', async (address, register) => {
    const site = modbusSite({ offset });
    site.type(`test ${address}`, 0);
    const statuses = [
      (await site.command('disable', address)).status,
      (await site.command('end-test', address)).status,
    ];
    expect([statuses, site.shown()]).toEqual([['confirmed', 'confirmed'], [`${address} off`]]);
    expect(site.writes()).toEqual([0x60, 0x20].map((value) => [register - offset, value]));
  });
});

describe('summaries', () => {
  test("a net's and a panel's own faults are events, with no general fault beside them", () => {
    const site = modbusSite();
    const own = [
      'N1 line-fault',
      'N2 parameter-fault',
      'panel power-fault',
      'panel siren-circuit-fault',
      'panel system-fault',
    ];
    site.type(own.map((each) => `state ${each}`).join(';'));
    expect(site.shown()).toEqual(own);
  });

  test('a ring member rings by its summary, and its reset goes to its own register', async () => {
    const site = modbusSite(RING);
    site.type('use far; fire N1.1; fault N1.2; off N1.3; test N1.4; evacuate; fire N1.1');
    expect([site.shown(), site.shown('far')]).toEqual([
      [],
      ['alarm', 'evacuation', 'fault', 'part-off', 'test'].map((state) => `panel ${state}`),
    ]);
    site.type('end fire N1.1');
    await site.treat('acknowledge', 'panel alarm', 'far');
    expect([(await site.treat('reset', 'panel alarm', 'far')).status, site.writes()]).toEqual([
      'confirmed',
      [[4482, 0x8000]],
    ]);
  });

  test("a group's bit adds nothing to its component's alarm", () => {
    const site = modbusSite(RING);
    site.type('fire N1.1; off N1');
    expect(site.shown()).toEqual(['N1 off', 'N1.1 alarm-1']);
  });

  test('a net that the site file lacks still rings', () => {
    const site = modbusSite({}, FULL);
    site.type('fire N1.1');
    site.type('fire N9.1');
    expect(site.shown()).toEqual(['N1.1 alarm-1', 'N9 alarm']);
  });

  test("a component that is off is found before the panel's bit is believed", () => {
    const site = modbusSite(FULL);
    site.type('off N12.7');
    expect([site.shown(), site.history.filter(({ state }) => state === 'part-off')]).toEqual([['N12.7 off'], []]);
  });

  test('a reset between the summary and the details invents nothing', () => {
    const site = modbusSite();
    site.type('fire N1.1');
    site.wire.before = ({ address }) => address === 1 && site.device.panels[0].clear('reset');
    site.type('end fire N1.1', 5 * SECOND);
    expect(site.shown()).toEqual(['N1.1 alarm-1 (over)']);
  });

  test("the panel's indications are no events", () => {
    const site = modbusSite();
    site.type('fire N1.1; delay; warning-off');
    expect(site.indications()).toEqual(['sirens-active', 'evacuation-delay', 'warning-off']);
    site.type('silence; end delay; end warning-off');
    expect([site.indications(), site.shown()]).toEqual([['silenced'], ['N1.1 alarm-1']]);
  });
});

describe('refusals', () => {
  const statuses = (site) =>
    site.history.filter(({ kind, panel }) => kind === 'status' && panel === 'main').map(({ state }) => state);

  test('a panel that refuses every read is offline, keeps its alarm, and is read whole when it is back', async () => {
    const site = modbusSite();
    site.type('fire N1.1; fault N2.1');
    await site.treat('acknowledge', 'N1.1 alarm-1');
    site.type('offline; end fault N2.1');
    const { lastHeard } = site.station.panels.contact('main');
    expect([site.status(), site.shown()]).toEqual([
      'offline',
      ['N1.1 alarm-1 (seen)', 'N2.1 open', 'panel sync-fault'],
    ]);
    expect((await site.submit({ action: 'refresh', panel: 'lan', address: 'panel' })).status).toBe('failed');
    expect(site.station.panels.contact('main')).toEqual({
      lastHeard,
      parts: ['Summary', 'N1', 'N2'].map((name) => ({ name, state: 'unread' })),
    });
    site.type('end offline', 4 * SECOND);
    expect(site.shown()).toEqual(['N1.1 alarm-1 (seen)', 'N2.1 open (over)', 'panel sync-fault (over)']);
    expect([statuses(site), site.lastKnown()]).toEqual([['syncing', 'online', 'offline', 'syncing', 'online'], []]);
  });

  test('one that refuses from the start has never been heard', () => {
    const site = modbusSite();
    site.type('offline', 0);
    site.history.length = 0;
    site.restartStation();
    site.pass(2 * SECOND);
    expect([site.status(), statuses(site), site.station.panels.contact('main').lastHeard]).toEqual([
      'offline',
      [],
      null,
    ]);
  });

  test('a lost ring member does not take its neighbour offline, or keep its alarm quiet', () => {
    const panels = [
      { id: 'main', central: 0, nets: [1] },
      { id: 'near', central: 1 },
      { id: 'far', central: 2 },
    ];
    const site = modbusSite({ panels });
    site.type('use far; offline; use near; fire N1.1');
    expect(panels.map(({ id }) => site.status(id))).toEqual(['online', 'online', 'offline']);
    expect([site.shown(), site.shown('near')]).toEqual([[], ['panel alarm']]);
  });

  test('what a refused net had is last known, and comes back if it was dismissed and still stands', async () => {
    const site = modbusSite();
    site.type('off N1.1; off N2.1; off N2.2', 4 * SECOND);
    site.type('refuse N2');
    expect(site.lastKnown()).toEqual(['N2.1 off', 'N2.2 off']);
    await site.treat('dismiss', 'N2.1 off');
    site.type('end refuse N2');
    expect([site.shown(), site.lastKnown()]).toEqual([
      ['N1.1 off', 'N2.1 off', 'N2.2 off', 'panel sync-fault (over)'],
      [],
    ]);
  });
});

describe('reading', () => {
  test('on a quiet panel a cycle is the summaries and a slice, and every net is read within 5 s', () => {
    const site = modbusSite(FULL);
    site.wire.requests.length = 0;
    site.pass(MINUTE);
    const { requests } = site.wire;
    expect(requests.length / 120).toBeLessThanOrEqual(3 + 3 * 2);
    const waits = upTo(16).flatMap((net) => {
      const times = requests.filter(({ address }) => address === (net - 1) * 128 + 1).map(({ at }) => at);
      return [...times, Date.now()].map((at, index) => at - (times[index - 1] ?? Date.now() - MINUTE));
    });
    expect(Math.max(...waits)).toBeLessThan(5 * SECOND);
    expect(site.shown()).toEqual([]);
  });

  test('at a quick pace, two chattering nets do not keep a pre-alarm on a third from being read', () => {
    const site = modbusSite({ ...FULL, timing: { pollMs: 20 } });
    site.type('state N16.5 prealarm', 0);
    for (let round = 0; round < 25; round++) {
      site.type('off N1; end off N2', 100);
      site.type('off N2; end off N1', 100);
    }
    expect(site.shown()).toContain('N16.5 prealarm');
  });

  test('an alarm that lasts two cycles is never missed, whenever it begins', () => {
    const site = modbusSite(FULL);
    for (const n of upTo(100)) {
      const address = `N${(n % 16) + 1}.${n}`;
      site.type(`fire ${address}; end fire ${address}`, 2 * 500);
      site.type('reset', 1000 + 5);
    }
    expect(site.shown().filter((each) => each.endsWith('alarm-1 (over)'))).toHaveLength(100);
  });

  test('a refused net stays as last known, raises a fault, and still rings by its summary', () => {
    const site = modbusSite();
    site.type('fault N2.1');
    site.type('refuse N2; end fault N2.1; fire N2.2', 5 * SECOND);
    expect(site.shown()).toEqual(['N2 alarm', 'N2.1 open', 'panel sync-fault']);
    site.type('end refuse N2');
    expect(site.shown()).toEqual(['N2 alarm (over)', 'N2.1 open (over)', 'N2.2 alarm-1', 'panel sync-fault (over)']);
  });

  test.each([
    ['cut', 'end cut'],
    ['slow 4000', 'end slow 0'],
    ['hang-up', 'status'],
  ])('"%s" is a link fault, and changes no alarm', (trouble, mend) => {
    const site = modbusSite();
    site.type('fire N1.1');
    const before = site.event('N1.1 alarm-1');
    site.type(trouble, 10 * SECOND);
    site.type(mend, 10 * SECOND);
    expect([site.event('N1.1 alarm-1'), site.shown('lan'), site.status()]).toEqual([
      before,
      ['panel link-fault (over)'],
      'online',
    ]);
  });

  test('an old alarm on a refused net does not keep a new fire quiet', () => {
    const site = modbusSite();
    site.type('fire N1.10');
    site.type('refuse N1; end fire N1.10; reset');
    site.type('fire N1.20');
    expect(site.shown()).toContain('N1 alarm');
  });

  test('a panel that refuses the summaries of nets that it lacks is read all the same', () => {
    const site = modbusSite();
    site.device.strict = true;
    site.restartStation();
    site.type('state N2 line-fault');
    expect([site.status(), site.shown()]).toEqual(['online', ['N2 line-fault']]);
  });

  test('a slow panel raises a fault, and its alarms still come promptly', () => {
    const site = modbusSite(FULL);
    site.type('slow 400', MINUTE);
    expect(site.shown()).toEqual(['panel sync-fault']);
    site.type('fire N16.1', 7 * SECOND);
    expect(site.shown()).toContain('N16.1 alarm-1');
  });

  test('a command that met a lost connection is not sent on the next', async () => {
    const site = modbusSite();
    site.type('cut', 0);
    const { status } = await site.command('disable', 'N1.1', 5 * SECOND);
    site.type('end cut', MINUTE);
    expect([status, site.writes()]).toEqual(['failed', []]);
  });

  test('a write that the panel ignores is not confirmed', async () => {
    expect((await modbusSite(RING).command('disable', 'N1.2', MINUTE)).status).toBe('unconfirmed');
  });

  test('the events of a net that leaves the site file end, and its summary takes over', () => {
    const site = modbusSite();
    site.type('fire N2.1');
    site.restartStation(0, { ...site.link, panels: [{ id: 'main', central: 0, nets: [1] }] });
    site.pass();
    expect(site.shown()).toEqual(['N2 alarm', 'N2.1 alarm-1 (over)']);
  });
});
