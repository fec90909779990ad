// A filter as terms. An entry matches if it has, for every clause, one of that clause's terms.

import type { HistoryFilter } from '@/lib/api/history';
import type { EntryDetails } from '@/lib/model/entry';
import { LANGUAGES } from '@/lib/model/language';
import { SEARCH_LIMITS } from '@/lib/model/limits';
import { CAUSE_WORDS, KIND_WORDS, VERDICT_WORDS, WORK_WORDS } from '@/lib/words/entry-words';
import {
  ACTION_WORDS,
  CATEGORY_WORDS,
  COMMAND_WORDS,
  HAZARD_WORDS,
  STATE_WORDS,
  STATUS_WORDS,
} from '@/lib/words/terms';
import { text } from '@/lib/words/text';
import { wordsIn, type Phrase } from '@/lib/words/words';
import { malformed } from '../../validation';
import { NOT_ROUTINE, tag, wordsOf } from '../derive/terms';

export interface Clause {
  tags: string[];
  /** Any word that begins with this will do too. */
  prefix?: string;
}

type Panels = NonNullable<EntryDetails['panels']>;

const MODE_WORDS: Record<string, Phrase> = { day: 'Mode: day', night: 'Mode: night' };

/** What people read for each tag, in all languages. Looked up at search time, so a new translation finds old entries. */
const SHOWN = [
  ...shown('kind', Object.entries(KIND_WORDS)),
  ...shown('category', Object.entries(CATEGORY_WORDS)),
  ...shown('hazard', Object.entries(HAZARD_WORDS)),
  ...shown('action', Object.entries(ACTION_WORDS)),
  ...shown('state', [
    ...STATE_WORDS,
    ...[STATUS_WORDS, COMMAND_WORDS, MODE_WORDS, VERDICT_WORDS, CAUSE_WORDS, WORK_WORDS].flatMap((words) =>
      Object.entries<Phrase>(words),
    ),
  ]),
];

/** Free text finds the `panels` by their names. */
export function clausesOf(filter: Partial<HistoryFilter>, panels: Panels): Clause[] {
  const { panel, address, user, kind, category, routine, q } = filter;
  const fields = { address, user, panel, category, kind };
  const named = (Object.keys(fields) as (keyof typeof fields)[]).map((field) =>
    [fields[field] ?? []].flat().map((value) => tag(field, value)),
  );
  const tagged = [...named, routine === false ? [NOT_ROUTINE] : []].filter(({ length }) => length > 0);
  return [...tagged.map((tags) => ({ tags })), ...(q?.trim() ? wordClauses(q, panels) : [])];
}

function wordClauses(typed: string, panels: Panels): Clause[] {
  const prefixes = [...new Set(wordsOf(typed))];
  if (prefixes.length === 0) throw malformed('q', text('history.search-empty'));
  if (prefixes.length > SEARCH_LIMITS.words) {
    throw malformed('q', text('history.search-too-long', { n: SEARCH_LIMITS.words }));
  }
  const known = [...SHOWN, ...panels.map(({ id, name }) => ({ term: tag('panel', id), words: wordsOf(name) }))];
  return prefixes.map((prefix) => {
    const meant = known.filter(({ words }) => words.some((word) => word.startsWith(prefix)));
    return { prefix, tags: [...new Set(meant.map(({ term }) => term))] };
  });
}

function shown(field: Parameters<typeof tag>[0], phrases: [string, Phrase][]): { term: string; words: string[] }[] {
  return phrases.map(([value, phrase]) => ({
    term: tag(field, value),
    words: LANGUAGES.flatMap((language) => wordsOf(wordsIn(language)(phrase))),
  }));
}
