import { expect, test } from 'vitest';
import type { Request } from '../driver';
import { switching } from './commands';
import { parseAddress } from './location';
import { Points } from './points';
import { bench } from './testing/bench';

function look(model: string, address: string, reported?: string) {
  const { unit } = bench(model);
  const points = new Points(new Map());
  const location = parseAddress(address, unit.model);
  if (location && reported) points.learn(unit, location, reported);
  return {
    point: points.describe(unit, address),
    command: (action: string) =>
      location && switching({ action } as Request, location, points.device(unit, location), unit),
  };
}

// model, point, action, its telegram, a report that confirms it, and one that does not
test.each([
  ['cz10', 'W.A1.07', 'disable', 'W111A107R6456', '6456', '643C'],
  ['cz10', 'W.A1.07', 'enable', 'W111A107R6455', '6446', '6456'],
  ['cz10', 'W.A1.07', 'test', 'W111A107R6457', '6457', '6456'],
  ['cz10', 'W.A1.07', 'end-test', 'W111A107R6455', '643C', '640B'],
  ['cz10', 'W.02.01', 'disable', 'W1110201R6756', '6756', '674F'],
  ['cz10', 'W.02.01', 'enable', 'W1110201R6755', '673C', '678B'],
  ['cz10', 'W.A1', 'night', 'W111A1EFR5555', '5560', '5561'],
  ['cz10', 'W.A1', 'day', 'W111A1EFR5556', '5561', '5560'],
  ['cz10', 'L.B4', 'disable', 'L111B400R4D5D', '4D5D', '633A'],
  ['cz10', 'L.B4', 'disable-automatic', 'L111B400R4D5B', '4D5B', '4D5D'],
  ['cz10', 'L.B4', 'enable', 'L111B400R4D5A', '4D5A', '633B'],
  ['cz10', 'G.D5', 'disable', 'G111D500R4D5B', '633A', '633B'],
  ['cz10', 'G.D5', 'enable', 'G111D500R4D5A', '633B', '633A'],
  ['cz10', 'P.E2.40', 'test', 'P111E240R4157', '4157', '413C'],
  ['cz10', 'P.E2.50', 'disable', 'P111E250R6456', '4156', '413C'],
  ['cz10', 'P.06.01', 'disable', 'P1110601R4156', '4156', '414F'],
  ['cz10', 'P.E2.41', 'disable', 'P111E241R6156', '6156', '613C'],
  ['cz10', 'P.E2.41', 'activate', 'P111E241R614F', '614F', '6156'],
  ['cz10', 'P.E2.41', 'deactivate', 'P111E241R614D', '613C', '614F'],
  ['cc11', 'W.01.E4', 'disable', 'W13101E4R6456', '6456', '645F'],
  ['cc11', 'W.04.C0', 'disable', 'W13104C0R6856', '6856', '6846'],
  ['cc11', 'W.04.C0', 'enable', 'W13104C0R6855', '684D', '6856'],
])('%s %s: %s goes as %s', (model, address, action, telegram, confirming, other) => {
  const { point, command } = look(model, address);
  expect(point?.actions).toContain(action);
  expect(command(action)?.telegram).toBe(telegram);
  expect(confirming).toMatch(command(action)?.confirmedBy);
  expect(other).not.toMatch(command(action)?.confirmedBy);
});

test.each([
  ['activate', 'P111E133R614F'],
  ['deactivate', 'P111E133R614D'],
])('an E1 control contact reports nothing, so %s is only delivered', (action, telegram) => {
  expect(look('cz10', 'P.E1.33.out').command(action)).toEqual({ telegram, confirmedBy: 'delivery' });
});

test('what a point has reported outranks the site file', () => {
  expect(look('cz10', 'P.E2.40', '61').command('disable')?.telegram).toBe('P111E240R6156');
});

test.each([
  ['W.02.01', ['disable', 'enable']],
  ['G.D1', ['disable', 'enable']],
  ['P.E1.33', []],
  ['P.07.03', []],
  ['W.A1.CF', []],
  ['panel', ['refresh']],
])('%s offers %j and no more', (address, actions) => {
  expect(look('cz10', address).point?.actions).toEqual(actions);
});

test('a control device belongs to E1, and any other element of its sector to E2', () => {
  expect(['P.07.03', 'P.07.04'].map((address) => look('cz10', address).point?.parent)).toEqual(['P.E1', 'P.E2']);
});

test.each(['W.A1.97', 'W.A1.00', 'W.25.01', 'W.01.51', 'L.B9', 'G.B1', 'W.A1.ED', 'P.E2.01.out', 'w.a1.07'])(
  'a CZ10 has no %s',
  (address) => expect(look('cz10', address).point).toBeUndefined(),
);
