import type { EntryDetails } from '../model/entry';
import type { Text } from '../model/text';
import { english } from './text';

interface Unworded {
  /** A string is a person's own words. */
  text?: Text | string | null;
  details?: EntryDetails | null;
}

/** An entry keeps the station's words twice: in English, which is searched and what the API gives, and as a code. */
export function worded<Entry extends Unworded>(entry: Entry): Omit<Entry, 'text'> & { text?: string | null } {
  const { text, details } = entry;
  if (!text || typeof text === 'string') return entry as Omit<Entry, 'text'>;
  return { ...entry, text: english(text), details: { ...details, textCode: text } };
}
