// What an entry can be found by: its words, and a tag for each field that a filter can name. Both the index and the
// search make their terms here. Stored sets stay as they are, so a change here holds for new entries only.

import type { Sql } from '../../db/sql';
import type { Happening } from './derive';

const WORD_LENGTH = 40;
const TAG_LETTERS = { kind: 'k', category: 'c', state: 's', action: 'n', panel: 'p', address: 'a', user: 'u' };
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

export function indexTerms(sql: Sql, entries: Happening[]): void {
  const known = new Map<string, number>();
  const added: [number, string][] = [];
  function add(terms: string, { user }: Happening): number {
    const id = sql.value<number>('SELECT coalesce(max(id), 0) + 1 FROM TermSet') ?? 1;
    sql.run('INSERT INTO TermSet VALUES (?, ?)', id, terms);
    if (user !== null) sql.run('INSERT OR IGNORE INTO HistoryUser VALUES (?)', user);
    added.push([id, terms]);
    return id;
  }
  for (const entry of entries) {
    const terms = termsOf(entry);
    const id =
      known.get(terms) ?? sql.value<number>('SELECT id FROM TermSet WHERE terms = ?', terms) ?? add(terms, entry);
    known.set(terms, id);
    sql.run('INSERT INTO EntryTerms VALUES (?, ?)', entry.id, id);
  }
  if (added.length === 0) return;
  // In one statement, since FTS5 writes a segment for each.
  const insert = 'INSERT INTO TermSearch (rowid, terms) SELECT value ->> 0, value ->> 1 FROM json_each(?)';
  sql.run(insert, JSON.stringify(added));
}

/** With a space on either side of each term. */
function termsOf(entry: Happening): string {
  const { name, text, user, address, state, category, routine, details } = entry;
  const fields = Object.keys(TAG_LETTERS) as (keyof typeof TAG_LETTERS)[];
  const terms = new Set(fields.flatMap((field) => (entry[field] === null ? [] : tag(field, entry[field]))));
  if (!routine) terms.add(NOT_ROUTINE);
  if (isInLogbook(entry)) terms.add(IN_LOGBOOK);
  if (details?.cause) terms.add(tag('state', details.cause));
  // A state that the site file made up is in no catalogue.
  for (const word of wordsOf([name, text, user, address, category && state].join(' '))) {
    // Each tail of W.A1.24 is a word too.
    word.split('.').forEach((_, n, parts) => terms.add(parts.slice(n).join('.')));
  }
  return ` ${[...terms].filter(Boolean).join(' ')} `;
}

function isInLogbook({ kind, category, action, state }: Happening): boolean {
  if (kind === 'raised' || kind === 'acknowledged' || kind === 'ended') return category !== 'status';
  if (kind === 'command' || kind === 'result') return action !== 'acknowledge' && action !== 'refresh';
  if (kind === 'station')
    return ['started', 'stopped', 'unclean-stop', 'entries-lost', 'restored'].includes(state ?? '');
  return kind === 'note' || kind === 'classified' || kind === 'service';
}
