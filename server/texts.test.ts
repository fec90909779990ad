// Holds the station's catalogues against the server's sources, in both directions.

import ts from 'typescript';
import { expect, test } from 'vitest';
import { newToken, newUser, setupRequest, signInRequest } from '@/lib/api/accounts';
import { commandRequest } from '@/lib/api/commands';
import { newProcedure } from '@/lib/api/plans';
import { newNote } from '@/lib/api/events';
import { boardQuery, exportQuery, historyQuery } from '@/lib/api/history';
import { incidentQuery, newClassification } from '@/lib/api/incidents';
import { newServiceEntry } from '@/lib/api/reports';
import { literalsIn, type Literal } from '@/lib/testing/literals';
import PLACES from '@/lib/words/catalogue/places.json';
import { STATION_ROWS, translateText } from '@/lib/words/station-text';
import { checked } from './web/route';

/** The site file's mistakes, the simulators' keyboard, SQL and OpenAPI. */
const ENGLISH_FILES =
  /^server\/(site\/|setup\/|features\/(\w+\/settings|metrics\/metrics)\.ts|storage\/|journal\/(data-folder|damage)\.ts|web\/openapi\.ts|usage-error\.ts|protocols\/(.*\/)?(simulator\/|simulation\/|settings\.ts))/;
/** What these say is printed at the terminal. */
const COMMAND_LINE_FILES = /^server\/(journal\/retention\/(verify|backup)|monitor\/(capture|replay)|web\/server)\.ts$/;
/** A statement or a piece of one. No sentence has these words in capitals. */
const SQL = /\b(SELECT|INSERT INTO|DELETE FROM|UPDATE \w+ SET|WHERE|ORDER BY|ON CONFLICT)\b/;
/** These take a table's name. */
const SQL_CALLS = /^(put|deleteFrom)$/;
/** A table of the console's own phrases, which the compiler holds against their catalogues. */
const PHRASE_TABLE = /^const (MODE_WORDS|COLUMNS)$/;
const ENGLISH_CALLS = /^(UsageError|\w*Error|summary|headers|t)$|\blog\??\.\w+$|\.describe$/;
/** The command line's own messages, and the demo's site data. Here only what goes into a `SHOWN` counts. */
const MOSTLY_ENGLISH_FILES = /^server\/(app|cli|demo)\//;
/** Calls, properties and constants whose words reach the console, however they are spelt. */
const SHOWN =
  /^(Refusal|const text|cause|detail|problem|title|description|start|stop)$|(^|\.)(note|settle|lost|linkDown)$/;
/** The product's name, and the key of an acknowledge group. */
const NO_WORDS = ['Watchroom', '{} alarm'];

/** Rows for texts that the server joins from pieces, each with the piece that it stands on. */
const JOINED: Record<string, string> = {
  'To {number}. {text}': 'To {}',
  'Subcode {n}: {cause}': 'Subcode {}',
  'Number {n}: {text}': 'Number {}',
  'Indications: none': 'Indications: {}',
  'There is no such day or time as {moment}.': '{}: There is no such day or time as {}.',
};

const long = 'x'.repeat(2000);
/** What the console's forms and filters can be refused for. zod writes some of this itself, so no source has it. */
const FORM_PROBLEMS = (
  [
    [signInRequest, { username: long, password: long }],
    [setupRequest, { token: long, username: '', password: '' }],
    [newUser, { username: 'a b', password: long, role: 'viewer' }],
    [newToken, { name: ' ', role: 'viewer' }],
    [newNote, { text: ' ' }],
    [newNote, { text: long.repeat(5) }],
    [commandRequest, { action: 'disable', panel: 'main', address: long, reason: long }],
    [historyQuery, { from: 'today', to: '1', category: 'x', kind: 'raised,x', limit: '0' }],
    [historyQuery, { panel: long, address: long, user: long, event: long, q: long }],
    [newProcedure, { categories: [], steps: ['a', 'a'], phones: [{ name: 'Desk', number: '' }] }],
    [newProcedure, { categories: ['alarm'], steps: [long, ...'abcdefghijklmnopqrstu'] }],
    [exportQuery, { ticket: '?' }],
    [boardQuery, { at: 'noon', entry: 'x' }],
    [boardQuery, {}],
    [incidentQuery, { verdict: 'x' }],
    [newClassification, { verdict: 'false-alarm', remark: long }],
    [newClassification, { verdict: 'fire', cause: 'steam' }],
    [newServiceEntry, { work: 'x', text: long.repeat(2), by: long, day: 'Monday' }],
  ] as const
).map(([schema, input]) => {
  try {
    checked(input, schema);
  } catch (error) {
    return (error as Error).message;
  }
  throw new Error(`${JSON.stringify(input)} was not refused`);
});

const KEYS = Object.keys(STATION_ROWS);
const LITERALS = literalsIn('server', 'lib/api');

/** The texts that a row stands for. A driver may add the address to a label's word: `${label} ${number}`. */
function sourcesOf(key: string): string[] {
  const shape = key.replace(/\{\w+\}/g, '{}');
  return key in PLACES ? [shape, shape.replace(/ \{\}$/, '')] : [shape];
}

/** The calls, properties and constants that a literal is in, from the nearest out to its statement or function. */
function contextsOf({ node }: Literal): string[] {
  const contexts: string[] = [];
  for (let up = node.parent; !ts.isStatement(up) && !ts.isFunctionLike(up) && up.parent; up = up.parent) {
    if (ts.isCallExpression(up) || ts.isNewExpression(up)) contexts.push(up.expression.getText());
    if (ts.isPropertyAssignment(up)) contexts.push(up.name.getText());
    if (ts.isVariableDeclaration(up)) contexts.push(`const ${up.name.getText()}`);
  }
  return contexts;
}

/** "Gateway", "{} is silent" and "another program has it" are for people. "point {}" and "ACK" are not. */
function readsAsWords(text: string): boolean {
  return /^[A-Z][a-z]+([ ,.:]|$)|^[A-Z{].* [a-z]{2}|[a-z]+ [a-z]+ [a-z]+/.test(text);
}

function canReachConsole(literal: Literal): boolean {
  const { file, text } = literal;
  const contexts = contextsOf(literal);
  if (ENGLISH_FILES.test(file) || COMMAND_LINE_FILES.test(file) || NO_WORDS.includes(text)) return false;
  if (SQL.test(text) || SQL_CALLS.test(contexts[0] ?? '')) return false;
  if (contexts.some((context) => ENGLISH_CALLS.test(context) || PHRASE_TABLE.test(context))) return false;
  if (!SHOWN.test(contexts[0] ?? '')) return readsAsWords(text) && !MOSTLY_ENGLISH_FILES.test(file);
  return readsAsWords(text) || /[a-z] | [a-z]/.test(text);
}

test('every text that can reach the console has a row', () => {
  const known = new Set([...KEYS.flatMap(sourcesOf), ...Object.values(JOINED)]);
  const missing = LITERALS.filter((literal) => canReachConsole(literal) && !known.has(literal.text));
  expect(
    missing.map(({ file, line, text }) => `${file}:${line} "${text}"`),
    `Add a row with nl, fr and de in lib/words/catalogue/: to places.json for a label or a default name, to demo.json
for a scenario, to audit.json for the history, else to station.json. Its key is the English text, with a name from PARTS
in lib/words/station-text.ts in each {}. If no person ever reads the text, make it a lower-case key or add it to NO_WORDS
in this test`,
  ).toEqual([]);
});

test('every row still has its source', () => {
  const problems = FORM_PROBLEMS.flatMap((problem) => problem.split('; ')).flatMap((problem) => {
    const [, field = '', message = ''] = /^([\w.]+): (.*)/.exec(problem) ?? [];
    return [`${field.replace(/\d+/, '{}')}: {}`, message.replace(/\d+/g, '{}')];
  });
  const written = LITERALS.filter(({ file }) => !/simulator|simulation\/|settings\.ts/.test(file));
  const sources = new Set([...written.map(({ text }) => text), ...problems]);
  expect(
    KEYS.filter((key) => !sourcesOf(JOINED[key] ?? key).some((source) => sources.has(source))),
    `The server no longer writes these. Reword or remove each in station.json, audit.json, places.json or demo.json in
lib/words/catalogue/. If the server joins the text from pieces, name one of them in JOINED in this test`,
  ).toEqual([]);
});

test.each(FORM_PROBLEMS)('a form that is refused with "%s" is told so in its language', (problem) => {
  expect(translateText(problem, 'de'), 'Add the field and the message to station.json or audit.json').not.toBe(problem);
});
