import { describe, expect, test } from 'vitest';
import { analog, digital, online, OPERATOR, padded, rigFor, SETTLE_MS } from './testing/rig';

const DATE = /^80ffff00000100/;
const MINUTE = 60_000;

/** Zone 1 of the store is in alarm and acknowledged, and the connection has just been made anew. */
async function afterGap(flag = 4) {
  const rig = online();
  rig.says(digital(5, 1, flag));
  await rig.treat('acknowledge', '5');
  rig.reconnect();
  return rig;
}

describe('connecting', () => {
  test("sends the site's time and a status request for each subsystem, then waits for quiet", () => {
    const rig = rigFor().start();
    expect(rig.written).toEqual([padded('80 ffff 0000 0100 260703 110200'), padded('80 0100'), padded('80 0200')]);
    expect([rig.status('line'), rig.status()]).toEqual(['online', 'syncing']);
    rig.pass(2000).says(digital(5, 1, 4));
    expect([rig.pass(SETTLE_MS - 1).status(), rig.shown()]).toEqual(['syncing', ['5 value-1']]);
    expect([rig.pass(1).status(), rig.indications()]).toEqual(['online', []]);
  });

  test('a device server that is not there is a link fault, and nothing is written', () => {
    const rig = rigFor();
    rig.isPlugged = false;
    expect([rig.start().pass().shown('line'), rig.status(), rig.written]).toEqual([
      ['panel link-fault'],
      'offline',
      [],
    ]);
  });

  test('what is answered stays as it was, and the rest has ended', async () => {
    const rig = online();
    rig.says(digital(4, 1, 1), digital(5, 1, 4), digital(6, 1, 4));
    await rig.treat('acknowledge', '5');
    const before = rig.event('5');
    rig.start().says(digital(5, 1, 4));
    expect(rig.shown()).toHaveLength(3);
    expect([rig.pass().shown(), rig.event('5')]).toEqual([['5 value-1 (seen)'], before]);
  });

  test("an answer that waits behind another subsystem's long one is not taken for quiet", async () => {
    const rig = await afterGap();
    rig.says(analog(8, 20));
    for (let point = 10; point < 20; point++) rig.pass(1000).says(digital(point, 1, 1, 2));
    expect([rig.status(), rig.shown()]).toEqual(['syncing', ['5 value-1 (seen)']]);
  });

  test('a stream of readings and a chattering contact do not keep it syncing', () => {
    const rig = rigFor().start();
    for (let n = 0; n < 40; n++) rig.pass(100).says(analog(8, n), digital(4, n % 2, 1));
    expect(rig.status()).toBe('online');
  });

  test('a connection that is lost during the answer ends nothing', async () => {
    const rig = await afterGap();
    rig.says(analog(8, 20));
    rig.unplug();
    expect([rig.pass(MINUTE).status(), rig.shown()]).toEqual(['offline', ['5 value-1 (seen)']]);
  });

  test('refresh reads one subsystem again, or on the link all', async () => {
    const rig = online();
    await rig.command('refresh', 'panel');
    expect([rig.asked, rig.status(), rig.status('shed')]).toEqual([[1], 'syncing', 'online']);
    await rig.command('refresh', 'panel', { panel: 'line' });
    expect(rig.asked).toEqual([1, 1, 2]);
  });
});

describe('when nothing answers', () => {
  test('alarms and pre-alarms stay, the rest ends, and the link is unsupervised', () => {
    const rig = online();
    rig.says(digital(4, 1, 1), digital(5, 1, 4), digital(6, 4, 4));
    rig.reconnect();
    expect([rig.pass(60 * MINUTE).status(), rig.shown()]).toEqual(['online', ['5 value-1', '6 value-4']]);
    expect([rig.indications('line'), rig.indications()]).toEqual([['unsupervised'], ['unsupervised']]);
    expect(rig.sentCommands).toEqual([]);
  });

  test("a neighbour's answer does not end the alarm of a silent subsystem", async () => {
    const rig = await afterGap();
    rig.says(analog(8, 20, 0, 2));
    expect(rig.pass().shown()).toEqual(['5 value-1 (seen)']);
    expect(['line', 'shed', 'store'].map((panel) => rig.indications(panel))).toEqual([[], [], ['unsupervised']]);
  });

  test.each([
    ['gone', [], []],
    ['still there', [digital(5, 1, 4)], ['5 value-1 (seen)']],
  ])('a subsystem that speaks again is asked again, and its alarm is %s', async (_, answer, shown) => {
    const rig = await afterGap();
    rig.pass().written = [];
    rig.says(analog(8, 20));
    expect([rig.asked, rig.shown()]).toEqual([[1, 2], ['5 value-1 (seen)']]);
    rig.says(...answer);
    expect([rig.pass().shown(), rig.indications(), rig.indications('line')]).toEqual([shown, [], []]);
  });

  test("an operator's reset ends a held alarm, and asks whether it is really gone", async () => {
    const rig = await afterGap();
    rig.pass().written = [];
    expect(await rig.treat('reset', '5')).toMatchObject({ status: 'delivered' });
    expect([rig.written, rig.shown()]).toEqual([[padded('80 0100 0200'), padded('80 0100')], []]);
    rig.says(digital(5, 1, 4));
    expect(rig.pass().shown()).toEqual(['5 value-1']);
  });

  test('a held alarm is offered a reset even if its flag has none', async () => {
    const rig = await afterGap(2);
    const last = rig.pass().observations.findLast(({ type }) => type === 'began');
    expect(last).toMatchObject({ address: '5', condition: { state: 'value-1', resetGroup: 'held' } });
  });

  test('no part of a line that was never heard from counts as read', () => {
    const rig = rigFor().start().pass();
    expect(rig.station.panels.contact('store')).toEqual({
      lastHeard: null,
      parts: [{ name: 'Status', state: 'unread' }],
    });
    expect([rig.station.panels.contact('line').lastHeard, rig.indications('line')]).toEqual([null, ['unsupervised']]);
  });

  test('a line that dies after it has answered is noticed within minutes, and nothing ends for that', () => {
    const rig = online();
    rig.says(digital(4, 1, 1), digital(5, 1, 4));
    expect([rig.pass(4 * MINUTE).asked, rig.indications('line')]).toEqual([[], []]);
    expect([rig.pass(2 * MINUTE).asked, rig.indications('line')]).toEqual([[1, 2], ['unsupervised']]);
    rig.says(digital(6, 2, 2));
    expect(rig.pass().shown()).toEqual(['4 value-1 (seen)', '5 value-1', '6 value-2']);
    expect(rig.history.filter(({ kind }) => kind === 'status')).toEqual([]);
  });
});

describe('point 1', () => {
  test.each([0, 1, 2, 4])('at 1 with flag %i takes its subsystem offline and waits for a person', async (flag) => {
    const rig = online();
    rig.says(digital(5, 1, 4), digital(1, 1, flag));
    expect([rig.pass().status(), rig.status('shed')]).toEqual(['offline', 'online']);
    expect(rig.shown()).toEqual(['5 value-1', 'panel offline']);
    await expect(rig.treat('acknowledge', '5')).rejects.toMatchObject({ code: 'offline' });
    expect([(await rig.treat('acknowledge', 'panel')).status, rig.written]).toEqual(['confirmed', []]);
  });

  test('back at 0 brings the date and the status requests', () => {
    const rig = online();
    rig.says(digital(5, 3, 1), digital(5, 3, 1, 2), digital(1, 1), digital(1, 0));
    expect([rig.written[0], rig.asked]).toEqual([expect.stringMatching(DATE), [1, 2]]);
    expect([rig.status(), rig.status('shed')]).toEqual(['syncing', 'online']);
    expect([rig.pass().shown(), rig.shown('shed')]).toEqual([['panel offline (over)'], ['5 value-3 (seen)']]);
  });

  test('with cluster FFFF speaks of all subsystems', () => {
    const rig = online();
    rig.says(digital(1, 1, 0, 0xffff));
    expect([rig.shown(), rig.shown('shed'), rig.status('line')]).toEqual([
      ['panel offline'],
      ['panel offline'],
      'online',
    ]);
    rig.says(digital(1, 0, 0, 0xffff));
    expect(rig.written.filter((hex) => DATE.test(hex))).toHaveLength(1);
    expect([rig.asked, rig.pass().status(), rig.status('shed')]).toEqual([[1, 2], 'online', 'online']);
  });

  test("is the gateway's word, and so ends no alarm", () => {
    const rig = online();
    rig.says(digital(5, 1, 4), digital(1, 1), digital(1, 0));
    expect(rig.pass().shown()).toContain('5 value-1');
  });

  test('a gateway that answers each status request with point 1 at 0 starts no loop', () => {
    const rig = rigFor();
    rig.farEnd = (bytes) => bytes[5] === 0 && rig.says(digital(1, 0, 0, bytes[1]));
    expect([rig.start().pass(MINUTE).asked, rig.status()]).toEqual([[1, 2], 'online']);
  });

  test('at 1 in the answer keeps the subsystem offline, with its events as last known', () => {
    const rig = online();
    rig.says(digital(5, 3, 1), digital(1, 1));
    rig.start().says(digital(1, 1));
    expect([rig.pass().status(), rig.shown()]).toEqual(['offline', ['5 value-3 (seen)', 'panel offline']]);
  });
});

describe('out of scan', () => {
  test('takes a technician, sends nothing, shows as a disablement and is recorded', async () => {
    const rig = online();
    await expect(rig.command('disable', '2', {}, OPERATOR)).rejects.toMatchObject({ code: 'role-too-low' });
    expect(await rig.command('disable', '2')).toMatchObject({ status: 'confirmed' });
    expect(rig.event('2')).toMatchObject({ state: 'off', category: 'disabled' });
    expect([rig.indications(), rig.written]).toEqual([['out-of-scan'], []]);
    expect(rig.history).toContainEqual(expect.objectContaining({ kind: 'command', action: 'disable', user: 'Tess' }));
  });

  test('its messages are stored but raise nothing, and its return finds them', async () => {
    const rig = online();
    await rig.command('disable', '2');
    rig.says(digital(5, 1, 4), digital(5, 1, 4, 2));
    expect([rig.shown(), rig.shown('shed')]).toEqual([['2 off (seen)'], ['5 value-1']]);
    const stored = { kind: 'message', raw: digital(5, 1, 4).toString('hex'), routine: false };
    expect(rig.history).toContainEqual(expect.objectContaining(stored));

    await rig.command('enable', '2');
    expect([rig.asked, rig.status(), rig.indications()]).toEqual([[1], 'syncing', []]);
    rig.says(digital(5, 1, 4));
    expect(rig.pass().shown()).toEqual(['5 value-1']);
  });

  test('lasts across a restart, and so does its end', async () => {
    const rig = online();
    await rig.command('disable', '2');
    const before = rig.event('2');
    rig.start().says(digital(5, 1, 4));
    expect([rig.pass().shown(), rig.event('2')]).toEqual([['2 off (seen)'], before]);
    expect([rig.indications(), rig.asked]).toEqual([['out-of-scan'], [2]]);
    await rig.command('enable', '2');
    expect([rig.start().asked, rig.shown()]).toEqual([[1, 2], []]);
  });

  test('a standing alarm stays through reconnects and restarts, and can be treated', async () => {
    const rig = online();
    rig.says(digital(5, 1, 4));
    await rig.command('disable', '2');
    rig.reconnect();
    rig.says(analog(8, 20));
    expect(rig.pass().start().pass().shown()).toEqual(['2 off (seen)', '5 value-1']);
    await rig.treat('acknowledge', '5');
    await rig.treat('reset', '5');
    expect([rig.sentCommands.length, rig.event('5').active]).toEqual([2, true]);
    rig.says(digital(5, 0));
    expect(rig.shown()).toEqual(['2 off (seen)']);
  });

  test('going out of scan in the middle of an answer ends nothing', async () => {
    const rig = await afterGap();
    rig.says(analog(8, 20));
    await rig.command('disable', '2');
    expect(rig.pass().shown()).toEqual(['2 off (seen)', '5 value-1 (seen)']);
  });

  test('an alarm that ended and came again meanwhile rings on the return', async () => {
    const rig = online();
    rig.says(digital(5, 1, 4));
    await rig.treat('acknowledge', '5');
    await rig.command('disable', '2');
    rig.says(digital(5, 0), digital(5, 1, 4));
    await rig.command('enable', '2');
    rig.says(digital(5, 1, 4));
    expect(rig.shown()).toEqual(['5 value-1']);
  });

  test('a subsystem that failed meanwhile is offline on its return', async () => {
    const rig = online();
    await rig.command('disable', '2');
    rig.says(digital(1, 1));
    expect(rig.shown()).toEqual(['2 off (seen)']);
    await rig.command('enable', '2');
    expect([rig.pass().status(), rig.shown()]).toEqual(['offline', ['panel offline']]);
  });

  test('can be switched while the line is down', async () => {
    const rig = online();
    rig.unplug();
    expect(await rig.command('disable', '2')).toMatchObject({ status: 'confirmed' });
    expect(await rig.command('enable', '2')).toMatchObject({ status: 'confirmed' });
    expect([rig.status(), rig.shown(), rig.written]).toEqual(['offline', [], []]);
  });

  test('a zone cannot be switched off where nobody would see it', async () => {
    const rig = online();
    await rig.command('disable', '2');
    expect([(await rig.command('disable', '5')).status, rig.sentCommands]).toEqual(['failed', []]);
  });
});

test('a held alarm whose flag has no reset is reset at the station alone', async () => {
  const rig = await afterGap(2);
  expect(await rig.pass().treat('reset', '5')).toMatchObject({ status: 'confirmed' });
  expect([rig.shown(), rig.sentCommands]).toEqual([[], []]);
});

test('a held alarm that the subsystem confirms loses that reset again', async () => {
  const rig = await afterGap(2);
  rig.pass().says(digital(5, 1, 2));
  await expect(rig.treat('reset', '5')).rejects.toMatchObject({ code: 'no-such-action' });
});
