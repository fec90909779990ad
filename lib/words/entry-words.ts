import type { CommandStatus } from '../model/command';
import type { Entry, EntryKind, ServiceWork } from '../model/entry';
import type { FalseAlarmCause, Verdict } from '../model/incident';
import type { PanelStatus } from '../model/panel';
import { ACTION_WORDS, COMMAND_WORDS, stateWords, STATUS_WORDS } from './terms';
import { formatDuration } from './time';
import type { Phrase, Words } from './words';

export const KIND_WORDS: Record<EntryKind, Phrase> = {
  raised: 'kind|Raised',
  acknowledged: 'kind|Acknowledged',
  ended: 'kind|Ended',
  note: 'kind|Note',
  taken: 'kind|Taken on',
  released: 'kind|Let go',
  command: 'kind|Command',
  result: 'kind|Result',
  refused: 'kind|Refused',
  classified: 'kind|Classified',
  service: 'kind|Log book',
  message: 'kind|Message',
  status: 'kind|Connection',
  station: 'kind|Station',
};

export const VERDICT_WORDS: Record<Verdict, Phrase> = {
  fire: 'Fire',
  'false-alarm': 'False alarm',
  test: 'Test',
  drill: 'Drill',
};

export const CAUSE_WORDS: Record<FalseAlarmCause, Phrase> = {
  cooking: 'Cooking',
  steam: 'Steam',
  smoking: 'Smoking',
  dust: 'Dust',
  'hot-work': 'Hot work',
  insects: 'Insects',
  equipment: 'Faulty equipment',
  accidental: 'Set off by accident',
  'good-intent': 'Raised in good faith',
  malicious: 'Malicious',
  other: 'Other cause',
  unknown: 'Cause unknown',
};

export const WORK_WORDS: Record<ServiceWork, Phrase> = {
  inspection: 'Inspection',
  maintenance: 'work|Maintenance',
  repair: 'Repair',
  modification: 'Modification',
  test: 'Routine test',
  drill: 'Drill',
  other: 'Other work',
};

/** Kinds whose text a person typed. */
const TYPED_KINDS: readonly EntryKind[] = ['note', 'classified', 'service'];

/** What happened, without where or who. */
export function entryWords(t: Words, { kind, state, category, action, text, details }: Entry): string {
  const said = details?.textCode ?? text;
  const what = stateWords(t, { state: state ?? '', category });
  const command = action ? t(ACTION_WORDS[action]) : '';
  switch (kind) {
    case 'raised':
      return what;
    case 'acknowledged':
      return t('{what}: acknowledged', { what });
    case 'ended':
      return t('{what}: ended', { what });
    case 'note':
      return t('{what}: note', { what });
    case 'taken':
      return t('{what}: taken on', { what });
    case 'released':
      return t('{what}: let go', { what });
    case 'command':
      return t('Command: {action}', { action: command });
    case 'result':
      return t('{what}: {how}', { what: command, how: t(COMMAND_WORDS[state as CommandStatus]) });
    case 'refused':
      return t('Refused: {action}', { action: command });
    case 'classified': {
      const verdict = t(VERDICT_WORDS[state as Verdict]);
      const cause = details?.cause ? ` (${t(CAUSE_WORDS[details.cause])})` : '';
      return t('Classified: {verdict}', { verdict: verdict + cause });
    }
    case 'service': {
      const work = t(WORK_WORDS[state as ServiceWork]);
      return details?.day
        ? t('Log book: {work} on {day}', { work, day: details.day })
        : t('Log book: {work}', { work });
    }
    case 'status':
      return t(STATUS_WORDS[state as PanelStatus]);
    case 'message':
      if (state === null) return said === null ? t('Message, no change') : t.text(said);
      return t(state === 'day' ? 'Mode: day' : state === 'night' ? 'Mode: night' : 'Mode: unknown');
    case 'station':
      return t.text(said ?? '');
  }
}

/** What the entry adds to `entryWords`. A person's own words are never translated. */
export function entryRemark(t: Words, entry: Entry): string | undefined {
  const { at, kind, action, text, details } = entry;
  if (details?.aliveAt) {
    const time = formatDuration(t, Math.max(0, Date.parse(at) - Date.parse(details.aliveAt)));
    return t('The last sign of life was {time} before this.', { time });
  }
  if (text === null) return undefined;
  const isTyped = TYPED_KINDS.includes(kind) || (kind === 'command' && action !== 'set');
  const remark = isTyped && !details?.textCode ? text : t.text(details?.textCode ?? text);
  return remark === entryWords(t, entry) ? undefined : remark;
}
