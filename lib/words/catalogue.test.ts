import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { IntlMessageFormat } from 'intl-messageformat';
import { describe, expect, test } from 'vitest';
import { literalsIn, ROOT } from '../testing/literals';

const FOLDER = join(ROOT, 'lib/words/catalogue');
/** These are read by station-text.ts, and have bare placeholders. Any other catalogue is in ICU syntax. */
const PLAIN = [
  'station.json',
  'audit.json',
  'beside.json',
  'places.json',
  'point-list.json',
  'demo.json',
  'access.json',
  'md2400.json',
  'cdsf.json',
];
const FILES = readdirSync(FOLDER).filter((file) => file.endsWith('.json'));
/** Of the server only exports and messages use phrases. A driver's label must not keep a row alive. */
const literals = new Set(
  literalsIn('app', 'components', 'lib', 'server/journal', 'server/features/point-list', 'server/features').map(
    ({ text }) => text,
  ),
);

function rowsOf(file: string): [string, Record<string, string>][] {
  return Object.entries(JSON.parse(readFileSync(join(FOLDER, file), 'utf8')));
}

function plainPlaceholders(message: string): string[] {
  if (/[{}]/.test(message.replace(/\{\w+\}/g, ''))) throw new Error('a brace that is no {placeholder}');
  return message.match(/\{\w+\}/g)?.sort() ?? [];
}

function icuPlaceholders(message: string): string[] {
  type Ast = ReturnType<IntlMessageFormat['getAst']>;
  const LITERAL = 0;
  const names = (ast: Ast): string[] =>
    ast.flatMap((element) => [
      ...(element.type !== LITERAL && 'value' in element ? [element.value] : []),
      ...('options' in element ? Object.values(element.options).flatMap(({ value }) => names(value)) : []),
    ]);
  return [...new Set(names(new IntlMessageFormat(message, 'en', undefined, { ignoreTag: true }).getAst()))].sort();
}

describe.each(FILES)('%s', (file) => {
  const placeholders = PLAIN.includes(file) ? plainPlaceholders : icuPlaceholders;

  function problemOf(key: string, message: string | undefined): string | undefined {
    if (!message?.trim()) return 'is missing';
    try {
      const [wanted, found] = [placeholders(key).join(), placeholders(message).join()];
      return wanted === found ? undefined : `has the placeholders [${found}] for [${wanted}]`;
    } catch (error) {
      return `or its key does not parse: ${(error as Error).message}`;
    }
  }

  test('each row has nl, fr and de, with the placeholders of its key', () => {
    const problems = rowsOf(file).flatMap(([key, row]) =>
      ['nl', 'fr', 'de'].flatMap((language) => {
        const problem = problemOf(key, row[language]);
        return problem ? `"${key}": ${language} ${problem}` : [];
      }),
    );
    expect(problems).toEqual([]);
  });

  if (PLAIN.includes(file)) return;
  test('no row is dead', () => {
    const dead = rowsOf(file).flatMap(([key]) => (literals.has(key) ? [] : key));
    expect(dead, `No source has these keys as a string. Remove them from ${file}`).toEqual([]);
  });
});

test.each([
  ['station', PLAIN],
  ['console', FILES.filter((file) => !PLAIN.includes(file))],
])("the %s's catalogues share no key, since one row would hide the other", (_, files) => {
  const keys = files.flatMap(rowsOf).map(([key]) => key);
  expect(keys.filter((key, index) => keys.indexOf(key) < index)).toEqual([]);
});
