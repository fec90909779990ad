// What an entry can be found by: its words, and a tag for each field that a filter can name. They make two term sets,
// one for where and one for what. A history repeats itself, so there are far fewer sets than entries.
// The index and the search both make their terms here. Stored sets stay, so a change holds for new entries only.

import type { Sql } from '../../storage/sql';
import { writeSets } from './blocks';
import type { IndexedEntry } from './indexed-entry';

const WORD_LENGTH = 40;
const FIELD_LETTERS = { kind: 'k', category: 'c', state: 's', action: 'n', panel: 'p', address: 'a', user: 'u' };
const TAG_LETTERS = { ...FIELD_LETTERS, hazard: 'h' };
const SPELT_OUT: Record<string, string> = { ß: 'ss', œ: 'oe', æ: 'ae', ø: 'o', ł: 'l', đ: 'd', ς: 'σ' };

export const NOT_ROUTINE = '=r';
export const IN_LOGBOOK = '=l';

/** No word begins with '=', and the escapes keep any value in one term. */
export function tag(field: keyof typeof TAG_LETTERS, value: string): string {
  const escaped = value.toLowerCase().replace(/[^a-z0-9.-]/gu, (other) => `%${other.codePointAt(0)?.toString(36)}%`);
  return `=${TAG_LETTERS[field]}${escaped}`;
}

/** Without case or accents. An address such as W.A1.24 stays one word. */
export function wordsOf(text: string): string[] {
  const folded = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[ßœæøłđς]/g, (letter) => SPELT_OUT[letter] ?? letter);
  return (folded.match(/[\p{L}\p{N}]+(\.[\p{L}\p{N}]+)*/gu) ?? []).map((word) =>
    word.slice(0, WORD_LENGTH).toWellFormed(),
  );
}

export function indexTerms(sql: Sql, entries: IndexedEntry[]): void {
  const lastIds = new Map<string, number>();
  function setOf(list: string[], id: number): string {
    const terms = [...new Set(list)].join(' ');
    lastIds.set(terms, id);
    return terms;
  }
  const sets = entries.flatMap((entry) => [setOf(whereTerms(entry), entry.id), setOf(whatTerms(entry), entry.id)]);
  const known = sql.value<number>('SELECT max(id) FROM TermSet') ?? 0;
  sql.insert(
    'INSERT INTO TermSet',
    ['terms', 'lastId'],
    [...lastIds],
    'ON CONFLICT DO UPDATE SET lastId = excluded.lastId',
  );
  // In one statement, since FTS5 writes a segment for each.
  sql.run('INSERT INTO TermSearch (rowid, terms) SELECT id, terms FROM TermSet WHERE id > ?', known);
  const ids = sql.ids(
    'SELECT TermSet.id FROM json_each(?) AS wanted CROSS JOIN TermSet ON terms = wanted.value',
    JSON.stringify(sets),
  );
  writeSets(
    sql,
    entries.map(({ id }, n) => ({ id, where: ids[2 * n] ?? 0, what: ids[2 * n + 1] ?? 0 })),
  );
  for (const user of new Set(entries.map((entry) => entry.user))) {
    if (user !== null) sql.run('INSERT OR IGNORE INTO HistoryUser VALUES (?)', user);
  }
}

function whereTerms(entry: IndexedEntry): string[] {
  return [...tagsOf(entry, 'panel', 'address'), ...indexedWords(entry.name, entry.address)];
}

function whatTerms(entry: IndexedEntry): string[] {
  const { text, user, state, category, routine, details } = entry;
  return [
    ...tagsOf(entry, 'kind', 'category', 'state', 'action', 'user'),
    ...(details?.cause ? [tag('state', details.cause)] : []),
    ...(category === 'alarm' && details?.traits?.hazard ? [tag('hazard', details.traits.hazard)] : []),
    ...(routine ? [] : [NOT_ROUTINE]),
    ...(isInLogbook(entry) ? [IN_LOGBOOK] : []),
    // A state that the site file made up is in no catalogue.
    ...indexedWords(text, user, category && state),
  ];
}

function tagsOf(entry: IndexedEntry, ...fields: (keyof typeof FIELD_LETTERS)[]): string[] {
  return fields.flatMap((field) => (entry[field] === null ? [] : tag(field, entry[field])));
}

/** Each tail of W.A1.24 is a word too. */
function indexedWords(...texts: (string | null)[]): string[] {
  return wordsOf(texts.join(' ')).flatMap((word) => word.split('.').map((_, n, parts) => parts.slice(n).join('.')));
}

function isInLogbook({ kind, category, action, state }: IndexedEntry): boolean {
  if (kind === 'raised' || kind === 'acknowledged' || kind === 'ended') return category !== 'status';
  if (kind === 'command' || kind === 'result') return action !== 'acknowledge' && action !== 'refresh';
  if (kind === 'station')
    return ['started', 'stopped', 'unclean-stop', 'gap', 'entries-lost', 'restored', 'walk-test', 'end-time'].includes(
      state ?? '',
    );
  return kind === 'note' || kind === 'classified' || kind === 'service';
}
