import type { CommandStatus } from '@/lib/model/command';
import type { Entry } from '@/lib/model/entry';
import type { PanelStatus } from '@/lib/model/panel';
import { ACTION_WORDS, COMMAND_WORDS, stateWords, STATUS_WORDS } from '../words';

/** What happened, without where or who. */
export function entryWords({ kind, state, category, action, text }: Entry): string {
  const what = stateWords(state ?? '', category);
  const command = action ? ACTION_WORDS[action] : '';
  switch (kind) {
    case 'raised':
      return what;
    case 'acknowledged':
    case 'ended':
      return `${what}: ${kind}`;
    case 'note':
    case 'taken':
    case 'released':
    case 'command':
      return `Command: ${command}`;
    case 'result':
      return `${command}: ${COMMAND_WORDS[state as CommandStatus]}`;
    case 'status':
      return STATUS_WORDS[state as PanelStatus];
    case 'message':
      return state === null ? (text ?? 'Message, no change') : `Mode: ${state}`;
    case 'station':
      return text ?? '';
  }
}
