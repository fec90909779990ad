import { expect, test } from 'vitest';
import { ANNEX, CZ10 } from './testing/panels';
import { MINUTE, SECOND, startSite } from './testing/rig';

const link = { panels: [CZ10, ANNEX] };
const DEAF = 'use annex; silent Z; silent W';
const wrong = (address) => `It does not answer at address ${address}: most likely a wrong address`;

test('a wrong address is named at its first poll and from then on, and the unit that waits behind it is not blamed', () => {
  const site = startSite({ link: { panels: [{ ...CZ10, address: 113 }, ANNEX] }, actual: link });
  expect([site.event('panel sync-fault').detail, site.shown('annex')]).toEqual([wrong(113), []]);
  site.pass(12 * MINUTE);
  expect([site.event('panel sync-fault').detail, site.shown('annex')]).toEqual([wrong(113), []]);
});

test("so is the gateway's", () => {
  const site = startSite({ link: { ...link, address: 801 }, actual: link });
  expect(site.event('panel sync-fault', 'loop').detail).toBe(wrong(801));
});

test('the fault ends when the unit speaks, and an address that has once answered is never doubted again', () => {
  const site = startSite({ link, before: DEAF, ms: 25 * SECOND });
  expect(site.event('panel sync-fault', 'annex').detail).toBe(wrong(112));
  site.type('fire W.A1.20');
  expect(site.shown('annex')).toContain('panel sync-fault (over)');
  site.stopStation();
  site.startStation();
  site.pass(5 * MINUTE);
  expect(site.event('panel sync-fault', 'annex').detail).toContain('Sector Z does not answer');
});
