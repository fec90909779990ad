// The station says things as codes with parameters. The rows for the codes are in texts/.

import type { Action } from '../model/action';
import type { Language } from '../model/language';
import type { Indication } from '../model/panel';
import type { Role } from '../model/role';
import type { Text, TextValue } from '../model/text';
import TERMS from './catalogue/terms.json' with { type: 'json' };
import { translateName } from './default-names';
import { COLUMN, PLACEHOLDER, type Rows, type ValuesOf } from './row';
import { ACTION_WORDS, INDICATION_WORDS, ROLE_WORDS } from './terms';
import { TEXTS } from './texts';

export type TextCode = keyof typeof TEXTS;
export type TextValues<Code extends TextCode> = ValuesOf<(typeof TEXTS)[Code][0], TextValue>;

export function text<Code extends TextCode>(code: Code, ...[values]: TextValues<Code>): Text {
  return values ? { code, values } : { code };
}

/** Words that are not the station's own: a person's, a panel's or the operating system's. */
export function verbatim(words: string): Text {
  return { code: 'verbatim', values: { words } };
}

/** A point's or a panel's name, which is translated if it is one of default-names.ts. */
export function named(name: string): Text {
  return { code: 'name', values: { name } };
}

export function joined(separator: string, parts: Text[]): Text {
  return parts.length === 1 && parts[0] ? parts[0] : { code: 'joined', values: { separator, parts } };
}

const TERM_WORDS = { role: ROLE_WORDS, action: ACTION_WORDS, indication: INDICATION_WORDS };
type Terms = { role: Role; action: Action; indication: Indication };

/** In English it is the API's own name, such as end-test, and otherwise the console's word for it. */
export function term<Kind extends keyof Terms>(kind: Kind, name: Terms[Kind]): Text {
  return { code: 'term', values: { kind, name } };
}

export function english(said: Text): string {
  return render(said, 'en');
}

export function render({ code, values = {} }: Text, language: Language): string {
  function valueOf(name: string, separator = ', '): string {
    const value = values[name] ?? '';
    if (typeof value === 'string') return value;
    if (typeof value === 'number') return language === 'en' ? String(value) : String(value).replace('.', ',');
    return [value]
      .flat()
      .map((part) => render(part, language))
      .join(separator);
  }
  switch (code) {
    case 'verbatim':
      return valueOf('words');
    case 'name':
      return translateName(valueOf('name'), language);
    case 'joined':
      return valueOf('parts', valueOf('separator'));
    case 'term':
      return termIn(language, valueOf('kind'), valueOf('name'));
    default:
      // A console that has not reloaded after an upgrade may meet a new code.
      return (TEXTS as Rows)[code]?.[COLUMN[language]].replace(PLACEHOLDER, (_, name: string) => valueOf(name)) ?? code;
  }
}

function termIn(language: Language, kind: string, name: string): string {
  if (language === 'en') return kind === 'indication' ? name.replaceAll('-', ' ') : name;
  const phrase = (TERM_WORDS as Record<string, Record<string, string> | undefined>)[kind]?.[name] ?? '';
  return (TERMS as Record<string, Record<typeof language, string> | undefined>)[phrase]?.[language] ?? name;
}
