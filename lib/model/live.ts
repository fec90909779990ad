import type { Command } from './command';
import type { StationEvent } from './event';
import type { Panel } from './panel';
import type { Reading } from './point';

/** All that a console shows live. */
export interface Snapshot {
  seq: number;
  panels: Panel[];
  events: StationEvent[];
  /** The values that panels have reported since they were last lost. */
  readings: Reading[];
  /** Those that are pending, and the latest that have ended. */
  commands: Command[];
}

/** What differs from the `seq` before. */
export interface Change extends Snapshot {
  /** Events' ids. */
  closed: string[];
  /** Panels' ids. */
  forgotten: string[];
}
