// The seam between CDSF and whatever carries its records. `bare-records.ts` is one carrier; CDDL would be another.

import type { Text } from '@/lib/model/text';
import type { CdsfMessage } from './codec';

export interface CarrierListener {
  /** Records pass both ways from now on. Anything may have been missed before. */
  ready(): void;
  message(message: CdsfMessage): void;
  /** These bytes were no message, and more may be dropped. `ready` or `lost` follows. */
  garbled(bytes: Buffer): void;
  /** The carrier tries again by itself, and `ready` follows when it succeeds. */
  lost(cause: Text): void;
}

export interface Carrier {
  start(): void;
  /** Writes one command at once, and keeps nothing for later. Call it only between `ready` and `lost`. */
  send(record: Buffer): void;
  /** How long the wire needs for what has been sent. */
  readonly backlogMs: number;
}
