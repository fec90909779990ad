import type { Text } from '../model/text';
import { text, type TextCode, type TextValues } from '../words/text';

/** A message of our own in a request's schema. zod carries only strings, so it travels as JSON. */
export function problem<Code extends TextCode>(code: Code, ...values: TextValues<Code>): string {
  return JSON.stringify(text(code, ...values));
}

/** Undefined for a message that zod wrote itself. */
export function problemIn(message: string): Text | undefined {
  return message.startsWith('{"code":') ? (JSON.parse(message) as Text) : undefined;
}
