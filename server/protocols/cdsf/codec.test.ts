import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analogCommand, dateCommand, decodeMessage, digitalCommand, fitsFloat, statusRequest, timeOf } from './codec';
import { CommandReader, readClock, writeUpdate } from './simulator/records';
import { analog, digital, padded } from './testing/rig';

const check = (property) => fc.assert(property, { seed: 1151, numRuns: 500 });
const word = fc.integer({ min: 0, max: 0xffff });
const byteOrder = fc.constantFrom('little', 'big');
const time = fc.date({ min: new Date('2000-01-01Z'), max: new Date('2099-12-31Z'), noInvalidDate: true });
const fields = { cluster: word, point: word, flag: fc.integer({ min: 0, max: 4 }) };
const treatmentOf = (flag) => ({ acknowledge: [2, 4].includes(flag), reset: [3, 4].includes(flag) });

describe("round trips with the simulator's side", () => {
  test('every digital message', () => {
    const report = fc.record({ ...fields, value: fc.integer({ min: 0, max: 15 }) });
    check(
      fc.property(report, time, byteOrder, ({ flag, ...fields }, at, floatOrder) => {
        const record = writeUpdate({ type: 0, flag, ...fields }, at, floatOrder === 'little');
        const expected = { type: 'digital', ...fields, treatment: treatmentOf(flag), raw: record.toString('hex') };
        expect(decodeMessage(record, floatOrder)).toEqual(expected);
      }),
    );
  });

  test('every analog message', () => {
    check(
      fc.property(fc.record(fields), fc.float(), time, byteOrder, ({ flag, ...fields }, value, at, floatOrder) => {
        const record = writeUpdate({ type: 1, flag, value, ...fields }, at, floatOrder === 'little');
        const message = decodeMessage(record, floatOrder);
        expect(message).toMatchObject({ type: 'analog', ...fields, treatment: treatmentOf(flag) });
        // Minus zero is shown as 0.
        expect(Math.fround(message.value)).toBe(value === 0 ? 0 : value);
      }),
    );
  });

  test('every digital command', () => {
    check(
      fc.property(word, word, fc.array(word, { maxLength: 5 }), (cluster, number, given) => {
        const record = digitalCommand(cluster, number, given);
        const parameters = [...given, 0, 0, 0, 0, 0].slice(0, 5);
        expect(new CommandReader(true).read(record)).toMatchObject([{ kind: 'digital', cluster, number, parameters }]);
        expect(record[15]).toBe(0);
      }),
    );
  });

  test('every analog command', () => {
    const command = fc.record({ cluster: word, number: word, point: word, value: fc.float({ noNaN: true }) });
    check(
      fc.property(command, byteOrder, (fields, floatOrder) => {
        const record = analogCommand(fields, floatOrder);
        expect(new CommandReader(floatOrder === 'little').read(record)).toEqual([{ kind: 'analog', ...fields }]);
        expect(record.toString('hex', 11)).toBe('0000000000');
      }),
    );
  });

  test('every date, to the second', () => {
    check(
      fc.property(time, (at) => {
        expect(readClock(dateCommand(at, 'UTC')).getTime()).toBe(at.getTime() - at.getUTCMilliseconds());
      }),
    );
  });
});

test("the commands have the manual's layout", () => {
  expect(statusRequest(0x0102).toString('hex')).toBe(padded('80 0201'));
  expect(digitalCommand(1, 0x0203, [4, 0x0506]).toString('hex')).toBe(padded('80 0100 0302 0400 0605'));
  const setting = { cluster: 1, number: 5, point: 9, value: 1.5 };
  expect(analogCommand(setting, 'little').toString('hex')).toBe(padded('81 0100 0500 0900 0000c03f'));
  expect(analogCommand(setting, 'big').toString('hex')).toBe(padded('81 0100 0500 0900 3fc00000'));
});

test("the date is in the site's time zone, and midnight is hour 00", () => {
  const record = dateCommand(new Date('2026-12-31T23:00:09Z'), 'Europe/Brussels');
  expect(record.toString('hex')).toBe(padded('80 ffff 0000 0100 270101 000009'));
});

test.each([
  ["a command's direction", 0, 0x80],
  ['an unknown type', 0, 4],
  ['the reserved type', 0, 15],
  ['flag 5', 11, 5],
  ['a digital value of 16', 15, 16],
  ['a digital value in byte 12', 12, 1],
  ['a digital value in byte 14', 14, 1],
])('%s cannot be a message', (_, offset, byte) => {
  expect(decodeMessage(digital(5, 1).fill(byte, offset, offset + 1), 'little')).toBeUndefined();
});

test('no date makes a message unreadable', () => {
  check(
    fc.property(fc.uint8Array({ minLength: 6, maxLength: 6 }), (date) => {
      expect(decodeMessage(digital(5, 1).fill(date, 1, 7), 'little')).toMatchObject({ point: 5, value: 1 });
    }),
  );
});

test('a reading has the digits that the device meant', () => {
  expect(decodeMessage(analog(8, 21.1), 'little').value).toBe(21.1);
});

test('a number fits a float unless it would become infinite or vanish', () => {
  expect([0, 0.1, -3.4e38, 1e-40].filter(fitsFloat)).toHaveLength(4);
  expect([3.5e38, -1e39, 1e-50, NaN].filter(fitsFloat)).toEqual([]);
});

test("a message's time stamp is read if a clock can show it", () => {
  const stamped = (stamp) => timeOf(`00${stamp}010005000200000001`);
  expect(['260329143059', '260230000000', '2603291a3059'].map(stamped)).toEqual([
    '2026-03-29T14:30:59',
    undefined,
    undefined,
  ]);
});
