// Watchroom's four languages. A phrase is its own English text, in ICU message syntax, and the key to the other three.
// Where one English word has two meanings, the phrase names its meaning before a bar: 'action|Off'.

import { IntlMessageFormat } from 'intl-messageformat';
import type { Language } from '../model/language';
import type { Text } from '../model/text';
import { translateName } from './default-names';
import { translateText } from './format-1';
import { PHRASES, type Phrase, type Words } from './phrases';
import { render } from './text';

export type { Phrase, Words };

const LOCALES: Record<Language, string> = { en: 'en-GB', nl: 'nl-BE', fr: 'fr-BE', de: 'de-DE' };
const made = new Map<Language, Words>();

export function wordsIn(language: Language): Words {
  const words = made.get(language) ?? makeWords(language);
  made.set(language, words);
  return words;
}

function makeWords(language: Language): Words {
  const locale = LOCALES[language];
  const formats = new Map<Phrase, IntlMessageFormat>();
  function say(phrase: Phrase, values?: Record<string, string | number>): string {
    const message = language === 'en' ? phrase.replace(/^\w+\|/, '') : PHRASES[phrase][language];
    if (!values) return message;
    const format = formats.get(phrase) ?? new IntlMessageFormat(message, locale, undefined, { ignoreTag: true });
    formats.set(phrase, format);
    return String(format.format(values));
  }
  return Object.assign(say, {
    language,
    locale,
    text: (said: Text | string) => (typeof said === 'string' ? translateText(said, language) : render(said, language)),
    nameOf: (english: string) => translateName(english, language),
  });
}
