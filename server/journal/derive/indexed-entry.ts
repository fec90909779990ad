import type { Entry } from '@/lib/model/entry';

/** An entry with its id and time as numbers. */
export type IndexedEntry = Omit<Entry, 'id' | 'at'> & { id: number; at: number };
export type Previous = Omit<IndexedEntry, 'routine'>;
