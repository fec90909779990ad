import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wallClock } from '../../wall-clock';
import { interpret } from './interpret';
import { decode, encode, textAt, timeOf } from './packet';

const clock = wallClock(new Date('2026-07-01T22:30:59Z'), 'Europe/Brussels');
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

test("a command has the site's time in binary, and its words in the chosen order", () => {
  const body = { code: 0x17, central: 3, net: 2, component: 126, data: Buffer.of(1) };
  expect(encode(5, body, clock, 'big')).toEqual(hex('d0 05 00000000 02071a001e3b 17 0000 03 02 007e 0000 01 d2 d1'));
  expect(encode(5, body, clock, 'little').subarray(17, 19)).toEqual(hex('7e00'));
});

test.each([
  ['02071a001e3b', '2026-07-02T00:30:59'],
  ['1e021a000000', undefined],
  ['01011a180000', undefined],
  ['0101ff000000', undefined],
  ['000000000000', undefined],
])("the panel's time %s reads as %s", (time, read) => {
  expect(timeOf(hex(`d0 05 00000000 ${time}`))).toBe(read);
});

test('any packet comes back as it was sent, in either order and with frame bytes in its data', () => {
  const byte = (max) => fc.integer({ min: 0, max });
  const data = fc.array(fc.constantFrom(0xd0, 0xd1, 0xd2, 0), { maxLength: 252 }).map((bytes) => Buffer.from(bytes));
  const body = fc.record({
    code: byte(255),
    subcode: byte(255),
    central: byte(31),
    net: byte(16),
    component: byte(126),
    group: byte(64),
    data,
  });
  const holds = (number, sent, byteOrder) =>
    void expect(decode(encode(number, sent, clock, byteOrder))).toEqual({ ...sent, number });
  fc.assert(fc.property(byte(127), body, fc.constantFrom('big', 'little'), holds), { seed: 1 });
});

test.each([
  ['22', '0d', true],
  ['24', '2d', true],
  ['22', 'd2', true],
  ['10', '0d', false],
])('code %s may end in %s: %s', (code, end, accepted) => {
  expect(decode(hex(`d0 00 00000000 ffffffffffff ${code} 0000 00 01 0000 0000 00 ${end} d1`)) !== undefined).toBe(
    accepted,
  );
});

test('no well-formed packet makes the mapping throw, and every component event begins something', () => {
  const holds = (code, middle) => {
    const { begins } = interpret(decode(Buffer.of(0xd0, ...Array(11).fill(0), code, ...middle, 0xd2, 0xd1)));
    if (code === 0x10 || code === 0x12) expect(begins).toHaveLength(1);
  };
  const middle = fc.array(fc.oneof(fc.nat(3), fc.nat(255)), { minLength: 8, maxLength: 300 });
  fc.assert(fc.property(fc.nat(0x28), middle, holds), { seed: 1, numRuns: 3000 });
});

test('a text is Windows-1252, and ends at its padding', () => {
  expect(textAt(hex('8c 75 76 72 65 20 80 20 e9 9f 20 20 00 41'), 0, 14)).toBe('Œuvre € éŸ');
  expect(textAt(hex('41'), 20, 32)).toBe('');
});
