// What Watchroom calls the things in its model.

import type { Action } from '../model/action';
import type { Category } from '../model/category';
import type { CommandStatus } from '../model/command';
import { isImpending, type StationEvent } from '../model/event';
import type { Indication, PanelStatus } from '../model/panel';
import type { Hazard } from '../model/point';
import type { Role } from '../model/role';
import { meaningOf, STATES } from '../model/states';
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
  Object.entries(STATES).map(([state, { word }]) => [state, word]),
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
  const { isOwnHeadline, hazardIsUnsure } = meaningOf(state);
  if (isOwnHeadline) return STATE_WORDS.get(state) ?? CATEGORY_WORDS[category];
  const isSure = category === 'alarm' && !hazardIsUnsure && !collective;
  return isSure && hazard ? HAZARD_WORDS[hazard] : CATEGORY_WORDS[category];
}

/** Whether a command would reach the panel, and whether the button for it stands beside the words. */
export type Reach = 'at-hand' | 'elsewhere' | 'cut-off';

/** What the panel is about to do, and what stops it. */
export function warningOf(events: StationEvent[], reach: Reach): Phrase | undefined {
  const timer = events.find(isImpending);
  if (!timer) return undefined;
  if (reach === 'cut-off') return 'General alarm may follow. Go to the panel.';
  const isFirst = meaningOf(timer.state).countdown === 'to-acknowledge';
  if (isFirst && timer.acknowledged) return 'General alarm follows. Investigate now.';
  if (reach === 'elsewhere') return 'General alarm soon.';
  return isFirst ? 'General alarm soon. Acknowledge holds it back.' : 'General alarm soon. No danger? Reset.';
}

/** Under "Kitchen", "Kitchen: dry store" is just "Dry store". */
export function nameWithin(outer: string, name: string): string {
  return name.startsWith(`${outer}: `) ? capitalised(name.slice(outer.length + 2)) : name;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
