// The words of a message.

import type { Category } from '@/lib/model/category';
import type { Language } from '@/lib/model/language';
import { CATEGORY_WORDS, headline, stateWords } from '@/lib/words/terms';
import { formatDateTime } from '@/lib/words/time';
import { wordsIn, type Words } from '@/lib/words/words';
import type { Site } from '../../site/schema';
import type { NotifiedEvent } from './notified-event';

/** Of a message that has to be short. */
const TITLE_LENGTH = 200;

/** What one message tells: `count` events of one category, of which `events` are listed. A test has none. */
export interface Digest {
  /** The same for each attempt at the same events. */
  id: string;
  events: NotifiedEvent[];
  count: number;
}

export interface Message extends Digest {
  site: string;
  title: string;
  text: string;
  link: string;
  category: Category | 'none';
}

type MessageSettings = Pick<Site, 'site' | 'timeZone' | 'url'> & { language: Language };

/** The text has `length` characters at most: it lists as many events as fit, and cuts the first short if it must. */
export function messageOf({ id, events: all, count }: Digest, settings: MessageSettings, length = Infinity): Message {
  const { site, timeZone, url = '', language } = settings;
  const t = wordsIn(language);
  const [first] = all;
  const link = `${url.replace(/\/$/, '')}/events/${first ? `?event=${first.id}` : ''}`;
  if (!first) {
    const text = t('This is a test of the notifications. Nothing is wrong.');
    return { id, site, title: `${site}: ${t('Test message')}`, text, link, category: 'none', count, events: [] };
  }
  const lines = all.map((event) => {
    const when = formatDateTime(t, event.raisedAt, timeZone);
    return `${whatOf(t, event)}\n${particularsOf(t, event)}\n${when} · ${standingOf(t, event)}`;
  });
  const textOf = (listed: number): string =>
    [
      ...(count > 1 ? [`${t(CATEGORY_WORDS[first.category])}: ${count}`] : []),
      ...lines.slice(0, listed),
      ...(count > listed ? [t('And {count, number} more', { count: count - listed })] : []),
    ].join('\n\n');
  let listed = all.length;
  while (listed > 1 && textOf(listed).length > length) listed--;

  const titleLength = length === Infinity ? length : Math.min(length, TITLE_LENGTH);
  const more = count > 1 ? ` (+${count - 1})` : '';
  const title = cut(`${cut(site, titleLength / 4)}: ${whatOf(t, first)}`, titleLength - more.length) + more;
  const text = cut(textOf(listed), length);
  return { id, site, link, count, events: all.slice(0, listed), category: first.category, title, text };
}

export function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/\p{Surrogate}$/u, '')}…` : text;
}

/** Only what still waits for a person is in capitals. The rest says first of all that it does not. */
function whatOf(t: Words, event: NotifiedEvent): string {
  const [word, name] = [t(headline(event)), t.nameOf(event.name)];
  if (!event.acknowledged) return `${word.toLocaleUpperCase(t.locale)} ${name}`;
  return t('{what}: {how}', { what: standingOf(t, event), how: `${word} ${name}` });
}

function standingOf(t: Words, { active, acknowledged }: NotifiedEvent): string {
  if (acknowledged) return t(active ? 'Acknowledged' : 'Acknowledged or closed since');
  return t(active ? 'Not acknowledged' : 'Ended, not acknowledged');
}

function particularsOf(t: Words, event: NotifiedEvent): string {
  const { name, location, panelName, label, detail, detailCode } = event;
  const where = [...new Set([location, t.nameOf(panelName), t.nameOf(label)])].filter(
    (part) => part && part !== t.nameOf(name),
  );
  return [where.join(', '), stateWords(t, event), detail && t.text(detailCode ?? detail)].filter(Boolean).join(' · ');
}
