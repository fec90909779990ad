import { expect, test } from 'vitest';
import { linkWith } from './testing/rig';

const withPanel = (settings: object) =>
  linkWith({ panels: [{ id: 'main', model: 'cz10', address: 111, ...settings }] });
const code = (text: string, more = {}) => ({ codes: [{ code: text, state: 'tamper', category: 'fault', ...more }] });

test.each([
  ["the gateway's address", { address: 800 }, '800 is taken'],
  ['a zone beyond 96', { points: { 'W.A1.97': 'Attic' } }, 'no such address'],
  ['a point in a sector that is not polled', { sectors: ['W'], points: { 'L.B1': 'Vault' } }, 'never be read'],
  ["another sector's zone", { points: { 'W.01.01': { name: 'Hall', zone: 'P.E2.01' } } }, 'its own sector'],
  ['an optional basic sector', { optionalSectors: ['Z'] }, 'cannot be optional'],
  ['a new meaning for a fire alarm', code('85 01'), 'already has a meaning'],
  ['a new meaning for an acknowledgement', code('71 82'), 'already has a meaning'],
  ['a code that ends itself', code('71 01', { endsWith: '01' }), 'cannot end itself'],
])('a panel with %s is refused', (_mistake, settings, mend) => {
  expect(() => withPanel(settings)).toThrow(mend);
});

test('the basic sector is polled first, whether listed or not', () => {
  expect(withPanel({ sectors: ['W', 'Z'] }).panels[0].sectors).toEqual(['Z', 'W']);
  expect(withPanel({ sectors: ['L'] }).panels[0].sectors).toEqual(['Z', 'L']);
});

test.each(['cz10', 'cz12', 'cc11'])("a %s's settings read the same again, as a capture needs", (model) => {
  const link = withPanel({ model });
  expect(linkWith(JSON.parse(JSON.stringify(link)))).toEqual(link);
});
