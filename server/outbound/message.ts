// What is to be told to one destination, and its words.

import { CATEGORIES, rank, type Category } from '@/lib/model/category';
import { bySeverityThenAge, type StationEvent } from '@/lib/model/event';
import type { Language } from '@/lib/model/language';
import { CATEGORY_WORDS, headline, stateWords } from '@/lib/words/terms';
import { formatDateTime } from '@/lib/words/time';
import { wordsIn, type Words } from '@/lib/words/words';
import type { OutboundSettings } from './settings';

/** A digest lists this many, the most urgent first, and counts the rest. */
const LISTED = 20;

export type Told = StationEvent & { panelName: string };

export interface Digest {
  events: Told[];
  counts: Partial<Record<Category, number>>;
}

export function digestOf(events: Told[]): Digest {
  const counts: Digest['counts'] = {};
  for (const { category } of events) counts[category] = (counts[category] ?? 0) + 1;
  return { events: mostUrgent(events), counts };
}

export function merged(a: Digest, b: Digest): Digest {
  const counts = { ...a.counts };
  for (const category of CATEGORIES)
    if (b.counts[category]) counts[category] = (counts[category] ?? 0) + b.counts[category];
  return { events: mostUrgent([...a.events, ...b.events]), counts };
}

export function urgencyOf({ events: [first] }: Digest): number {
  return rank(first?.category ?? 'status');
}

function mostUrgent(events: Told[]): Told[] {
  return events.toSorted(bySeverityThenAge).slice(0, LISTED);
}

export interface Message {
  /** The same for each attempt at the same words. */
  id: string;
  site: string;
  title: string;
  text: string;
  link: string;
  category: Category | 'none';
  count: number;
  events: Told[];
}

type Surroundings = Pick<OutboundSettings, 'site' | 'timeZone' | 'url'> & { language: Language };

/** `isWaiting` says whether an event still waits for a person, since a message may leave late. */
export function messageOf(
  id: string,
  digest: Digest,
  around: Surroundings,
  isWaiting: (event: Told) => boolean,
): Message {
  const { site, timeZone, url = '', language } = around;
  const t = wordsIn(language);
  const { events, counts } = digest;
  const [first] = events;
  const count = Object.values(counts).reduce((sum, each) => sum + each, 0);
  const link = `${url.replace(/\/$/, '')}/events/${first ? `?event=${first.id}` : ''}`;
  if (!first) {
    const text = t('This is a test of the notifications. Nothing is wrong.');
    return { id, site, title: `${site}: ${t('Test message')}`, text, link, category: 'none', count, events };
  }
  const lines = events.map((event) => {
    const when = formatDateTime(t, event.raisedAt, timeZone);
    const since = isWaiting(event) ? t('Not acknowledged') : t('Acknowledged or closed since');
    return `${whatOf(t, event)}\n${particularsOf(t, event)}\n${when} · ${since}`;
  });
  const totals = CATEGORIES.flatMap((category) =>
    counts[category] ? `${t(CATEGORY_WORDS[category])}: ${counts[category]}` : [],
  );
  const rest = count > events.length ? [t('And {count, number} more', { count: count - events.length })] : [];
  return {
    ...{ id, site, link, count, events, category: first.category },
    title: `${site}: ${whatOf(t, first)}${count > 1 ? ` (+${count - 1})` : ''}`,
    text: [...(count > 1 ? [totals.join(' · ')] : []), ...lines, ...rest].join('\n\n'),
  };
}

function whatOf(t: Words, event: Told): string {
  return `${t(headline(event)).toLocaleUpperCase(t.locale)} ${t.place(event.name)}`;
}

function particularsOf(t: Words, event: Told): string {
  const { name, location, panelName, label, detail } = event;
  const where = [...new Set([location, t.place(panelName), t.place(label)])].filter(
    (part) => part && part !== t.place(name),
  );
  return [where.join(', '), stateWords(t, event), detail && t.text(detail)].filter(Boolean).join(' · ');
}
