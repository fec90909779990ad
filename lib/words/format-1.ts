// Format 1 stored English sentences without a code, and the history keeps them sealed. Such a text is translated by
// finding its row in format-1.json, which is frozen. There a placeholder's name says what may stand in it: see `PARTS`.

import type { Language } from '../model/language';
import TERMS from './catalogue/terms.json' with { type: 'json' };
import { ADDRESS as ADDRESS_SHAPE, translateName } from './default-names';
import ROWS from './format-1.json' with { type: 'json' };
import { ACTION_WORDS, INDICATION_WORDS, ROLE_WORDS } from './terms';

type Foreign = Exclude<Language, 'en'>;
type Row = Record<Foreign, string>;
/** Undefined if the text is not known. */
type Translate = (english: string, language: Foreign) => string | undefined;

interface Part {
  shape: string;
  /** Without it the part is copied. */
  translate?: Translate;
}

/** No text of the station is longer, and this bounds the cache's memory. */
const LONGEST_TEXT = 2000;
const CACHED_TEXTS = 5000;
const PLACEHOLDER = /\{(\w+)\}/g;
/** Between the problems of a form, and between the sectors in doubt. */
const SEPARATORS = ['; ', '. '];

const ADDRESS: Part = { shape: ADDRESS_SHAPE };
/** Any placeholder that `PARTS` lacks: a user, a host, a path. */
const WORD: Part = { shape: String.raw`\S+` };
/** Matching stays linear while a row has one `.+` at most, besides one at its very end. */
const PARTS: Record<string, Part> = {
  n: ADDRESS,
  m: ADDRESS,
  number: { shape: String.raw`-?\d+(?:\.\d+)?(?:e[+-]\d+)?`, translate: (number) => number.replace('.', ',') },
  sector: { shape: '[A-Z]' },
  sectors: { shape: '[A-Z](?:, [A-Z])*' },
  addresses: { shape: String.raw`[\w.]+(?: / [\w.]+)+` },
  method: { shape: '[A-Z]+' },
  peer: { shape: String.raw`\S+:\d+` },
  /** A day or a time from a filter, which may have a space for its T. */
  moment: { shape: String.raw`\d{4}-\d\d-\d\d(?:[T ][\d:.Z+-]+)?` },
  /** The API's own names, copied because they are what must be typed. */
  choices: { shape: '[a-z-]+(?:, [a-z-]+)+' },
  role: { shape: '[a-z]+', translate: termsOf(ROLE_WORDS) },
  action: { shape: '[a-z-]+', translate: termsOf(ACTION_WORDS) },
  actions: { shape: '[a-z, -]+', translate: termsOf(ACTION_WORDS) },
  indications: { shape: '[a-z, ]+', translate: termsOf(INDICATION_WORDS) },
  /** A person's or a panel's own words. */
  text: { shape: '.+' },
  place: { shape: '.+', translate: translateName },
  /** Another row. */
  what: { shape: '.+', translate: (text, language) => innerPhrase(text, language) },
  /** Another row, or else the words of the system or the panel. */
  cause: { shape: '.+', translate: (text, language) => innerPhrase(text, language) ?? text },
  /** One of `Contact.parts`. */
  part: { ...WORD, translate: (text, language) => innerPhrase(text, language) ?? text },
};

const TEXTS = Object.entries<Row>(ROWS);
const phrase = catalogue(TEXTS);
/** Rows nest one deep, so that no text can make the search branch without end. */
const innerPhrase = catalogue(TEXTS.filter(([key]) => !/\{(what|cause|part)\}/.test(key)));

/** A text that the station wrote. One that it did not write comes back as it is. */
export const translateText = cached((english, language) => {
  let found = phrase(english, language);
  for (const separator of SEPARATORS) found ??= each(english, separator, (item) => phrase(item, language));
  return found;
});

function catalogue(rows: [key: string, row: Row][]): Translate {
  const exact = new Map(rows.filter(([key]) => !key.includes('{')));
  const patterns = rows.filter(([key]) => !exact.has(key)).map(([key, row]) => pattern(key, row));
  return (english, language) => {
    let found = exact.get(english)?.[language];
    for (const translate of patterns) found ??= translate(english, language);
    return found;
  };
}

function pattern(key: string, row: Row): Translate {
  const source = key
    .replace(/[$()*+.?[\\\]^|]/g, '\\$&')
    .replace(PLACEHOLDER, (_, name: string) => `(?<${name}>${(PARTS[name] ?? WORD).shape})`);
  const whole = new RegExp(`^${source}$`, 's');
  return (english, language) => {
    const groups = whole.exec(english)?.groups;
    if (!groups) return undefined;
    const values = new Map<string, string>();
    for (const [name, part] of Object.entries(groups)) {
      const { translate } = PARTS[name] ?? WORD;
      const value = translate ? translate(part, language) : part;
      if (value === undefined) return undefined;
      values.set(name, value);
    }
    return row[language].replace(PLACEHOLDER, (_, name: string) => values.get(name) ?? '');
  };
}

/** One or more of the model's own names, such as `end-test`. The history writes some with spaces for hyphens. */
function termsOf(words: Record<string, string>): Translate {
  const terms = new Map<string, Row>(Object.entries(TERMS));
  const rows = new Map(Object.entries(words).map(([name, term]) => [name, terms.get(term)]));
  return (list, language) => each(list, ', ', (name) => rows.get(name.replaceAll(' ', '-'))?.[language]);
}

/** All of a list or nothing, since half a translation could be a person's sentence cut in two. */
function each(list: string, separator: string, translate: (item: string) => string | undefined): string | undefined {
  const items = list.split(separator).map(translate);
  return items.includes(undefined) ? undefined : items.join(separator);
}

function cached(translate: Translate): (english: string, language: Language) => string {
  const caches: Record<Foreign, Map<string, string>> = { nl: new Map(), fr: new Map(), de: new Map() };
  return (english, language) => {
    if (language === 'en' || english.length > LONGEST_TEXT) return english;
    const cache = caches[language];
    let found = cache.get(english);
    if (found === undefined) {
      if (cache.size >= CACHED_TEXTS) cache.clear();
      found = translate(english, language) ?? english;
      cache.set(english, found);
    }
    return found;
  };
}
