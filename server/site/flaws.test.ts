import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { Workbench } from '../testing/watchroom';
import { rivalOf } from './flaws';
import { SITE_FORMAT } from '../app/features';

const bench = new Workbench();
afterAll(() => bench.clear());
const [device, alias] = ['ttyUSB0', 'by-id'].map((name) => join(bench.folder, name));
writeFileSync(device, '');
symlinkSync(device, alias);

const tcp = (host, port = 4001) => ({ tcp: { host, port } });
const udp = (listen) => ({ udp: { host: 'annex', port: 5000, listen } });
const cerberus = (way) => ({ protocol: 'mk7022', address: 800, panel: { model: 'cz10', address: 111 }, ...way });
const cdsf = (cluster) => ({ protocol: 'cdsf', panel: { cluster }, ...tcp('store') });
const md2400 = (way) => ({ protocol: way.udp ? 'md2400-udp' : 'md2400-modbus', panel: { central: 0 }, ...way });

function textOf(pair, more = {}) {
  const links = pair.map(({ panel, ...link }, n) => ({ id: 'ab'[n], ...link, panels: [{ id: `p${n}`, ...panel }] }));
  return JSON.stringify({ site: 'Dock', timeZone: 'UTC', links, ...more });
}

test.each([
  ['a copied link', [cerberus(tcp('gate')), cerberus(tcp('gate'))], 'a'],
  ['a host in capitals', [cerberus(tcp('gate')), cerberus(tcp('GATE.'))], 'a'],
  ['this machine by two names', [cerberus(tcp('localhost')), cerberus(tcp('127.0.0.1'))], 'a'],
  ['a serial port by two names', [device, alias].map((path) => cerberus({ serial: { path } })), 'a'],
  ['a copied CDSF link', [cdsf(1), cdsf(1)], 'a'],
  ['CDSF links with their own subsystems', [cdsf(1), cdsf(2)], undefined],
  ['two Modbus links', [md2400(tcp('depot')), md2400(tcp('depot'))], undefined],
  ['two UDP links', [md2400(udp(5000)), md2400(udp(5001))], undefined],
  ['two protocols', [md2400(tcp('gate')), cerberus(tcp('gate'))], undefined],
])('%s: refused by check, and still able to run', (_, pair, rival) => {
  expect(() => SITE_FORMAT.parse(textOf(pair), 'site.yaml')).toThrow(
    /line 1, links\[1\]\.\w+: Links a and b lead to the same/,
  );
  const { links } = SITE_FORMAT.read(textOf(pair), 'site.yaml').site;
  expect(links.map((link) => rivalOf(link, links)?.id)).toEqual([undefined, rival]);
});

test('two ports of one device server are in order', () => {
  expect(SITE_FORMAT.read(textOf([cerberus(tcp('gate')), cerberus(tcp('gate', 4002))]), '').flaws).toEqual([]);
});

test.each([
  ['https://example.org:8443', 0],
  ['https://Example.org:443/', 0],
  ['https://example.org/fire', 1],
  ['https://example.org/?fire', 1],
])('the url %s has %i flaws', (url, count) => {
  expect(SITE_FORMAT.read(textOf([cdsf(1)], { url }), 'site.yaml').flaws.map(({ line }) => line)).toEqual(
    Array(count).fill(
      expect.stringMatching(/url: The console cannot be served under a path.*https:\/\/example.org\.$/),
    ),
  );
});
