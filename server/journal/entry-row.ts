// An entry as it is stored, and its link in the chain.

import { createHash } from 'node:crypto';
import type { Entry, EntryDetails, NewEntry } from '@/lib/model/entry';
import type { Sql } from '../storage/sql';

/** What an entry's hash covers, in this order. Changing it would break every chain that exists. */
export const SEALED_COLUMNS = [
  'id',
  'at',
  'kind',
  'panel',
  'address',
  'name',
  'state',
  'category',
  'event',
  'command',
  'action',
  'user',
  'text',
  'raw',
  'routine',
  'panelTime',
  'details',
] as const;

/** Comes before the first entry. */
export const FIRST_HASH = '0'.repeat(64);

export interface EntryRow extends Omit<Entry, 'id' | 'routine' | 'details'> {
  id: number;
  routine: 0 | 1;
  /** JSON. */
  details: string | null;
  hash: string | null;
}

export function hashOf(previousHash: string, row: EntryRow): string {
  const fields = JSON.stringify(SEALED_COLUMNS.map((column) => row[column]));
  return createHash('sha256').update(previousHash).update(fields).digest('hex');
}

export function rowOf(entry: NewEntry, id: number): EntryRow {
  const text = <T extends string>(value: T | null | undefined): T | null => storable(value) as T | null;
  return {
    id,
    at: storedTime(entry.at),
    kind: entry.kind,
    panel: text(entry.panel),
    address: text(entry.address),
    name: text(entry.name),
    state: text(entry.state),
    category: text(entry.category),
    event: text(entry.event),
    command: text(entry.command),
    action: text(entry.action),
    user: text(entry.user),
    text: text(entry.text),
    raw: text(entry.raw),
    routine: entry.routine ? 1 : 0,
    panelTime: text(entry.panelTime),
    details: entry.details ? JSON.stringify(entry.details) : null,
    hash: null,
  };
}

export function entryOf(row: EntryRow): Entry {
  const { kind, panel, address, name, state, category, event, command, action, user, text, raw, panelTime } = row;
  const details = row.details === null ? null : (JSON.parse(row.details) as EntryDetails);
  const [id, at, routine] = [String(row.id), iso(row.at), row.routine === 1];
  return {
    id,
    at,
    kind,
    panel,
    address,
    name,
    state,
    category,
    event,
    command,
    action,
    user,
    text,
    raw,
    panelTime,
    routine,
    details,
  };
}

/** In the order of `ids`. */
export function entriesWith(sql: Sql, ids: number[]): Entry[] {
  const query = 'SELECT Entry.* FROM json_each(?) AS wanted CROSS JOIN Entry ON Entry.id = wanted.value';
  return sql.rows<EntryRow>(query, JSON.stringify(ids)).map(entryOf);
}

/** Up to `count` rows that follow the id `after`. */
export function rowsAfter(sql: Sql, after: number, count: number): EntryRow[] {
  return sql.rows<EntryRow>('SELECT * FROM Entry WHERE id > ? ORDER BY id LIMIT ?', after, count);
}

/** SQLite cuts a text at a NUL, and cannot hold half a surrogate pair. What is hashed must be what is read back. */
export function storable(value: unknown): string | number | null {
  if (typeof value === 'string') return value.toWellFormed().replaceAll('\0', '\uFFFD');
  return value === undefined || value === null ? null : Number(value);
}

/** As Prisma writes a DateTime. */
export function storedTime(at: string | number): string {
  return iso(at).replace('Z', '+00:00');
}

/** The entries of a batch mostly share their time. */
let latest: { at: string | number; iso: string } | undefined;

export function iso(at: string | number): string {
  if (latest?.at !== at) latest = { at, iso: new Date(at).toISOString() };
  return latest.iso;
}
