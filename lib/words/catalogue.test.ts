import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { IntlMessageFormat } from 'intl-messageformat';
import { describe, expect, test } from 'vitest';
import { literalsIn, ROOT } from '../testing/literals';

const FOLDER = join(ROOT, 'lib/words/catalogue');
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

function placeholders(message: string): string[] {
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

  test('no row is dead', () => {
    const dead = rowsOf(file).flatMap(([key]) => (literals.has(key) ? [] : key));
    expect(dead, `No source has these keys as a string. Remove them from ${file}`).toEqual([]);
  });
});

test('the catalogues share no key, since one row would hide the other', () => {
  const keys = FILES.flatMap(rowsOf).map(([key]) => key);
  expect(keys.filter((key, index) => keys.indexOf(key) < index)).toEqual([]);
});
