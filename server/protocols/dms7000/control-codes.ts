// The codes that steer or treat, and are no state.

import type { Priority } from './codes';

/** By data B (4.9). */
export const ACKNOWLEDGED: Record<string, Priority> = { '82': 'alarm', '88': 'fault', '8B': 'anomaly' };
export const ORGANIZATION: Record<string, string> = { '5560': 'night', '5561': 'day' };
export const RESET = '0085';
export const PRESENCE = '3900';
export const FRAME_START = '533A';
export const FRAME_END = '533B';

export function isControlCode(dataA: string, dataB: string): boolean {
  const code = dataA + dataB;
  return dataB in ACKNOWLEDGED || code in ORGANIZATION || [RESET, PRESENCE, FRAME_START, FRAME_END].includes(code);
}
