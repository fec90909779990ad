// A protocol's traffic as a bystander sees it. A framer has no say in what the station believes.

import type { Direction, FrameMeaning, LinkError } from '@/lib/model/frame';

export interface Frame {
  bytes: Buffer;
  /** It only keeps the line alive, or says what was said before. */
  routine: boolean;
  error?: LinkError;
  /** Worked out only when someone looks. */
  meaning(): FrameMeaning;
}

/** What goes out is written as whole frames. What comes in may come in any pieces. */
export interface Framer {
  push(direction: Direction, bytes: Buffer): Frame[];
  /** After this silence, the bytes that wait for the rest of their frame are to be flushed. */
  readonly patienceMs: number;
  flush(): Frame[];
}

/** None for no bytes. */
export function badFrame(error: 'damaged' | 'noise', bytes: Buffer): Frame[] {
  return bytes.length > 0 ? [{ bytes, routine: false, error, meaning: () => ({ kind: error }) }] : [];
}
