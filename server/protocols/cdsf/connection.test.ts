// A subsystem that the gateway has lost.

import { describe, expect, test } from 'vitest';
import { analog, digital, online, rigFor, SETTLE_MS } from './testing/rig';

const MINUTE = 60_000;
const STANDING = ['4 value-1 (seen)', '5 value-1'];

/** With a fault and an alarm standing. */
function lost(cluster = 1) {
  const rig = online();
  rig.says(digital(4, 1, 1), digital(5, 1, 1), digital(1, 1, 0, cluster));
  return rig;
}

const GAPS = [
  ['silence', (rig) => rig.pass(20 * MINUTE)],
  ['a Refresh', (rig) => rig.command('refresh', 'panel', { panel: 'line' })],
  ['a reconnect', (rig) => rig.reconnect()],
  ['a slipped stream', (rig) => rig.says(Buffer.alloc(16, 0xff))],
  ['a restart', (rig) => rig.start()],
];

describe('a lost subsystem', () => {
  test.each(GAPS)('stays offline, with all its events, through %s', async (_, gap) => {
    const rig = lost(0xffff);
    const before = rig.event('panel');
    await gap(rig);
    expect([rig.pass(MINUTE).status(), rig.shown()]).toEqual(['offline', [...STANDING, 'panel offline']]);
    expect([rig.event('panel'), rig.asked]).toEqual([before, expect.arrayContaining([1])]);
  });

  test('stays offline where the last run stored its fault alone', () => {
    const rig = lost();
    const memories = [{ link: 'line', key: 'connection 1', value: null }];
    rig.disk.store({
      events: [{ ...rig.station.image.at('store', 'panel')[0], dismissible: false }],
      closed: [],
      commands: [],
      memories,
    });
    expect([rig.start().pass().status(), rig.event('panel').dismissible]).toEqual(['offline', true]);
  });

  test('stays offline across a restart while it is out of scan', async () => {
    const rig = online();
    await rig.command('disable', '2');
    rig.says(digital(1, 1));
    await rig.start().pass().command('enable', '2');
    expect([rig.pass().status(), rig.shown()]).toEqual(['offline', ['panel offline']]);
  });

  test("is not brought back by a neighbour's word, or by point 2", () => {
    const rig = lost();
    rig.says(analog(8, 20, 0, 2), digital(2, 0));
    expect(rig.pass().status()).toBe('offline');
  });

  test('is back with a message of its own, and is read again', () => {
    const rig = lost();
    rig.says(digital(6, 1, 4));
    expect([rig.asked, rig.status()]).toEqual([[1], 'syncing']);
    rig.says(digital(5, 1, 1));
    expect([rig.pass().status(), rig.shown()]).toEqual(['online', ['5 value-1', '6 value-1', 'panel offline (over)']]);
    expect(rig.start().pass().status()).toBe('online');
  });

  test('is back with a message that tells of no point, which ends no alarm', () => {
    const rig = lost();
    rig.says(digital(9, 0).fill(2, 0, 1));
    expect([rig.pass().status(), rig.shown()]).toEqual(['online', ['5 value-1', 'panel offline (over)']]);
  });

  test('whose gateway answers with both the loss and a message is not asked without pause', () => {
    const rig = lost();
    rig.farEnd = (bytes) => bytes[1] === 1 && rig.says(digital(1, 1), analog(8, 20));
    rig.says(analog(8, 20));
    expect(rig.pass(10 * SETTLE_MS).asked.length).toBeLessThanOrEqual(20);
    expect(rig.shown()).toEqual(expect.arrayContaining(STANDING));
  });
});

describe('a lost subsystem that a technician has dismissed', () => {
  async function dismissed() {
    const rig = lost();
    await rig.dismiss('panel');
    return rig;
  }

  test.each(GAPS)('is unsupervised, with its events as last known, through %s', async (_, gap) => {
    const rig = await dismissed();
    rig.farEnd = (bytes) => rig.says(bytes[1] === 1 ? digital(1, 1) : analog(8, 20, 0, 2));
    await gap(rig);
    expect([rig.pass(MINUTE).shown(), rig.indications(), rig.indications('shed')]).toEqual([
      STANDING,
      ['unsupervised'],
      [],
    ]);
    expect([rig.event('4').lastKnown, rig.station.panels.contact('store').parts[0].state]).toEqual([true, 'unread']);
  });

  test('lets its fault be dismissed and its alarm be reset, and is unsupervised still', async () => {
    const rig = await dismissed();
    await rig.dismiss('4');
    await expect(rig.dismiss('5')).rejects.toMatchObject({ code: 'no-such-action' });
    await rig.treat('acknowledge', '5');
    await rig.treat('reset', '5');
    rig.says(analog(8, 20, 0, 2));
    expect([rig.pass().shown(), rig.indications()]).toEqual([[], ['unsupervised']]);
  });

  test('is supervised again when it speaks', async () => {
    const rig = await dismissed();
    rig.says(digital(4, 1, 1));
    expect([rig.pass().shown(), rig.indications(), rig.event('4').lastKnown]).toEqual([
      ['4 value-1 (seen)', '5 value-1 (over)'],
      [],
      false,
    ]);
  });

  test('is offline again when the gateway reports a loss unasked', async () => {
    const rig = await dismissed();
    rig.says(digital(1, 1));
    expect([rig.status(), rig.shown()]).toEqual(['offline', [...STANDING, 'panel offline']]);
  });
});

test('a line with no subsystem is unsupervised until one reports', () => {
  const rig = rigFor({ panels: [] }).start().pass(MINUTE);
  expect(rig.indications('line')).toEqual(['unsupervised']);
  rig.says(analog(8, 20));
  expect(rig.indications('line')).toEqual([]);
});
