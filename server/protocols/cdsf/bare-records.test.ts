import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analog, digital, online, rigFor, SERIAL, STORE } from './testing/rig';

const THREE = Buffer.concat([digital(5, 1, 4), analog(8, 21.5), digital(6, 2, 2)]);
const SLIPPED = Buffer.concat([digital(6, 1, 4).subarray(1), digital(4, 1, 2)]);

test.each([
  ['whole', [THREE]],
  ['byte by byte', [...THREE].map((byte) => Buffer.of(byte))],
  ['with the start of the next as a tail', [Buffer.concat([THREE, digital(4, 1).subarray(0, 9)])]],
])('records arrive %s', (_, pieces) => {
  const rig = online();
  for (const piece of pieces) rig.says(piece);
  expect(rig.shown()).toEqual(['5 value-1', '6 value-2']);
  expect(rig.point('8').value).toBe(21.5);
});

test('wherever the stream is cut, each record is stored once and in order', () => {
  const rig = online();
  const records = fc.array(fc.tuple(fc.integer({ min: 3, max: 15 }), fc.integer({ min: 0, max: 4 })), { minLength: 1 });
  const property = fc.property(records, fc.array(fc.nat(200)), (fields, cuts) => {
    const sent = fields.map(([value, flag]) => digital(2, value, flag));
    const stream = Buffer.concat(sent);
    rig.history = [];
    const edges = [0, ...cuts.toSorted((a, b) => a - b)];
    edges.forEach((from, index) => rig.says(stream.subarray(from, edges[index + 1])));
    expect(rig.history.map(({ raw }) => raw)).toEqual(sent.map((record) => record.toString('hex')));
  });
  fc.assert(property, { seed: 1151 });
});

test('a serial port opens at 9600 8N2, and TCP is never dropped for silence', () => {
  const serial = { path: 'in memory', baud: 9600, dataBits: 8, parity: 'none', stopBits: 2 };
  expect(online(SERIAL).endpoints).toEqual([{ serial }]);
  expect(online().endpoints).toEqual([{ tcp: { host: '127.0.0.1', port: 4001 } }]);
});

test('no write holds more than 8 records, however many subsystems there are', () => {
  const panels = Array.from({ length: 20 }, (_, n) => ({ id: `s${n}`, cluster: n }));
  const rig = rigFor({ panels }).start();
  expect(rig.asked).toHaveLength(20);
  expect(Math.max(...rig.written.map((hex) => hex.length / 32))).toBeLessThanOrEqual(8);
});

test('on a slow line the quiet counts from when the request has left', () => {
  const rig = rigFor({ ...SERIAL, serial: { path: 'slow', baud: 300 }, timing: { settleMs: 100 } }).start();
  expect(rig.pass(1000).status()).toBe('syncing');
  expect(rig.pass(1000).status('shed')).toBe('online');
});

describe('a slipped stream on TCP', () => {
  test('keeps what came before, stores the bytes, connects anew and asks again', () => {
    const rig = online();
    rig.says(digital(5, 1, 4), SLIPPED);
    expect(rig.shown()).toEqual(['5 value-1']);
    expect(rig.status()).toBe('offline');
    expect(rig.history).toContainEqual(expect.objectContaining({ panel: 'line', raw: SLIPPED.toString('hex', 0, 16) }));

    rig.pass(300);
    expect(rig.endpoints).toHaveLength(2);
    expect(rig.asked).toEqual([1, 2]);
    rig.says(digital(5, 1, 4), digital(6, 1, 4));
    expect(rig.pass().shown()).toEqual(['5 value-1', '6 value-1']);
    expect(rig.status()).toBe('online');
  });

  test('a record that stays incomplete is one too', () => {
    const rig = online();
    rig.says(digital(5, 1, 4).subarray(0, 15));
    expect(rig.pass(2900).asked).toEqual([]);
    expect(rig.pass(500).asked).toEqual([1, 2]);
  });

  test('half a record from a lost connection is not joined to the next', () => {
    const rig = online();
    rig.says(digital(6, 2).subarray(0, 7));
    rig.reconnect();
    rig.says(digital(5, 1, 4));
    expect(rig.shown()).toEqual(['5 value-1']);
  });
});

describe('a slipped stream on serial', () => {
  test('drops all until a pause, is not shown as online meanwhile, and asks again', () => {
    const rig = online(SERIAL);
    rig.says(SLIPPED);
    rig.pass(20).says(digital(6, 2, 2));
    expect([rig.status(), rig.asked, rig.shown()]).toEqual(['syncing', [], []]);

    expect(rig.pass(60).asked).toEqual([1, 2]);
    rig.says(digital(6, 1, 4));
    expect([rig.pass().status(), rig.shown(), rig.shown('line')]).toEqual(['online', ['6 value-1'], []]);
    expect(rig.endpoints).toHaveLength(1);
  });

  test('an alarm that lacks its last byte is asked for again within a second', () => {
    const rig = online(SERIAL);
    rig.says(digital(5, 1, 4).subarray(0, 15));
    expect(rig.pass(1000).asked).toEqual([1, 2]);
  });

  test('an answer that slipped ends nothing', () => {
    const rig = online({ ...SERIAL, timing: { settleMs: 600 } });
    rig.says(digital(6, 1, 4));
    rig.reconnect();
    rig.says(analog(8, 1), SLIPPED);
    for (let n = 0; n < 100; n++) rig.pass(10).says(Buffer.of(0xff));
    expect(rig.shown()).toEqual(['6 value-1']);
  });

  test('a line that never pauses is a link fault, until it does', () => {
    const rig = online(SERIAL);
    for (let n = 0; n < 400; n++) rig.pass(10).says(Buffer.alloc(8, 0xff));
    expect([rig.status(), rig.shown('line')]).toEqual(['offline', ['panel link-fault']]);
    expect([rig.pass().status(), rig.shown('line')]).toEqual(['online', ['panel link-fault (over)']]);
  });

  test('an alarm between bursts of noise shows although the link is down', () => {
    const rig = online(SERIAL);
    rig.says(SLIPPED);
    rig.pass(100).says(SLIPPED);
    rig.pass(100).says(digital(5, 1, 4));
    expect([rig.status(), rig.shown()]).toEqual(['offline', ['5 value-1']]);
  });
});

test.each([
  ['TCP', {}],
  ['serial', SERIAL],
])('a device on %s that answers in another protocol is a link fault, and is not hammered', (_, way) => {
  const rig = rigFor({ ...way, panels: [STORE] });
  rig.farEnd = () => rig.says(Buffer.from('ERROR: unknown command\r\n'));
  rig.start().pass(60_000);
  expect(rig.shown('line')).toEqual(['panel link-fault']);
  expect(rig.asked.length).toBeLessThan(25);
  expect(rig.history.filter(({ state }) => state === 'online').map(({ panel }) => panel)).not.toContain('store');
});
