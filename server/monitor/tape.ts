// The latest of what passed on a link, packed, so that keeping it all the time costs a fixed amount of memory.

const TYPES = ['in', 'out', 'opened', 'lost'] as const;
const HEAD = 11;
const REEL_BYTES = 32 * 1024;
const REELS = 32;
const PIECE_BYTES = 4096;

/** A `lost` has its cause for bytes. */
export interface Take {
  /** In milliseconds. */
  at: number;
  type: (typeof TYPES)[number];
  bytes: Buffer;
}

interface Reel {
  bytes: Buffer;
  used: number;
}

export class Tape {
  /** Nothing has been dropped yet. */
  isWhole = true;
  private readonly reels: Reel[] = [];

  add({ at, type, bytes }: Take): void {
    for (let from = 0; from === 0 || from < bytes.length; from += PIECE_BYTES) {
      const piece = bytes.subarray(from, from + PIECE_BYTES);
      const reel = this.reelFor(HEAD + piece.length);
      reel.used = reel.bytes.writeDoubleLE(at, reel.used);
      reel.used = reel.bytes.writeUInt8(TYPES.indexOf(type), reel.used);
      reel.used = reel.bytes.writeUInt16LE(piece.length, reel.used);
      reel.used += piece.copy(reel.bytes, reel.used);
    }
  }

  /** What is on it now, oldest first, in portions that are each quick to unpack. */
  portions(): (() => Take[])[] {
    return this.reels.map(({ bytes, used }) => () => {
      const takes: Take[] = [];
      for (let from = 0; from < used;) {
        const to = from + HEAD + bytes.readUInt16LE(from + 9);
        const type = TYPES[bytes.readUInt8(from + 8)] ?? 'in';
        takes.push({ at: bytes.readDoubleLE(from), type, bytes: bytes.subarray(from + HEAD, to) });
        from = to;
      }
      return takes;
    });
  }

  private reelFor(length: number): Reel {
    const last = this.reels.at(-1);
    if (last && last.used + length <= REEL_BYTES) return last;
    const reel = { bytes: Buffer.allocUnsafeSlow(REEL_BYTES), used: 0 };
    if (this.reels.push(reel) > REELS) {
      this.reels.shift();
      this.isWhole = false;
    }
    return reel;
  }
}
