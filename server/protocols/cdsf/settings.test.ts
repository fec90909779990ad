import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { z } from 'zod';
import { dms7000Link } from '../dms7000/settings';
import { cdsfLink, subsystemsOf } from './settings';

const anyLink = z.discriminatedUnion('protocol', [dms7000Link, cdsfLink]);
const LINE = { id: 'line', protocol: 'cdsf', tcp: { host: '192.0.2.12', port: 4001 }, panels: [] };
const withPoints = (points) => ({ panels: [{ id: 'store', cluster: 1, ...parse(`points: { ${points} }`) }] });
const read = (file) => readFileSync(file, 'utf8');

test('the example gives two subsystems one model, and renames a zone of one', () => {
  const [store, shed] = subsystemsOf(anyLink.parse(parse(read('examples/cdsf.yaml')).links[0]));
  expect(Object.keys(shed.points)).toEqual(['3', '4', '5', '6', '7']);
  expect(shed.points[7]).toMatchObject({ name: 'Zone 3', states: { 1: 'alarm', 2: 'fault' } });
  expect(store.points[5]).toEqual({ ...shed.points[5], name: 'Acid bay' });
  expect([shed.points[5].name, store.points[8].unit]).toEqual(['Zone 1', '°C']);
});

test("the installers' page shows a site file that is valid", () => {
  const [, text] = /```yaml\n(.*?)```/s.exec(read('docs/cdsf.md'));
  expect(anyLink.safeParse(parse(text).links[0]).error).toBeUndefined();
});

test("a model's options hold unless the panel has its own", () => {
  const models = { odd: { treatByPoint: true, points: { 5: { normal: 5 } } } };
  const panels = [
    { id: 'a', cluster: 1, model: 'odd', points: { 5: 'Hall' } },
    { id: 'b', cluster: 2, model: 'odd', treatByPoint: false },
  ];
  expect(subsystemsOf(cdsfLink.parse({ ...LINE, models, panels }))).toMatchObject([
    { treatByPoint: true, points: { 5: { name: 'Hall', normal: 5 } } },
    { treatByPoint: false },
  ]);
});

const tooMany = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const at = 'panels.0.points';

test.each([
  ['no way in', { tcp: undefined }, '', 'Add serial'],
  ['the address of the whole cluster', { panels: [{ id: 'a', cluster: 65535 }] }, 'panels.0.cluster', '0 to 65534'],
  ['a cluster twice', { panels: tooMany(2, (n) => ({ id: `s${n}`, cluster: 1 })) }, 'panels.1.cluster', 'taken'],
  ['65 panels', { panels: tooMany(65, (n) => ({ id: `s${n}`, cluster: n })) }, 'panels', 'Keep to 64'],
  ['65 models', { models: Object.fromEntries(tooMany(65, (n) => [`m${n}`, {}])) }, 'models', 'Keep to 64'],
  ['4097 points', withPoints(tooMany(4097, (n) => `${n + 3}: x`).join()), at, 'Keep to 4096'],
  [
    'a model that is not there',
    { models: { fire: {} }, panels: [{ id: 'a', cluster: 1, model: 'constructor' }] },
    'panels.0.model',
    'use one of fire',
  ],
  ['a reserved point', withPoints('2: Scan'), `${at}.2`, 'reserved'],
  ['a name for a number', withPoints('hall: Hall'), `${at}.hall`, 'point number'],
  ['a value of 16', withPoints('5: { states: { 16: alarm } }'), `${at}.5.states.16`, '0 to 15'],
  ['a misspelt category', withPoints('5: { states: { 1: fire } }'), `${at}.5.states.1`, 'one of alarm'],
  ['an alarm on the normal value', withPoints('5: { states: { 0: alarm } }'), `${at}.5`, 'normal value'],
  [
    "a panel's normal value on its model's alarm",
    {
      models: { fire: { points: { 5: { states: { 1: 'alarm' } } } } },
      panels: [{ id: 'a', cluster: 1, model: 'fire', points: { 5: { normal: 1 } } }],
    },
    `${at}.5`,
    'normal value',
  ],
  [
    'the general acknowledge under another name',
    withPoints('5: { commands: { disable: { number: 1 } } }'),
    `${at}.5.commands.disable.number`,
    'general commands',
  ],
  [
    'six parameters',
    withPoints('5: { commands: { test: { number: 3, parameters: [1, 2, 3, 4, 5, 6] } } }'),
    `${at}.5.commands.test.parameters`,
    'up to 5',
  ],
  [
    'parameters for set',
    withPoints('5: { commands: { set: { number: 3, parameters: [1] } } }'),
    `${at}.5.commands.set`,
    'parameters',
  ],
  ['an action that does not exist', withPoints('5: { commands: { off: { number: 3 } } }'), `${at}.5.commands`, 'off'],
  ['a sentence for a unit', withPoints('8: { unit: degrees on the Celsius scale }'), `${at}.8.unit`, '1 to 16'],
])('the site file is refused for %s', (_, settings, key, mend) => {
  const { issues } = anyLink.safeParse({ ...LINE, ...settings }).error;
  expect(issues.map(({ path, message }) => [path.join('.'), message])).toEqual([[key, expect.stringContaining(mend)]]);
});
