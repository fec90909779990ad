import { describe, expect, test } from 'vitest';
import { Decoder, encode } from './codec';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const UBL = hex('01 4C 30 02 03 7D');
const ALARM = { type: 'UBT', telegram: 'W111A109M8501' } as const;
const ALARM_BYTES = hex('01 54 31 02 57 31 31 31 41 31 30 39 4D 38 35 30 31 03 3A');

const SAMPLES = [
  ['EOT', hex('04'), { type: 'EOT' }],
  ['ENQ', hex('05'), { type: 'ENQ' }],
  ['ACK', hex('06'), { type: 'ACK' }],
  ['NAK', hex('15'), { type: 'NAK' }],
  ['a line-monitoring block', UBL, { type: 'UBL' }],
  ["the manual's worked telegram", ALARM_BYTES, ALARM],
] as const;

/** All that a decoder makes of the bytes once the line is quiet. */
function decode(...chunks: Uint8Array[]) {
  const decoder = new Decoder();
  return [...chunks.flatMap((chunk) => decoder.push(chunk)), ...[decoder.flush() ?? []].flat()];
}

describe.each(SAMPLES)('%s', (_name, bytes, unit) => {
  test('is encoded', () => expect(encode(unit)).toEqual(bytes));
  test('is read whole', () => expect(decode(bytes)).toEqual([unit]));
  test('is read byte by byte', () => expect(decode(...[...bytes].map((byte) => Buffer.of(byte)))).toEqual([unit]));
  test('is read with a tail', () => expect(decode(Buffer.concat([bytes, UBL]))).toEqual([unit, { type: 'UBL' }]));
  test('is read amid noise', () => expect(decode(hex('00 7F 41'), bytes, hex('20 FF'))).toEqual([unit]));
  test('is read from a device server that passes the parity bit on', () => {
    expect(decode(bytes.map((byte) => byte | 0x80))).toEqual([unit]);
  });
});

test.each([0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x15])('a BCC of %i is not taken for a control character', (bcc) => {
  const last = String.fromCharCode('1'.charCodeAt(0) ^ 0x3a ^ bcc);
  const unit = { type: 'UBT', telegram: `W111A109M850${last}` } as const;
  expect(encode(unit).at(-1)).toBe(bcc);
  expect(decode(encode(unit))).toEqual([unit]);
});

test('no flipped bit and no dropped byte lets a telegram through, and each earns one refusal', () => {
  for (let index = 0; index < ALARM_BYTES.length; index++) {
    const flipped = [0, 1, 2, 3, 4, 5, 6].map((bit) => ALARM_BYTES.map((b, at) => (at === index ? b ^ (1 << bit) : b)));
    for (const bytes of [...flipped, ALARM_BYTES.filter((_, at) => at !== index)]) {
      // SOH with one bit flipped is ENQ.
      expect(decode(bytes).filter(({ type }) => type !== 'ENQ')).toEqual([{ type: 'damaged' }]);
    }
  }
});

test('a block that stops short is waited for half a second, and the next one is read', () => {
  const decoder = new Decoder();
  expect(decoder.push(ALARM_BYTES.subarray(0, 7))).toEqual([]);
  expect(decoder.patienceMs).toBe(500);
  expect(decoder.flush()).toEqual({ type: 'damaged' });
  expect(decoder.patienceMs).toBeUndefined();
  expect(decoder.push(ALARM_BYTES)).toEqual([ALARM]);
});

test('a line that babbles without pause is refused in pieces, not stored', () => {
  expect(new Decoder().push(Buffer.alloc(640, 0x02))).toEqual(Array(10).fill({ type: 'damaged' }));
});

test('a telegram of the wrong length never leaves', () => {
  expect(() => encode({ type: 'UBT', telegram: 'W111' })).toThrow('13 characters');
});
