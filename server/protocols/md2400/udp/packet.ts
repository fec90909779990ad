// The MD2400's datagrams (2.3 and 3.1). They are read by position, because the frame's bytes also occur in data.

import { possibleTime, type WallClock } from '../../wall-clock';
import type { Location } from '../location';

export const CODE = {
  heartbeat: 0x00,
  acknowledgeExtern: 0x01,
  acknowledge: 0x02,
  absent: 0x04,
  detectorEvent: 0x10,
  centralFault: 0x12,
  centralEvent: 0x14,
  technician: 0x16,
  setState: 0x17,
  changeState: 0x18,
  startupCentral: 0x1a,
  startupExtern: 0x1b,
  removeEvent: 0x1c,
  askNetStatus: 0x21,
  netStatus: 0x22,
  askValues: 0x23,
  values: 0x24,
  centralAction: 0x25,
  testAlarm: 0x27,
} as const;

export const PACKET_NUMBERS = 128;
/** The longest that the manual has is 275 bytes. */
const LENGTH_LIMIT = 1500;
const START = 0xd0;
const END_OF_DATA = 0xd2;
const STOP = 0xd1;
const TIME_AT = 6;
const BODY_AT = 12;
const DATA_AT = 21;
/** The manual prints these for two codes, and a panel may follow the print. */
const MISPRINTED_ENDS: Record<number, number> = { [CODE.netStatus]: 0x0d, [CODE.values]: 0x2d };
/** Windows-1252 from 0x80 to 0x9F. Some versions of Node decode that range as Latin-1. */
const HIGH_CHARACTERS = '€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ';

/** Headers 1, 2 and 3 go by what they mostly hold. */
export interface Body extends Location {
  code: number;
  subcode: number;
  central: number;
  data: Buffer;
}

export interface Packet extends Body {
  number: number;
}

export type Outgoing = Pick<Body, 'code' | 'central'> & Partial<Body>;

export function decode(bytes: Buffer): Packet | undefined {
  if (bytes.length < DATA_AT + 2 || bytes.length > LENGTH_LIMIT || bytes[0] !== START || bytes.at(-1) !== STOP)
    return undefined;
  const code = bytes.readUInt8(BODY_AT);
  const end = bytes.at(-2);
  if (end !== END_OF_DATA && end !== MISPRINTED_ENDS[code]) return undefined;
  // No value passes 126, so the byte that is not zero is the value, in either order.
  const word = (at: number): number => (bytes[at + 1] === 0 ? bytes.readUInt8(at) : bytes.readUInt16BE(at));
  return {
    number: bytes.readUInt8(1),
    code,
    subcode: bytes.readUInt8(13),
    central: bytes.readUInt8(15),
    net: bytes.readUInt8(16),
    component: word(17),
    group: word(19),
    data: bytes.subarray(DATA_AT, -2),
  };
}

/** An acknowledgement and ABSENT may come from the interface alone, for a panel that it cannot reach. */
export function isSignOfLife({ code }: Packet): boolean {
  return code !== CODE.acknowledge && code !== CODE.absent;
}

export function encode(number: number, body: Outgoing, clock: WallClock, byteOrder: 'big' | 'little'): Buffer {
  const { code, subcode = 0, central, net = 0, component = 0, group = 0, data = [] } = body;
  const { day, month, year, hour, minute, second } = clock;
  const word = (value: number): number[] => (byteOrder === 'big' ? [0, value] : [value, 0]);
  const header = [number, 0, 0, 0, 0, day, month, year, hour, minute, second];
  return Buffer.of(
    START,
    ...header,
    code,
    subcode,
    0,
    central,
    net,
    ...word(component),
    ...word(group),
    ...data,
    END_OF_DATA,
    STOP,
  );
}

/** The panel's clock in a well-formed packet, as YYYY-MM-DDTHH:mm:ss. Undefined if it shows no possible time. */
export function timeOf(bytes: Buffer): string | undefined {
  const [day, month, year, hour, minute, second] = [...bytes.subarray(TIME_AT, BODY_AT)].map((field) =>
    String(field).padStart(2, '0'),
  );
  return possibleTime(`20${year}-${month}-${day}T${hour}:${minute}:${second}`);
}

/** What a retransmission has in common with the first copy: all but the time. */
export function identityOf(bytes: Buffer): string {
  return `${bytes[1]} ${bytes.toString('hex', BODY_AT)}`;
}

/** A text field. It ends at a NUL, and is empty if the packet stops short of it. */
export function textAt(data: Buffer, start: number, length: number): string {
  const [text = ''] = data.toString('latin1', start, start + length).split('\0');
  return text
    .replace(/[\x80-\x9f]/g, (character) => HIGH_CHARACTERS.charAt(character.charCodeAt(0) - 0x80))
    .replace(/[\p{Cc} ]+/gu, ' ')
    .trim();
}
