// The latest of what passed on a link, packed, so that keeping it all the time costs a fixed amount of memory.

import { TRAFFIC_TYPES, type Traffic } from '../transports/traffic';

/** The bytes before each piece: its time, its type and its length. */
const HEAD = 11;
const BLOCK_BYTES = 32 * 1024;
const BLOCKS = 32;
const PIECE_BYTES = 4096;

interface Block {
  bytes: Buffer;
  used: number;
}

export class TrafficBuffer {
  /** Nothing has been dropped yet. */
  isWhole = true;
  private readonly blocks: Block[] = [];

  add({ at, type, bytes }: Traffic): void {
    for (let from = 0; from === 0 || from < bytes.length; from += PIECE_BYTES) {
      const piece = bytes.subarray(from, from + PIECE_BYTES);
      const block = this.blockFor(HEAD + piece.length);
      block.used = block.bytes.writeDoubleLE(at, block.used);
      block.used = block.bytes.writeUInt8(TRAFFIC_TYPES.indexOf(type), block.used);
      block.used = block.bytes.writeUInt16LE(piece.length, block.used);
      block.used += piece.copy(block.bytes, block.used);
    }
  }

  /** What it holds now, oldest first, in portions that are each quick to unpack. */
  portions(): (() => Traffic[])[] {
    return this.blocks.map(({ bytes, used }) => () => {
      const traffic: Traffic[] = [];
      for (let from = 0; from < used;) {
        const to = from + HEAD + bytes.readUInt16LE(from + 9);
        const type = TRAFFIC_TYPES[bytes.readUInt8(from + 8)] ?? 'in';
        traffic.push({ at: bytes.readDoubleLE(from), type, bytes: bytes.subarray(from + HEAD, to) });
        from = to;
      }
      return traffic;
    });
  }

  private blockFor(length: number): Block {
    const last = this.blocks.at(-1);
    if (last && last.used + length <= BLOCK_BYTES) return last;
    const block = { bytes: Buffer.allocUnsafeSlow(BLOCK_BYTES), used: 0 };
    if (this.blocks.push(block) > BLOCKS) {
      this.blocks.shift();
      this.isWhole = false;
    }
    return block;
  }
}
