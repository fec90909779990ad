import type { Change, Snapshot } from '../model/live';

export const HEARTBEAT_MS = 1000;

/** Proves that the connection is alive and that no change was missed. */
export interface Heartbeat {
  seq: number;
  /** The station's clock. */
  now: string;
}

/** The socket takes nothing from a client. */
export interface ServerMessages {
  snapshot(snapshot: Snapshot): void;
  change(change: Change): void;
  heartbeat(heartbeat: Heartbeat): void;
}
