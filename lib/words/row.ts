import type { Language } from '../model/language';

/** One text in the four languages. Each has the same {placeholders}. */
export type Row = readonly [en: string, nl: string, fr: string, de: string];
export type Rows = Record<string, Row>;

export const COLUMN = { en: 0, nl: 1, fr: 2, de: 3 } as const satisfies Record<Language, number>;
export const PLACEHOLDER = /\{(\w+)\}/g;

export type Placeholders<English extends string> = English extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : never;

/** The arguments after a row's code: its values, if it has placeholders. */
export type ValuesOf<English extends string, Value> = [Placeholders<English>] extends [never]
  ? []
  : [values: Record<Placeholders<English>, Value>];
