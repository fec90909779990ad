// The device's side of the records. It is written apart from the driver's codec, so that each checks the other.

const SIZE = 16;

export interface PointUpdate {
  /** 0 digital, 1 analog. */
  type: 0 | 1;
  cluster: number;
  point: number;
  flag: number;
  value: number;
}

export type Heard = { cluster: number; number: number } & (
  { kind: 'digital'; parameters: number[]; bytes: Buffer } | { kind: 'analog'; point: number; value: number }
);

/** `clock` holds the device's wall time in its UTC fields. */
export function writeUpdate(
  { type, cluster, point, flag, value }: PointUpdate,
  clock: Date,
  isLittle: boolean,
): Buffer {
  const stamp = Buffer.from(clock.toISOString().slice(2, 19).replace(/\D/g, ''), 'hex');
  const view = new DataView(new ArrayBuffer(4));
  if (type === 1) view.setFloat32(0, value, isLittle);
  else view.setUint8(3, value);
  const fields = [cluster & 0xff, cluster >> 8, point & 0xff, point >> 8];
  return Buffer.from([type, ...stamp, ...fields, flag, ...new Uint8Array(view.buffer)]);
}

/** The time in a date command, as `writeUpdate` takes it. Invalid if the digits are. */
export function readClock(command: Buffer): Date {
  const [year, month, day, ...time] = command.toString('hex', 7, 13).match(/../g) ?? [];
  return new Date(`20${year}-${month}-${day}T${time.join(':')}Z`);
}

/** Cuts a stream into commands, and skips bytes that cannot start one. */
export class CommandReader {
  private bytes: number[] = [];

  constructor(private readonly isLittle: boolean) {}

  read(chunk: Buffer): Heard[] {
    const heard: Heard[] = [];
    for (const byte of chunk) {
      if (this.bytes.length > 0 || byte === 0x80 || byte === 0x81) this.bytes.push(byte);
      if (this.bytes.length < SIZE) continue;
      heard.push(this.parse(Uint8Array.from(this.bytes)));
      this.bytes = [];
    }
    return heard;
  }

  private parse(bytes: Uint8Array): Heard {
    const view = new DataView(bytes.buffer);
    const word = (offset: number): number => view.getUint16(offset, true);
    const head = { cluster: word(1), number: word(3) };
    return bytes[0] === 0x81
      ? { ...head, kind: 'analog', point: word(5), value: view.getFloat32(7, this.isLittle) }
      : { ...head, kind: 'digital', parameters: [5, 7, 9, 11, 13].map(word), bytes: Buffer.from(bytes) };
  }
}
