import { describe, expect, test } from 'vitest';
import { analog, digital, online, OPERATOR, padded, rigFor, SHED, STORE } from './testing/rig';

describe('digital values', () => {
  test("a value raises its category with the site's words, and normal ends it", () => {
    const rig = online();
    rig.says(digital(4, 1, 2), digital(5, 1, 4));
    expect(rig.event('4')).toMatchObject({ name: 'Power supply', category: 'fault', detail: 'Mains off' });
    expect(rig.event('5')).toMatchObject({ name: 'Zone 1', category: 'alarm', hazard: 'fire' });
    expect(rig.history[1]).toMatchObject({ kind: 'raised', raw: digital(5, 1, 4).toString('hex') });
    rig.says(digital(5, 0));
    expect(rig.shown()).toEqual(['4 value-1', '5 value-1 (over)']);
  });

  test('a value that the site file lacks is a fault', () => {
    const rig = online();
    rig.says(digital(5, 9, 2));
    expect(rig.event('5')).toMatchObject({ state: 'value-9', category: 'fault' });
  });

  test('a fault gives way to an alarm, but an unseen alarm outlasts a fault', () => {
    const rig = online();
    rig.says(digital(5, 2, 2), digital(5, 1, 4));
    expect(rig.shown()).toEqual(['5 value-1']);
    rig.says(digital(5, 2, 2));
    expect(rig.shown()).toEqual(['5 value-1 (over)', '5 value-2']);
  });

  test('a device whose normal is 5 and whose 0 is a fault', () => {
    const rig = online({ panels: [{ ...STORE, points: { 7: { normal: 5 } } }] });
    rig.says(digital(7, 5));
    expect(rig.shown()).toEqual([]);
    rig.says(digital(7, 0, 1));
    expect(rig.shown()).toEqual(['7 value-0 (seen)']);
    rig.says(digital(7, 5));
    expect(rig.shown()).toEqual([]);
  });

  test('a clock that was never set drops no alarm', () => {
    const rig = online();
    rig.says(digital(5, 1, 4).fill(0xff, 1, 7));
    expect([rig.shown(), rig.status()]).toEqual([['5 value-1'], 'online']);
  });

  test.each([
    ['access control', digital(5, 99, 9).fill(2, 0, 1)],
    ['wireless configuration', digital(5, 1, 4).fill(3, 0, 1)],
    ['point 2 on the wire', digital(2, 1)],
    ['a reading for point 1', analog(1, 1)],
    ['a break on the line', Buffer.alloc(16)],
  ])('%s is stored raw and changes nothing', (_, record) => {
    const rig = online();
    rig.says(record);
    expect(rig.history).toMatchObject([{ kind: 'message', raw: record.toString('hex') }]);
    expect([rig.station.events(), rig.indications(), rig.station.panels.all().length]).toEqual([[], [], 3]);
  });
});

describe('treatment flags', () => {
  test.each([
    [0, 'confirmed', [], false],
    [1, 'confirmed', [], false],
    [2, 'delivered', [padded('80 0100 0100')], false],
    [3, 'confirmed', [], true],
    [4, 'delivered', [padded('80 0100 0100')], true],
  ])('an alarm with flag %i', async (flag, status, sentCommands, hasReset) => {
    const rig = online();
    rig.says(digital(5, 1, flag));
    expect(rig.pass(600_000).shown()).toEqual(['5 value-1']);
    expect(rig.sentCommands).toEqual([]);
    expect(await rig.treat('acknowledge', '5')).toMatchObject({ status });
    expect([rig.shown(), rig.sentCommands]).toEqual([['5 value-1 (seen)'], sentCommands]);
    const reset = await rig.treat('reset', '5').catch(({ code }) => ({ status: code }));
    expect(reset.status).toBe(hasReset ? 'delivered' : 'no-such-action');
  });

  test('without a flag for it, only alarms and pre-alarms wait for a person', () => {
    const rig = online();
    rig.says(digital(4, 1, 3), digital(5, 4, 1), digital(6, 3, 0));
    expect(rig.shown()).toEqual(['4 value-1 (seen)', '5 value-4', '6 value-3 (seen)']);
  });

  test('one acknowledge covers what that subsystem wants acknowledged, and nothing else', async () => {
    const rig = online();
    rig.says(digital(4, 1, 2), digital(5, 1, 4), digital(6, 1, 1), digital(5, 1, 4, 2));
    await rig.treat('acknowledge', '5');
    expect(rig.shown()).toEqual(['4 value-1 (seen)', '5 value-1 (seen)', '6 value-1']);
    expect(rig.shown('shed')).toEqual(['5 value-1']);
  });

  test('a reset ends nothing until the subsystem says so', async () => {
    const rig = online();
    rig.says(digital(5, 1, 4));
    await rig.treat('acknowledge', '5');
    await rig.treat('reset', '5');
    expect(rig.sentCommands[1]).toBe(padded('80 0100 0200'));
    expect(rig.pass(60_000).event('5')).toMatchObject({ active: true, resetGroup: 'panel' });
    rig.says(digital(5, 0));
    expect(rig.shown()).toEqual([]);
  });

  test("a subsystem that wants the point's number is treated point by point", async () => {
    const rig = online({ panels: [{ ...STORE, treatByPoint: true }] });
    rig.says(digital(5, 1, 4), digital(6, 1, 4));
    await rig.treat('acknowledge', '6');
    await rig.treat('reset', '6');
    expect(rig.sentCommands).toEqual([padded('80 0100 0100 0600'), padded('80 0100 0200 0600')]);
    expect(rig.shown()).toEqual(['5 value-1', '6 value-1 (seen)']);
  });

  test('an acknowledge stays home if a second alarm comes before it can leave', async () => {
    const rig = online();
    rig.says(digital(5, 1, 4));
    const request = { action: 'acknowledge', event: rig.event('5').id, seq: rig.station.currentSeq() };
    const submitted = rig.station.commands.submit(request, OPERATOR);
    rig.says(digital(6, 1, 4));
    expect(await submitted).toMatchObject({ status: 'failed' });
    expect([rig.sentCommands, rig.shown()]).toEqual([[], ['5 value-1', '6 value-1']]);
  });
});

describe("a device's own commands", () => {
  test('a zone shows as off only once the subsystem reports it', async () => {
    const rig = online();
    expect(await rig.command('disable', '6', {}, OPERATOR)).toMatchObject({ status: 'delivered' });
    expect([rig.sentCommands, rig.shown()]).toEqual([[padded('80 0100 0300 0200')], []]);
  });

  test("silence goes to the subsystem's own command", async () => {
    const rig = online({ panels: [{ ...STORE, commands: { silence: { number: 9 } } }] });
    await rig.command('silence', 'panel');
    expect(rig.sentCommands).toEqual([padded('80 0100 0900')]);
  });

  test('an extinguishing point takes a technician', async () => {
    const rig = online({ panels: [{ ...STORE, points: { 5: { kind: 'extinguishing' } } }] });
    await expect(rig.command('disable', '5', {}, OPERATOR)).rejects.toMatchObject({ code: 'role-too-low' });
  });

  test.each([
    ['little', '0000c03f'],
    ['big', '3fc00000'],
  ])('an analog output is set in %s byte order', async (floatOrder, bytes) => {
    const rig = online({ floatOrder });
    expect(await rig.command('set', '9', { value: 1.5 })).toMatchObject({ status: 'delivered' });
    expect([rig.sentCommands, rig.point('9').value]).toEqual([[padded(`81 0100 0500 0900 ${bytes}`)], null]);
    rig.says(analog(9, 0).fill(bytes, 12, 16, 'hex'));
    expect(rig.point('9').value).toBe(1.5);
  });

  test('a number too large for the device is not sent', async () => {
    const rig = online();
    const command = await rig.command('set', '9', { value: 1e39 });
    expect([command.status, command.problem, rig.sentCommands]).toEqual([
      'failed',
      expect.stringContaining('32-bit'),
      [],
    ]);
  });

  test('a command caught by a lost connection is never sent', async () => {
    const rig = online();
    const submitted = rig.command('disable', '5');
    rig.unplug();
    expect(await submitted).toMatchObject({ status: 'failed' });
    rig.plugIn();
    expect(rig.pass().sentCommands).toEqual([]);
  });
});

describe('readings', () => {
  test('a flood leaves the journal empty, the consoles calm and an alarm prompt', () => {
    const rig = online();
    rig.changes = [];
    for (let n = 1; n <= 6000; n++) rig.pass(10).says(analog(8, n), analog(9, -n));
    expect(rig.history).toEqual([]);
    expect(rig.changes.length).toBeLessThanOrEqual(61);
    rig.says(digital(5, 1, 4));
    expect(rig.shown()).toEqual(['5 value-1']);
    expect([rig.pass(1000).point('8'), rig.point('9').value]).toMatchObject([{ value: 6000, unit: '°C' }, -6000]);
  });

  test.each([NaN, Infinity])('%d takes the last reading away', (value) => {
    const rig = online();
    rig.says(analog(8, 21), analog(8, value));
    expect([rig.pass().point('8').value, rig.status()]).toEqual([null, 'online']);
  });

  test('a reading that asks for attention is stored once for each spell', () => {
    const rig = online();
    rig.says(analog(8, 60, 2), analog(8, 61, 2), analog(8, 20), analog(8, 62, 4));
    expect(rig.history.map(({ raw }) => raw)).toEqual(
      [analog(8, 60, 2), analog(8, 62, 4)].map((r) => r.toString('hex')),
    );
  });

  test('no reading outlives the connection', () => {
    const rig = online();
    rig.says(analog(8, 21), analog(8, 22));
    rig.unplug();
    expect(rig.pass().point('8').value).toBeNull();
  });
});

describe('what the site file lacks', () => {
  test('a point is shown and listed, after a restart too', () => {
    const rig = online();
    rig.says(digital(300, 2, 2), analog(301, 7));
    expect([rig.event('300').name, rig.point('301').value]).toEqual(['Point 300', 7]);
    const listed = rig.start().station.panels.points('store');
    expect(listed.map(({ address }) => address)).toEqual(['panel', '2', '4', '5', '6', '8', '9', '300', '301']);
  });

  test('a subsystem is shown, asked for its status, acknowledged, and known after a restart', async () => {
    const rig = online();
    rig.says(digital(5, 1, 4, 0x0309));
    expect([rig.asked, rig.pass().status('line-777')]).toEqual([[777], 'online']);
    await rig.treat('acknowledge', '5', 'line-777');
    expect(rig.sentCommands).toEqual([padded('80 0903 0100')]);
    expect([rig.start().asked, rig.shown('line-777')]).toEqual([[1, 2, 777], ['5 value-1 (seen)']]);
  });

  test("a state at the whole cluster's address shows, but nothing is sent there to treat it", async () => {
    const rig = online();
    rig.says(digital(5, 1, 4, 0xffff));
    await rig.treat('acknowledge', '5', 'line-65535');
    expect([rig.shown('line-65535'), rig.sentCommands]).toEqual([['5 value-1 (seen)'], []]);
  });

  test('a device that invents subsystems raises a fault and cannot fill the console', () => {
    const rig = online();
    for (let cluster = 100; cluster < 300; cluster++) rig.says(digital(5, 1, 2, cluster));
    expect([rig.station.panels.all().length, rig.shown('line')]).toEqual([3 + 64, ['panel unrecognised']]);
    expect(rig.history.filter(({ raw }) => raw)).toHaveLength(200);
  });

  test.each(['0', '65536', '05', '5.0', '-5', 'NaN', ''])('"%s" is no address', (address) => {
    expect(
      rigFor({ panels: [STORE, SHED] })
        .start()
        .point(address),
    ).toBeUndefined();
  });
});

test.each(['', '0', '05', '-1', '5.5', '65536', '1e3', 'NaN', '9'.repeat(400), 'constructor', '__proto__'])(
  'an address from disk or a point list that is no point, %j, fails no query',
  (address) => {
    const driver = online().runner.driver();
    for (const panel of ['line', 'store', 'gone']) {
      expect(driver.point(panel, address)).toBeUndefined();
      expect(driver.addresses(panel, address)).toEqual(panel === 'store' && address === '05' ? ['5'] : []);
    }
  },
);
