// What a simulated CZ10 and its sections know of each other.

import type { Cz10Settings } from './settings';
import type { Timer } from './timers';

/** A telegram without its unit: address W.A1.24, data 8501. */
export interface Message {
  address: string;
  data: string;
  /** M unless given. */
  separator?: string;
}

/** An abnormal state that stands: its telegram, and its name in words. */
export interface Held extends Message {
  state: string;
}

export interface Panel {
  readonly settings: Cz10Settings;
  isDay(): boolean;
  hasAlarm(): boolean;
  createTimer(): Timer;
  report(address: string, data: string): void;
}

export interface Section {
  /** W.A1, L.B1; Z.00 for the basic sector. */
  readonly address: string;
  readonly hasAlarm: boolean;
  /** Whether a command to this address is for this section. */
  owns(address: string): boolean;
  command(address: string, dataA: string, dataB: string): void;
  /** The abnormal states, as a poll lists them. */
  standing(): Held[];
  /** Drops the latched alarms, acknowledged or not. */
  clearAlarms(): void;
}

/** Data B of the primary operations (4.9). Their data A is "any". */
export const ACKNOWLEDGE_ALARM = '80';
export const RESET_ALARM = '83';
export const ACKNOWLEDGE_FAULT = '86';
export const ACKNOWLEDGE_ANOMALY = '89';
export const ACKNOWLEDGEMENTS = [ACKNOWLEDGE_ALARM, ACKNOWLEDGE_FAULT, ACKNOWLEDGE_ANOMALY];

export const ALARM_ACKNOWLEDGED = '0082';
export const ALARM_RESET = '0085';
export const FAULT_ACKNOWLEDGED = '0088';
export const ANOMALY_ACKNOWLEDGED = '008B';

/** The "few seconds" after a reset at which a cause that is still there alarms again (4.9.1). */
export const REALARM_MS = 3000;
export const TEST_ALARM_MS = 10_000;

export function sectorOf(address: string): string {
  return address.slice(0, 1);
}

/** W.A1 for W.A1.24; the line, for an element. */
export function sectionOf(address: string): string {
  return address.slice(0, 4);
}
