import type { CommandStatus } from '../model/command';
import type { Entry } from '../model/entry';
import type { PanelStatus } from '../model/panel';
import { ACTION_WORDS, COMMAND_WORDS, stateWords, STATUS_WORDS } from './terms';
import type { Words } from './words';

/** What happened, without where or who. */
export function entryWords(t: Words, { kind, state, category, action, text }: Entry): string {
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
    case 'status':
      return t(STATUS_WORDS[state as PanelStatus]);
    case 'message':
      if (state === null) return text === null ? t('Message, no change') : t.text(text);
      return t(state === 'day' ? 'Mode: day' : state === 'night' ? 'Mode: night' : 'Mode: unknown');
    case 'station':
      return t.text(text ?? '');
  }
}

/** What the entry adds to `entryWords`. A person's own words are never translated. */
export function entryRemark(t: Words, entry: Entry): string | undefined {
  const { kind, action, text } = entry;
  if (text === null) return undefined;
  const remark = kind === 'note' || (kind === 'command' && action !== 'set') ? text : t.text(text);
  return remark === entryWords(t, entry) ? undefined : remark;
}
