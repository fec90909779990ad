// The 16-byte records of CDSF (Cerberus e1151, chapter 2): messages from bytes, commands to bytes.

import { possibleTime, wallClock } from '../wall-clock';

export const RECORD_BYTES = 16;
export const WHOLE_CLUSTER = 0xffff;
/** Reserved in every subsystem (1.1). */
export const CONNECTION_POINT = 1;
export const SCAN_POINT = 2;
export const HIGHEST_POINT = 0xffff;
export const HIGHEST_VALUE = 15;
export const PARAMETER_LIMIT = 5;
/** The general commands (2.3). All higher numbers are the device's own. */
export const GENERAL_COMMAND = { service: 0, acknowledge: 1, reset: 2 } as const;

const MESSAGE_TYPES = ['digital', 'analog', 'access-control', 'wireless'] as const;
const DIGITAL_COMMAND = 0x80;
const ANALOG_COMMAND = 0x81;
/** The first parameter of command 0. */
export const SERVICE = { status: 0, date: 1 };
/** By treatment flag. */
const TREATMENTS: Treatment[] = [
  { acknowledge: false, reset: false },
  { acknowledge: false, reset: false },
  { acknowledge: true, reset: false },
  { acknowledge: false, reset: true },
  { acknowledge: true, reset: true },
];

export type FloatOrder = 'little' | 'big';

/** Which general commands the subsystem expects for a state. */
export interface Treatment {
  acknowledge: boolean;
  reset: boolean;
}

interface Located {
  cluster: number;
  point: number;
  /** In hex. The time stamp is read from it apart, so a bad one drops nothing. */
  raw: string;
}

export interface PointMessage extends Located {
  type: 'digital' | 'analog';
  treatment: Treatment;
  value: number;
}

/** The manual names these two types without saying what they hold. */
export interface OpaqueMessage extends Located {
  type: 'access-control' | 'wireless';
}

export type CdsfMessage = PointMessage | OpaqueMessage;

/** Undefined if these 16 bytes cannot be a message. */
export function decodeMessage(record: Buffer, floatOrder: FloatOrder): CdsfMessage | undefined {
  // A message's direction bits are zero, so the whole byte is its type.
  const type = MESSAGE_TYPES[record.readUInt8(0)];
  if (!type) return undefined;
  const located = { cluster: record.readUInt16LE(7), point: record.readUInt16LE(9), raw: record.toString('hex') };
  if (type === 'access-control' || type === 'wireless') return { type, ...located };
  const treatment = TREATMENTS[record.readUInt8(11)];
  if (!treatment) return undefined;
  if (type === 'analog') {
    const value = shortest(floatOrder === 'little' ? record.readFloatLE(12) : record.readFloatBE(12));
    return { type, ...located, treatment, value };
  }
  const value = record.readUInt32BE(12);
  return value > HIGHEST_VALUE ? undefined : { type, ...located, treatment, value };
}

/** The subsystem's clock, which bytes 1 to 6 of a message have in BCD. Undefined if it shows no possible time. */
export function timeOf(raw: string): string | undefined {
  const [year, month, day, hour, minute, second] = raw.slice(2, 14).match(/../g) ?? [];
  return possibleTime(`20${year}-${month}-${day}T${hour}:${minute}:${second}`);
}

export function digitalCommand(cluster: number, number: number, parameters: number[] = []): Buffer {
  return command(DIGITAL_COMMAND, [cluster, number, ...parameters]);
}

export function analogCommand(
  { cluster, number, point, value }: Record<'cluster' | 'number' | 'point' | 'value', number>,
  floatOrder: FloatOrder,
): Buffer {
  const record = command(ANALOG_COMMAND, [cluster, number, point]);
  if (floatOrder === 'little') record.writeFloatLE(value, 7);
  else record.writeFloatBE(value, 7);
  return record;
}

export function statusRequest(cluster: number): Buffer {
  return digitalCommand(cluster, GENERAL_COMMAND.service, [SERVICE.status]);
}

export function dateCommand(at: Date, timeZone: string): Buffer {
  const { year, month, day, hour, minute, second } = wallClock(at, timeZone);
  const digits = [year, month, day, hour, minute, second].map((field) => String(field).padStart(2, '0'));
  const record = digitalCommand(WHOLE_CLUSTER, GENERAL_COMMAND.service, [SERVICE.date]);
  // Decimal digits read as hex are BCD.
  record.write(digits.join(''), 7, 'hex');
  return record;
}

/** Rounding is allowed, but not to infinity, nor to zero from anything else. */
export function fitsFloat(value: number): boolean {
  const rounded = Math.fround(value);
  return Number.isFinite(rounded) && (rounded !== 0 || value === 0);
}

function command(type: number, words: number[]): Buffer {
  const record = Buffer.alloc(RECORD_BYTES);
  record.writeUInt8(type, 0);
  words.forEach((word, index) => record.writeUInt16LE(word, 1 + 2 * index));
  return record;
}

/** 21.1, not 21.100000381469727: the fewest digits that give the same 32-bit float. */
function shortest(float: number): number {
  for (let digits = 1; digits <= 9; digits++) {
    const candidate = Number(float.toPrecision(digits));
    if (Math.fround(candidate) === float) return candidate;
  }
  return float;
}
