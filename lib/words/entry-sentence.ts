import type { Entry, ServiceWork } from '../model/entry';
import type { Verdict } from '../model/incident';
import { CAUSE_WORDS, entryWords, VERDICT_WORDS, WORK_WORDS } from './entry-words';
import { ACTION_WORDS, stateWords } from './terms';
import type { Words } from './words';

/** Who did what, and where. `panelName` stands in for an entry that is about no point. */
export function entrySentence(t: Words, entry: Entry, panelName: string): string {
  const { kind, state, category, action, name, address, details } = entry;
  const values = {
    user: entry.user ?? '',
    place: name ? t.nameOf(name) : (address ?? panelName),
    what: stateWords(t, { state: state ?? '', category }),
    action: action ? t(ACTION_WORDS[action]) : '',
    state: state ?? '',
  };
  switch (kind) {
    case 'raised':
      return t('{place} reported “{what}”.', values);
    case 'acknowledged':
      return t(
        entry.user ? '{user} acknowledged “{what}” at {place}.' : '“{what}” at {place} was acknowledged.',
        values,
      );
    case 'ended':
      return t('“{what}” at {place} ended.', values);
    case 'note':
      return t('{user} wrote a note on “{what}” at {place}.', values);
    case 'taken':
      return t('{user} took on “{what}” at {place}.', values);
    case 'released':
      return t('{user} let go of “{what}” at {place}.', values);
    case 'command':
      return t('{user} gave the command “{action}” for {place}.', values);
    case 'result':
      return t(
        'The command “{action}” for {place} {state, select, confirmed {was confirmed} delivered {was delivered} failed {failed} other {was not confirmed}}.',
        values,
      );
    case 'refused':
      return t(
        values.place
          ? '{user} was refused the command “{action}” for {place}.'
          : '{user} was refused the command “{action}”.',
        values,
      );
    case 'classified': {
      const cause = details?.cause ? ` (${t(CAUSE_WORDS[details.cause])})` : '';
      return t('{user} classified the incident at {place} as “{what}”.', {
        ...values,
        what: t(VERDICT_WORDS[state as Verdict]) + cause,
      });
    }
    case 'service': {
      const what = [t(WORK_WORDS[state as ServiceWork]), name, details?.day].filter(Boolean).join(', ');
      return t('{user} entered “{what}” in the log book.', { ...values, what });
    }
    case 'status':
      return t('{place} {state, select, online {came online} offline {went offline} other {is being read}}.', values);
    case 'message':
      if (state !== null)
        return t('{place} is in {state, select, day {day mode} night {night mode} other {an unknown mode}}.', values);
      if (entry.text === null) return t('{place} sent a message that changed nothing.', values);
      return `${t('{what}: {how}', { what: values.place, how: entryWords(t, entry) })}.`;
    case 'station': {
      const said = entryWords(t, entry).replace(/\.?$/, '.');
      return entry.user ? t('{what}: {how}', { what: entry.user, how: said }) : said;
    }
  }
}
