// The server writes English, and the history keeps it. A text is translated as it is shown, by finding its row again.
// In these catalogues a placeholder's name says what may stand there: see `PARTS`.

import type { Language } from '../model/language';
import ACCESS from './catalogue/access.json';
import AUDIT from './catalogue/audit.json';
import BESIDE from './catalogue/beside.json';
import CDSF from './catalogue/cdsf.json';
import DEMO from './catalogue/demo.json';
import MD2400 from './catalogue/md2400.json';
import PLACES from './catalogue/places.json';
import POINT_LIST from './catalogue/point-list.json';
import STATION from './catalogue/station.json';
import TERMS from './catalogue/terms.json';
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

/** 24, 3/12, A1, 0A1F or W.A1.24, but no word of a person's. */
const ADDRESS: Part = { shape: String.raw`\d+(?:/\d+)?|(?:[\dA-F]{2}){1,2}|[A-Z](?:\.[\dA-F]{2}){1,2}` };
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
  place: { shape: '.+', translate: (name, language) => place(name, language) ?? name },
  /** Another row. */
  what: { shape: '.+', translate: (text, language) => innerPhrase(text, language) },
  /** Another row, or else the words of the system or the panel. */
  cause: { shape: '.+', translate: (text, language) => innerPhrase(text, language) ?? text },
  /** One of `Contact.parts`. */
  part: { ...WORD, translate: (text, language) => innerPhrase(text, language) ?? text },
};

export const STATION_ROWS: Record<string, Row> = {
  ...PLACES,
  ...STATION,
  ...AUDIT,
  ...BESIDE,
  ...POINT_LIST,
  ...DEMO,
  ...ACCESS,
  ...MD2400,
  ...CDSF,
};
const TEXTS = Object.entries(STATION_ROWS);
const place = catalogue(Object.entries(PLACES));
const phrase = catalogue(TEXTS);
/** Rows nest one deep, so that no text can make the search branch without end. */
const innerPhrase = catalogue(TEXTS.filter(([key]) => !/\{(what|cause|part)\}/.test(key)));

/** A text that the station wrote. One that it did not write comes back as it is. */
export const translateText = cached((english, language) => {
  let found = phrase(english, language);
  for (const separator of SEPARATORS) found ??= each(english, separator, (item) => phrase(item, language));
  return found;
});

/** A label or a name that a driver made up. A person's name for a place comes back as it is. */
export const translateName = cached(place);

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
