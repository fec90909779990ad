import { IntlMessageFormat } from 'intl-messageformat';
import { expect, test } from 'vitest';
import { LANGUAGES } from '../model/language';
import { CATALOGUES } from './phrases';
import { PLACEHOLDER } from './row';
import { english, joined, named, render, term, text, verbatim } from './text';
import { AREAS } from './texts';
import { wordsIn } from './words';

function icuPlaceholders(message: string): string[] {
  type Ast = ReturnType<IntlMessageFormat['getAst']>;
  const LITERAL = 0;
  const names = (ast: Ast): string[] =>
    ast.flatMap((element) => [
      ...(element.type !== LITERAL && 'value' in element ? [element.value] : []),
      ...('options' in element ? Object.values(element.options).flatMap(({ value }) => names(value)) : []),
    ]);
  return names(new IntlMessageFormat(message, 'en', undefined, { ignoreTag: true }).getAst());
}

const phrases = CATALOGUES.flatMap(Object.entries).map(([key, { nl, fr, de }]) => [key, [key, nl, fr, de]]);

test.each([
  ["the console's phrases", phrases, icuPlaceholders],
  ["the station's texts", AREAS.flatMap(Object.entries), (message) => message.match(PLACEHOLDER) ?? []],
])('%s are each there once, in four languages with the same placeholders', (_, rows, placeholdersOf) => {
  const shapeOf = (message) => message?.trim() && `{${[...new Set(placeholdersOf(message))].sort()}}`;
  expect(rows.length).toBeGreaterThan(300);
  expect(rows.filter(([, row]) => row.length !== 4 || new Set(row.map(shapeOf)).size > 1)).toEqual([]);
  const keys = rows.map(([key]) => key);
  expect(keys.filter((key, index) => keys.indexOf(key) < index)).toEqual([]);
});

test("a text is rendered with its parts, and a person's words stay as they are", () => {
  const choice = text('command.has-actions', { actions: [term('action', 'end-test'), term('action', 'refresh')] });
  const said = joined(' ', [
    text('command.no-such-action', { name: named('Detector 3/2'), action: term('action', 'day'), choice }),
    text('command.set-to', { value: 2.5 }),
    verbatim('Signed out {value} $&'),
  ]);
  expect(english(said)).toBe('Detector 3/2 has no action day. It has: end-test, refresh. To 2.5 Signed out {value} $&');
  expect(render(JSON.parse(JSON.stringify(said)), 'de')).toBe(
    'Melder 3/2 kennt die Aktion Tag nicht. Möglich sind: Test beenden, Neu lesen. Auf 2,5 Signed out {value} $&',
  );
});

test.each([
  ['address', 'Point'],
  ['at', 'Moment'],
  ['building', 'Building'],
  ['by', 'Engineer or firm'],
  ['categories', 'Categories'],
  ['category', 'Category'],
  ['cause', 'Cause of the false alarm'],
  ['current', 'Current password'],
  ['day', 'Day, if not today'],
  ['event', 'Event'],
  ['floor', 'Floor'],
  ['from', 'From'],
  ['hazards', 'Hazards'],
  ['kind', 'point|Kind'],
  ['location', 'point|Location'],
  ['name', 'Name'],
  ['panel', 'Panel'],
  ['password', 'Password'],
  ['phones', 'Phone numbers, each as name: number'],
  ['reason', 'Reason'],
  ['remark', 'Remark (optional)'],
  ['role', 'Role'],
  ['steps', 'Steps, one on each line'],
  ['to', 'Up to'],
  ['user', 'User'],
  ['username', 'Name'],
  ['verdict', 'Classified as'],
  ['work', 'Work'],
  ['zone', 'point|Zone'],
])("an error calls the field %s by the first words of its form's label, %s", (field, label) => {
  for (const t of LANGUAGES.map(wordsIn)) {
    const inError = t.text({ code: `field.${field}` });
    expect(t(label).slice(0, inError.length)).toBe(inError);
  }
});
