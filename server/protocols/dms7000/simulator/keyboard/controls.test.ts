import { expect, test } from 'vitest';
import { CC11, CZ10 } from '../../testing/panels';
import { startSite } from '../../testing/rig';
import { Keyboard } from '../../../simulation/keyboard';
import { cerberusControls } from './controls';

function keyboard(panels: object[] = [CZ10, { ...CC11, sectors: ['W'] }]) {
  const site = startSite({ link: { panels } });
  const printed: string[] = [];
  const print = (text: string) => printed.push(text);
  const keys = new Keyboard(cerberusControls(site.network, print), { print, quit: () => undefined });
  const type = (line: string) => {
    keys.type(line);
    site.pass();
    return printed.splice(0).join('\n');
  };
  return { site, type };
}

test.each([
  ['burn W.A1.01', 'There is no command "burn W.A1.01"'],
  ['end', 'There is no command'],
  ['fire', 'Write: fire POINT'],
  ['fire W.A1.01 off', 'Write: fire POINT'],
  ['fire kitchen', 'kitchen is no address'],
  ['fire W.A1.97', 'no zone or element W.A1.97'],
  ['fire W.09.09', 'An element must be in the site file'],
  ['fire panel', 'no such point'],
  ['off W.09.09', 'no such point'],
  ['prealarm W.A1.01', 'no such point'],
  ['contact W.A1.01', 'Contacts are in sector P'],
  ['not-ready W.A1.01', 'A CZ10 has no such state'],
  ['use algorex; fire L.01.01', 'algorex has no sector L'],
  ['use 131; fire Z.00.01', 'no point that can have this'],
  ['use cellar', 'Choose from: main, algorex'],
  ['end restart', 'restart has no end'],
  ['damage -1', 'from 0 to 1000'],
  ['code W.A1.01 0A', 'four hexadecimal digits'],
  ['send W111', '13 characters'],
  ['silent Q; fire W.A1.01', 'main has no sector Q'],
  ['x'.repeat(4001), 'Keep a line to 4000 characters'],
])('mistake %# is explained, and changes nothing', (line, mend) => {
  const { site, type } = keyboard();
  expect(type(line).split('\n').at(-1)).toMatch(new RegExp(`^error: .*${mend}`));
  expect(site.station.events()).toEqual([]);
});

test('capitals, spaces and empty lines do not matter', () => {
  const { site, type } = keyboard();
  expect(type(' ')).toBe('');
  expect(type('  FIRE   w.a1.05 ;')).toBe('ok: FIRE w.a1.05');
  expect(site.shown()).toEqual(['W.A1.05 general-alarm']);
});

test("status tells each panel's states, with the site file's names", () => {
  const { type } = keyboard();
  type('fault W.03.09; silent L; use algorex; offline');
  expect(type('status').split('\n')).toEqual([
    'gateway 800, link up',
    'main (CZ10 111), sector L silent',
    '  W.A1 fault',
    '  W.A1.08 fault',
    '  W.03.09 fault, Office',
    'algorex (CC11 131), chosen, offline, nothing abnormal',
    'ok: status',
  ]);
});

test('trace shows telegrams until it is ended', () => {
  const { type } = keyboard();
  expect(type('trace; battery')).toContain('to station: Z1110000M3C3D');
  expect(type('end trace; end battery')).not.toContain('station');
});

test('an element without a zone alarms in the zone of its line', () => {
  const { site, type } = keyboard([{ ...CZ10, points: { 'W.04.17': 'Loft' } }]);
  type('fire W.04.17');
  expect(site.shown()).toEqual(['W.04.17 active', 'W.A1.04 general-alarm']);
});

test('a link without panels still has its gateway', () => {
  const { site, type } = keyboard([]);
  expect(type('gateway-network-fault; battery')).toContain('error: This link has no panels');
  expect(site.shown('loop')).toEqual(['panel network-fault']);
});
