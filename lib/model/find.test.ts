import { expect, test } from 'vitest';
import { asAddress, find, findable } from './find';

const index = [
  ['main', 'Main building', 'W.03.02', 'Detector 3/2', 'Old kitchen store'],
  ['main', 'Main building', 'W.A1.24', 'Zone 24', 'Kitchen'],
  ['main', 'Main building', 'W.A1.02', 'Zone 2', 'Réfectoire'],
  ['annex', 'Annex', 'N1.10', 'Net 1, component 10', 'Große Küche'],
  ['annex', 'Annex', 'N10.1', 'Net 10, component 1', 'Kitchenette'],
].map(([id, panel, address, label, name]) => findable({ id, name: panel }, { address, label, name }));

test.each([
  ['kitchen', ['W.A1.24', 'N10.1', 'W.03.02']],
  ['kitch annex', ['N10.1']],
  ['REFECT', ['W.A1.02']],
  ['grosse kuche', ['N1.10']],
  ['zone 2', ['W.A1.02']],
  ['w.a1.2', ['W.A1.02']],
  ['A1/24', ['W.A1.24']],
  ['3/2', ['W.03.02']],
  ['n1.10', ['N1.10', 'N10.1']],
  ['(.*', []],
  ['cellar', []],
])('"%s" finds %j', (typed, addresses) => {
  expect(find(index, typed).map(({ point }) => point.address)).toEqual(addresses);
});

test.each([
  [' w.a1.77 ', 'W.A1.77'],
  ['p.e1.17.OUT', 'P.E1.17.out'],
  ['5', '5'],
  ['kitchen', undefined],
  ['../1', undefined],
])('"%s" as an address is %s', (typed, address) => expect(asAddress(typed)).toBe(address));
