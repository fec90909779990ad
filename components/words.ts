// What the console calls things.

import type { Action } from '@/lib/model/action';
import type { Category } from '@/lib/model/category';
import type { CommandStatus } from '@/lib/model/command';
import type { StationEvent } from '@/lib/model/event';
import type { Indication, PanelStatus } from '@/lib/model/panel';

export const CATEGORY_WORDS: Record<Category, string> = {
  alarm: 'Alarm',
  prealarm: 'Pre-alarm',
  fault: 'Fault',
  disabled: 'Off',
  test: 'Test',
  status: 'Status',
};

export const ACTION_WORDS: Record<Action, string> = {
  acknowledge: 'Acknowledge',
  reset: 'Reset',
  disable: 'Off',
  'disable-automatic': 'Automatic off',
  enable: 'On',
  test: 'Test',
  'end-test': 'End test',
  day: 'Day',
  night: 'Night',
  activate: 'Activate',
  deactivate: 'Deactivate',
  set: 'Set',
  'test-alarm': 'Test alarm',
  silence: 'Silence',
  'silence-sounders': 'Silence sounders',
  refresh: 'Refresh',
};

export const COMMAND_WORDS: Record<CommandStatus, string> = {
  pending: 'waiting for the panel',
  confirmed: 'confirmed',
  delivered: 'delivered',
  unconfirmed: 'not confirmed',
  failed: 'failed',
};

export const STATUS_WORDS: Record<PanelStatus, string> = {
  online: 'Online',
  syncing: 'Being read',
  offline: 'Offline',
};

export const INDICATION_WORDS: Record<Indication, string> = {
  'sirens-active': 'Sirens sounding',
  silenced: 'Silenced',
  'evacuation-delay': 'Evacuation delay',
  'warning-off': 'Warning off',
  unsupervised: 'Unsupervised: a dead line would look the same',
  'out-of-scan': 'Out of scan: its alarms do not show',
};

/** Only the states whose name does not read well as it is. */
const STATE_WORDS: Record<string, string> = {
  prealarm: 'Pre-alarm',
  'impending-v1': 'General alarm impending',
  'impending-v2': 'General alarm impending',
  'alarm-transmission': 'Alarm being transmitted',
  'fault-transmission': 'Fault being transmitted',
  'subsequent-fault': 'Further fault',
  'battery-operation': 'On batteries',
  'link-fault': 'Link lost',
  'sync-fault': 'Not fully read',
  'storage-fault': 'History is not being stored',
  'part-off': 'Partly off',
  drift: 'Detector drift',
  open: 'Open circuit',
  short: 'Short circuit',
  technical: 'Technical message',
  'espa-fault': 'ESPA fault',
  'eam-fault': 'EAM fault',
  'reserved-fault': 'Panel fault',
  unrecognised: 'Unknown message',
};

/** A bare number says nothing, so its category stands in. What the site calls it is the event's detail. */
export function stateWords(state: string, category?: Category | null): string {
  if (category && state.startsWith('value-')) return CATEGORY_WORDS[category];
  return STATE_WORDS[state] ?? capitalised(state.replaceAll('-', ' '));
}

/** One word that says what: "Fire". */
export function headline({ category, hazard, state, collective }: StationEvent): string {
  if (state === 'evacuation') return stateWords(state);
  const isSure = category === 'alarm' && state !== 'unrecognised' && !collective;
  return isSure && hazard ? capitalised(hazard) : CATEGORY_WORDS[category];
}

/** What the panel is about to do, and what stops it. */
export function warningOf({ state, active, acknowledged }: StationEvent): string | undefined {
  if (!active) return undefined;
  if (state === 'impending-v2') return 'A general alarm is about to start. If there is no danger, Reset stops it.';
  if (state !== 'impending-v1') return undefined;
  return acknowledged
    ? 'Investigate now. A general alarm follows unless you find no danger and reset.'
    : 'A general alarm is about to start. Acknowledge to hold it back.';
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
