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

/** Each is also the first part of its queries' keys in the console. */
export const TOPICS = ['session', 'plans', 'procedures', 'ticks', 'switched', 'walk-tests'] as const;
export type Topic = (typeof TOPICS)[number];

/** The socket takes nothing from a client. */
export interface ServerMessages {
  snapshot(snapshot: Snapshot): void;
  change(change: Change): void;
  heartbeat(heartbeat: Heartbeat): void;
  /** What was fetched of this topic is out of date. With `item`, only the one with that id. */
  stale(topic: Topic, item?: string): void;
}
