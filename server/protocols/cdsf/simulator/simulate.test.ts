import { expect, test } from 'vitest';
import { digital, SERIAL, simulated, STORE } from '../testing/rig';

test('an alarm outlasts its cause, and comes again after a reset while the cause is there', async () => {
  const rig = simulated();
  const treat = async () => {
    for (const action of ['acknowledge', 'reset']) await rig.treat(action, '5');
    return rig.pass().shown();
  };
  rig.type('prealarm 5; alarm 5');
  expect(await treat()).toEqual(['5 value-1']);
  rig.type('end alarm 5');
  expect(rig.shown()).toEqual(['5 value-1']);
  expect(await treat()).toEqual([]);
});

test('a reset by point leaves the other alarm', async () => {
  const rig = simulated({ panels: [{ ...STORE, treatByPoint: true }] });
  rig.type('alarm 5; alarm 6; end alarm 5; end alarm 6');
  await rig.treat('acknowledge', '6');
  await rig.treat('reset', '6');
  expect(rig.pass().shown()).toEqual(['5 value-1']);
});

test.each([
  ['disable', 'enable', '6 value-3 (seen)'],
  ['test', 'end-test', '6 value-5 (seen)'],
])('after %s a zone hides its smoke until %s', async (begin, end, state) => {
  const rig = simulated();
  await rig.command(begin, '6');
  rig.pass().type('alarm 6');
  expect(rig.shown()).toEqual([state]);
  await rig.command(end, '6');
  expect(rig.pass().shown()).toEqual(['6 value-1']);
});

test('outputs follow their commands', async () => {
  const fan = { states: { 1: 'status' }, commands: { activate: { number: 8 }, deactivate: { number: 9 } } };
  const rig = simulated({ floatOrder: 'big', panels: [{ ...STORE, points: { 10: fan } }] });
  await rig.command('set', '9', { value: 62.3 });
  await rig.command('activate', '10');
  expect([rig.pass().point('9').value, rig.shown()]).toEqual([62.3, ['10 value-1 (seen)']]);
  await rig.command('deactivate', '10');
  expect(rig.pass().shown()).toEqual([]);
});

test("its messages carry the station's time", () => {
  const rig = simulated();
  rig.type('fault 5');
  expect(rig.history.find(({ kind }) => kind === 'raised').raw).toMatch(/^00260703110203/);
});

test.each(['offline', 'cluster-offline'])('what happens during %s is learned afterwards', (trouble) => {
  const rig = simulated();
  rig.type(`use shed; fault 6; ${trouble}; alarm 5; end fault 6`);
  expect(rig.start().pass().shown('shed')).toEqual(['6 value-2', 'panel offline']);
  rig.type(`end ${trouble}`);
  expect(rig.shown('shed')).toEqual(['5 value-1', '6 value-2 (over)', 'panel offline (over)']);
});

test('an alarm that a silent line swallowed is found once the line is back', () => {
  const rig = simulated();
  rig.type('silence; alarm 5', 400_000);
  expect([rig.shown(), rig.indications()]).toEqual([[], ['unsupervised']]);
  rig.type('end silence', 400_000);
  expect([rig.shown(), rig.indications()]).toEqual([['5 value-1'], []]);
});

test.each([
  ['TCP', {}],
  ['serial', SERIAL],
])('on %s an alarm survives a slip of any length, and nothing is invented', (_, way) => {
  for (let bytes = 1; bytes <= 15; bytes++) {
    const rig = simulated(way);
    rig.type(`slip ${bytes}; alarm 5`, 10_000);
    expect([rig.shown(), rig.status(), rig.station.panels.all().length]).toEqual([['5 value-1'], 'online', 3]);
  }
});

test('a flood runs until it is ended or the simulator stops', () => {
  const rig = simulated();
  rig.type('flood 8', 1000);
  rig.type('end flood');
  expect(rig.point('8').value).toBe(5);
  rig.type('flood 8', 200);
  rig.simulation.stop();
  expect(rig.pass().point('8').value).toBe(1);
});

test('any value, reading or bytes can be typed, and status lists what stands', () => {
  const rig = simulated();
  rig.type(`value 40 7 1; reading 8 21.5; raw ${digital(41, 1, 2).toString('hex')}`);
  expect(rig.shown()).toEqual(['40 value-7 (seen)', '41 value-1']);
  expect(rig.type('status')).toEqual(['> store: 8 reads 21.5, 40 at 7 (fault)', '  shed: normal', 'ok: status']);
});

test.each(['value 2 1', 'value 5 16', 'value 5 1 5', 'reading 8 warm', 'alarm 8', 'slip 16', 'raw 0', 'flood'])(
  '"%s" is refused with its mend',
  (line) => expect(simulated().type(line)).toEqual([expect.stringMatching(/^error: .*(Write|Use)/)]),
);
