// What data A and B mean (CS10 manual, 4.2 to 4.8). Virtual addresses play no part: a CZ10 may leave them out.

import type { Category } from '@/lib/model/category';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import type { Model } from './location';

/** The manual's priority picks the code that acknowledges. Null: the panel has no acknowledgement for it. */
export type Priority = 'alarm' | 'fault' | 'anomaly' | null;

export interface StateCode {
  state: string;
  category: Category;
  priority: Priority;
  slot: string;
  collective?: boolean;
  detail?: Text;
}

export type Code = StateCode | { ends: string };

/** A zone or an element has one state at a time, and may have an alarm as well. */
export const STATE_SLOT = 'state';
/** The warnings and the general alarm of a section replace each other. */
export const ESCALATION_SLOT = 'escalation';
export const OFFLINE_SLOT = '44';
export const TRANSMISSION_SLOT = '09';
/** With data A after it, the slot of a code that no manual of ours explains. */
export const UNKNOWN_SLOT = 'unknown ';

const NORMAL: Code = { ends: STATE_SLOT };
const OFF = own('off', 'disabled', 'anomaly');
const TEST = own('test', 'test', 'anomaly');
const TEST_ALARM = own('test-alarm', 'test', 'anomaly');
const ACTIVE = own('active', 'status', 'anomaly');
const FAULT = own('fault', 'fault', 'fault');
const TRANSMISSION_FAULT = own('transmission-fault', 'fault', 'fault');

function own(state: string, category: Category, priority: Priority): StateCode {
  return { state, category, priority, slot: STATE_SLOT };
}

/** A section and the basic sector hold one state for each data A. */
function independent(
  dataA: string,
  end: string,
  states: Record<string, [state: string, category: Category, priority: Priority, collective?: true]>,
): Record<string, Code> {
  const codes: Record<string, Code> = { [dataA + end]: { ends: dataA } };
  for (const [dataB, [state, category, priority, collective]] of Object.entries(states)) {
    codes[dataA + dataB] = { state, category, priority, collective, slot: dataA };
  }
  return codes;
}

const CZ10: Record<string, Code> = {
  // Zone, 4.2.2
  '643C': NORMAL,
  '6456': OFF,
  '6446': FAULT,
  '6447': own('object-fault', 'fault', 'fault'),
  '6457': TEST,
  '640B': TEST_ALARM,
  // Detector, 4.2.4
  '673C': NORMAL,
  '674F': ACTIVE,
  '6746': FAULT,
  '6747': own('object-fault', 'fault', 'anomaly'),
  '6762': TRANSMISSION_FAULT,
  '6756': OFF,
  '6748': own('drift', 'status', null),
  '670B': TEST_ALARM,
  // Signal contact, monitoring zone and monitoring element, 4.5.2, 4.6.3 and 4.6.4
  '413C': NORMAL,
  '414F': ACTIVE,
  '4146': FAULT,
  '4156': OFF,
  '4157': TEST,
  '410B': TEST_ALARM,
  '4162': TRANSMISSION_FAULT,
  // Control zone, 4.6.2
  '613C': NORMAL,
  '6146': FAULT,
  '6156': OFF,
  '614F': ACTIVE,
  // Control device, 4.5.5
  '684D': NORMAL,
  '684F': ACTIVE,
  '6862': own('transmission-fault', 'fault', null),
  '6863': own('confirmed', 'status', 'anomaly'),
  // Sections and the basic sector, 4.3, 4.4, 4.7 and 4.8
  ...independent('3A', '3B', { '3A': ['fault', 'fault', 'fault', true] }),
  ...independent('5C', '3B', { '00': ['subsequent-fault', 'fault', 'fault'] }),
  ...independent('63', '3B', { '3A': ['part-off', 'disabled', 'anomaly', true] }),
  ...independent('4D', '5A', { '5D': ['off', 'disabled', 'anomaly'], '5B': ['automatic-off', 'disabled', 'anomaly'] }),
  ...independent('3B', '4D', { '4F': ['fault-transmission', 'status', 'anomaly'] }),
  ...independent('4F', '56', { '55': ['external-fault', 'fault', 'fault'] }),
  ...independent('3C', '3C', {
    '3D': ['battery-operation', 'fault', 'fault'],
    '46': ['power-fault', 'fault', 'fault'],
  }),
  ...independent('38', '3C', { '46': ['network-fault', 'fault', 'fault'] }),
  ...independent(OFFLINE_SLOT, '3C', { '46': ['offline', 'fault', null] }),
  ...independent('45', '3C', { '46': ['remote-system-fault', 'fault', 'fault'] }),
  ...independent(TRANSMISSION_SLOT, '4D', { '4F': ['alarm-transmission', 'alarm', 'alarm', true] }),
};

const TABLES: Record<Model, Record<string, Code>> = {
  cz10: CZ10,
  cz12: CZ10,
  // A gateway can acknowledge its own loss of the network (MK7022 manual, 3.5.3).
  gateway: { ...CZ10, ...independent(OFFLINE_SLOT, '3C', { '46': ['offline', 'fault', 'fault'] }) },
  cc11: {
    ...CZ10,
    '645F': own('not-ready', 'fault', 'fault'),
    '675F': own('not-ready', 'fault', 'fault'),
    '6856': OFF,
    '6846': FAULT,
    '0185': { ends: '01' },
    ...independent('74', '3B', { '3A': ['fault', 'fault', 'fault'] }),
    ...independent('34', '3C', { '46': ['fault', 'fault', 'fault'] }),
    ...independent('4C', '3C', { '46': ['fault', 'fault', 'fault'] }),
  },
};

/** By data A without bit 7. A pre-alarm has its own slot, so the alarm that follows does not replace it. */
const ALARMS: Record<string, [state: string, category: Category, slot: string]> = {
  '02': ['prealarm', 'prealarm', 'prealarm'],
  '04': ['prealarm', 'prealarm', 'prealarm'],
  '05': ['local-alarm', 'alarm', 'fire'],
  '06': ['general-alarm', 'alarm', 'fire'],
  '07': ['gas-alarm', 'alarm', '07'],
  '08': ['extinguishing-alarm', 'alarm', '08'],
};
const ALARM_SOURCES: Record<string, Text> = {
  '01': text('cerberus.automatic-detector'),
  '02': text('cerberus.call-point'),
};
/** By data B, whatever data A is (4.8.3). */
const WARNINGS: Record<string, string> = { '81': 'impending-v1', '84': 'impending-v2' };

/** Bit 7 of an alarm's data A only says that it is the first. */
export function withoutFirstBit(dataA: string): string {
  return dataA.startsWith('8') ? `0${dataA.slice(1)}` : dataA;
}

export function knownCode(dataA: string, dataB: string, model: Model): Code | undefined {
  const kind = withoutFirstBit(dataA);
  const listed = TABLES[model][kind + dataB];
  if (listed) return listed;
  const warning = WARNINGS[dataB];
  if (warning) return { state: warning, category: 'alarm', priority: 'alarm', slot: ESCALATION_SLOT, collective: true };
  const alarm = model === 'cc11' && kind === '01' ? (['alarm', 'alarm', '01'] as const) : ALARMS[kind];
  if (!alarm || dataB >= '80') return undefined;
  const [state, category, slot] = alarm;
  return { state, category, slot, priority: 'alarm', detail: ALARM_SOURCES[dataB] };
}

export const UNKNOWN_CODE_ENDS = new Set(['3C', '3B', '4D', '85']);

/** What we assume of a code that no table has: when in doubt, an alarm. */
export function unknownCode(dataA: string, dataB: string): Code {
  const kind = withoutFirstBit(dataA);
  const slot = UNKNOWN_SLOT + kind;
  if (UNKNOWN_CODE_ENDS.has(dataB)) return { ends: slot };
  const category = kind >= '01' && kind <= '0F' && dataB < '80' ? 'alarm' : 'fault';
  return { state: 'unrecognised', category, priority: null, slot };
}
