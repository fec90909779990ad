import type { Direction, FrameMeaning } from '@/lib/model/frame';
import { badFrame, type Frame, type Framer } from '../framer';
import { Decoder, type Received } from './codec';

export interface TelegramReader {
  isRoutine(telegram: string): boolean;
  meaning(telegram: string): FrameMeaning;
}

export class Iso1745Framer implements Framer {
  private readonly decoder = new Decoder();
  private block: number[] = [];

  constructor(private readonly reader: TelegramReader) {}

  get patienceMs(): number {
    return this.decoder.patienceMs ?? Infinity;
  }

  push(direction: Direction, bytes: Buffer): Frame[] {
    if (direction === 'out') return new Decoder().push(bytes).map((unit) => this.frameOf(unit, bytes));
    const frames: Frame[] = [];
    const noise: number[] = [];
    const endNoise = (): unknown => noise.length > 0 && frames.push(...badFrame('noise', Buffer.from(noise.splice(0))));
    for (const byte of bytes) {
      const [unit] = this.decoder.push([byte]);
      (unit || this.decoder.patienceMs ? this.block : noise).push(byte);
      if (!unit) continue;
      endNoise();
      frames.push(this.frameOf(unit, Buffer.from(this.block.splice(0))));
    }
    endNoise();
    return frames;
  }

  flush(): Frame[] {
    this.decoder.flush();
    return badFrame('damaged', Buffer.from(this.block.splice(0)));
  }

  private frameOf(unit: Received, bytes: Buffer): Frame {
    switch (unit.type) {
      case 'damaged':
        return { bytes, routine: false, error: 'damaged', meaning: () => ({ kind: 'damaged' }) };
      case 'NAK':
        return { bytes, routine: false, error: 'refused', meaning: () => ({ kind: 'refusal', text: 'NAK' }) };
      case 'UBT':
        return {
          bytes,
          routine: this.reader.isRoutine(unit.telegram),
          meaning: () => this.reader.meaning(unit.telegram),
        };
      default:
        return { bytes, routine: true, meaning: () => ({ kind: 'handshake', text: unit.type }) };
    }
  }
}
