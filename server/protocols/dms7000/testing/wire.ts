import type { OpenStream, StreamListener } from '../../../transports/stream';

/** 11 bits at 2400 baud, rounded. */
const BYTE_MS = 5;

export type Direction = 'toStation' | 'toGateway';
/** Takes the unit under way, and returns what arrives. */
export type Mishap = (unit: Buffer) => Buffer | undefined;

/** A serial line in memory. Bytes take their time, on vitest's fake clock. */
export class Wire {
  atGateway: (bytes: Buffer) => void = () => undefined;
  /** One entry for each coming unit; an empty one lets it pass. */
  readonly mishaps: Record<Direction, (Mishap | undefined)[]> = { toStation: [], toGateway: [] };
  private station: StreamListener | undefined;
  private readonly busyUntil = { toStation: 0, toGateway: 0 };

  readonly openStream: OpenStream = (_endpoint, listener) => {
    this.station = listener;
    return {
      write: (bytes) => this.carry('toGateway', bytes, (arrived) => this.atGateway(arrived)),
      close: () => (this.station = undefined),
    };
  };

  readonly fromGateway = (bytes: Buffer) => this.carry('toStation', bytes, (arrived) => this.station?.data(arrived));

  private carry(direction: Direction, unit: Buffer, deliver: (bytes: Buffer) => void) {
    const mishap = this.mishaps[direction].shift();
    const bytes = mishap ? mishap(unit) : unit;
    const now = performance.now();
    this.busyUntil[direction] = Math.max(now, this.busyUntil[direction]) + unit.length * BYTE_MS;
    if (bytes) setTimeout(() => deliver(bytes), this.busyUntil[direction] - now);
  }
}
