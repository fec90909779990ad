// What Watchroom calls the things in its model.

import type { Action } from '../model/action';
import type { Category } from '../model/category';
import type { CommandStatus } from '../model/command';
import { isImpending, type StationEvent } from '../model/event';
import type { Indication, PanelStatus } from '../model/panel';
import type { Hazard } from '../model/point';
import type { Role } from '../model/role';
import type { Phrase, Words } from './phrases';

export const CATEGORY_WORDS: Record<Category, Phrase> = {
  alarm: 'Alarm',
  prealarm: 'Pre-alarm',
  fault: 'Fault',
  disabled: 'Off',
  test: 'Test',
  status: 'Status',
};

export const ACTION_WORDS: Record<Action, Phrase> = {
  acknowledge: 'Acknowledge',
  reset: 'Reset',
  dismiss: 'action|Dismiss',
  disable: 'action|Off',
  'disable-automatic': 'action|Automatic off',
  enable: 'On',
  test: 'action|Test',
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

export const COMMAND_WORDS: Record<CommandStatus, Phrase> = {
  pending: 'waiting for the panel',
  confirmed: 'confirmed',
  delivered: 'delivered',
  unconfirmed: 'not confirmed',
  failed: 'failed',
};

export const STATUS_WORDS: Record<PanelStatus, Phrase> = {
  online: 'Online',
  syncing: 'Being read',
  offline: 'Offline',
};

export const INDICATION_WORDS: Record<Indication, Phrase> = {
  'sirens-active': 'Sirens sounding',
  silenced: 'Silenced',
  'evacuation-delay': 'Evacuation delay',
  'warning-off': 'Warning off',
  unsupervised: 'Unsupervised: a dead line would look the same',
  'out-of-scan': 'Out of scan: its alarms do not show',
};

export const ROLE_WORDS: Record<Role, Phrase> = {
  viewer: 'Viewer',
  operator: 'Operator',
  technician: 'Technician',
  admin: 'Admin',
};

export const HAZARD_WORDS: Record<Hazard, Phrase> = { fire: 'Fire', gas: 'Gas', intrusion: 'Intrusion' };

export const STATE_WORDS: ReadonlyMap<string, Phrase> = new Map(
  Object.entries<Phrase>({
    alarm: 'Alarm',
    'local-alarm': 'Local alarm',
    'general-alarm': 'General alarm',
    'impending-v1': 'General alarm impending',
    'impending-v2': 'General alarm impending',
    'extinguishing-alarm': 'Extinguishing alarm',
    'gas-alarm': 'Gas alarm',
    'alarm-transmission': 'Alarm being transmitted',
    'alarm-1': 'Alarm 1',
    'alarm-2': 'Alarm 2',
    'sprinkler-alarm': 'Sprinkler alarm',
    evacuation: 'Evacuation',
    prealarm: 'Pre-alarm',
    fault: 'Fault',
    'subsequent-fault': 'Further fault',
    'object-fault': 'Object fault',
    'transmission-fault': 'Transmission fault',
    'external-fault': 'External fault',
    'battery-operation': 'On batteries',
    'power-fault': 'Power fault',
    'network-fault': 'Network fault',
    'remote-system-fault': 'Remote system fault',
    'not-ready': 'Not ready',
    open: 'Open circuit',
    short: 'Short circuit',
    'type-fault': 'Type fault',
    'double-address': 'Double address',
    'wireless-fault': 'Wireless fault',
    'line-fault': 'Line fault',
    'parameter-fault': 'Parameter fault',
    'battery-fault': 'Battery fault',
    'system-fault': 'System fault',
    'periphery-fault': 'Periphery fault',
    'net-communication-fault': 'Net communication fault',
    'token-fault': 'Token fault',
    'siren-circuit-fault': 'Siren circuit fault',
    'redundancy-fault': 'Redundancy fault',
    'printer-fault': 'Printer fault',
    'espa-fault': 'ESPA fault',
    'eam-fault': 'EAM fault',
    'reserved-fault': 'Panel fault',
    offline: 'Offline',
    'link-fault': 'Link lost',
    'sync-fault': 'Not fully read',
    'storage-fault': 'History is not being stored',
    'driver-error': 'Error in Watchroom',
    'feature-fault': 'A feature has failed',
    'internal-error': 'Internal error',
    'record-refused': 'A record was not stored',
    'database-damaged': 'The database was damaged',
    'disk-low': 'The disk is nearly full',
    'notification-fault': 'Notifications are failing',
    'nobody-watching': 'Nobody is watching',
    overdue: 'Overdue',
    'site-file-fault': 'The site file has mistakes',
    'clock-fault': 'The clock is wrong',
    off: 'Off',
    'part-off': 'Partly off',
    'automatic-off': 'Automatic off',
    test: 'Test',
    'test-alarm': 'Test alarm',
    'technician-mode': 'Technician mode',
    active: 'Active',
    confirmed: 'Confirmed',
    drift: 'Detector drift',
    'fault-transmission': 'Fault being transmitted',
    technical: 'Technical message',
    unrecognised: 'Unknown message',
  }),
);

/** A bare number says nothing, so its category stands in. A state that the site file made up keeps its own name. */
export function stateWords(t: Words, { state, category }: { state: string; category: Category | null }): string {
  const phrase = category && state.startsWith('value-') ? CATEGORY_WORDS[category] : STATE_WORDS.get(state);
  return phrase ? t(phrase) : capitalised(state.replaceAll('-', ' '));
}

export function markedWords(t: Words, { lastKnown }: StationEvent, what: string): string {
  return lastKnown ? t('{what} (last known)', { what }) : what;
}

/** One word that says what: "Fire". */
export function headline({ category, hazard, state, collective }: StationEvent): Phrase {
  if (state === 'evacuation') return 'Evacuation';
  const isSure = category === 'alarm' && state !== 'unrecognised' && !collective;
  return isSure && hazard ? HAZARD_WORDS[hazard] : CATEGORY_WORDS[category];
}

/** Whether a command would reach the panel, and whether the button for it stands beside the words. */
export type Reach = 'at-hand' | 'elsewhere' | 'cut-off';

/** What the panel is about to do, and what stops it. */
export function warningOf(events: StationEvent[], reach: Reach): Phrase | undefined {
  const timer = events.find(isImpending);
  if (!timer) return undefined;
  if (reach === 'cut-off') return 'General alarm may follow. Go to the panel.';
  if (timer.state === 'impending-v1' && timer.acknowledged) return 'General alarm follows. Investigate now.';
  if (reach === 'elsewhere') return 'General alarm soon.';
  return timer.state === 'impending-v1'
    ? 'General alarm soon. Acknowledge holds it back.'
    : 'General alarm soon. No danger? Reset.';
}

/** Under "Kitchen", "Kitchen: dry store" is just "Dry store". */
export function nameWithin(outer: string, name: string): string {
  return name.startsWith(`${outer}: `) ? capitalised(name.slice(outer.length + 2)) : name;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
