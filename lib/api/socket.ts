import type { Change, Snapshot } from '../model/live';

export const HEARTBEAT_MS = 1000;

/** Proves that the connection is alive and that no change was missed. */
export interface Heartbeat {
  seq: number;
  /** The station's clock. */
  now: string;
  /** Milliseconds on a clock that is never set, by which a client can tell that heartbeats reach it late. */
  uptime: number;
}

/** The socket takes nothing from a client. */
export interface ServerMessages {
  snapshot(snapshot: Snapshot): void;
  change(change: Change): void;
  heartbeat(heartbeat: Heartbeat): void;
  /** The site file was read again, so the site's name or time zone may be another. */
  site(): void;
}
