import { describe, expect, test } from 'vitest';
import { modbusSite, SECOND, udpSite } from './testing/rig';

const DAMAGED = {
  'point 0 N1.1': '{"name":"Ha',
  'point 0 N1.2': 'null',
  'point 0 N1.3': '{"name":{},"group":"x"}',
  'point 0 panel': '',
  'point 0 N99.999': '{}',
  'point 0 __proto__': '{}',
  'readings 0 1': 'yesterday 1603',
  'stranger x': 'x',
};
const NO_ADDRESSES = ['', 'N0', 'N1.0', 'N17.1', 'G65', 'N1.1.1', 'W.A1.24', 'constructor', `N${'9'.repeat(400)}`];

describe.each([
  ['UDP', udpSite],
  ['Modbus', modbusSite],
])('over %s', (_, siteOf) => {
  test('what is damaged on disk hides no alarm, and makes no point or panel', () => {
    const site = siteOf();
    const memories = Object.entries(DAMAGED).map(([key, value]) => ({ link: 'lan', key, value }));
    site.disk.store({ events: [], closed: [], commands: [], memories });
    site.restartStation();
    const driver = site.driver();
    expect(driver.panels().map(({ name }) => name)).toEqual(['lan', 'main']);
    const addresses = driver.points('main').map(({ address }) => address);
    expect(addresses.filter((address) => !address.startsWith('N1.'))).toEqual(['N1', 'N2', 'panel']);
    expect(driver.point('main', 'N1.1').readAt).toBeUndefined();
    site.type('fire N1.1; fire N1.2; fire N1.3', 2 * SECOND);
    expect(site.station.events().map(({ name }) => name)).toEqual([1, 2, 3].map((n) => `Net 1, component ${n}`));
  });

  test('what is no address is no point, on any panel', () => {
    const driver = siteOf().driver();
    for (const panel of ['main', 'lan', 'gone']) {
      for (const address of NO_ADDRESSES) {
        const answers = [driver.addresses(panel, address), driver.addresses(panel, 'G1', { zoneOf: address })];
        expect([driver.point(panel, address), ...answers]).toEqual([undefined, [], []]);
      }
    }
    expect([driver.points('gone'), driver.contact('gone').parts]).toEqual([[], []]);
  });
});
