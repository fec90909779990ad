import type { Text } from '../model/text';
import { english, text, type TextCode, type TextValues } from '../words/text';

/** A message of our own in a request's schema. zod carries only strings, so it travels as JSON. */
export function problem<Code extends TextCode>(code: Code, ...values: TextValues<Code>): string {
  return JSON.stringify(text(code, ...values));
}

/** Undefined for a message that zod wrote itself. */
export function problemIn(message: string): Text | undefined {
  return message.startsWith('{"code":') ? (JSON.parse(message) as Text) : undefined;
}

/** An answer's pair of fields for what went wrong, if anything did. */
export function problemFields(said: Text | undefined): { problem: string | null; problemCode: Text | null } {
  return { problem: said ? english(said) : null, problemCode: said ?? null };
}
