import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { Workbench } from '../testing/watchroom';
import { SITE_FORMAT } from '../app/features';

const GOOD = `site: Mühle
timeZone: Europe/Brussels
links:
  - id: loop
    protocol: mk7022
    serial: { path: /dev/ttyUSB0, baud: 2400 }
    address: 800
    panels:
      - id: main
        model: cz10
        address: 111
        points:
          W.A1.24: Kitchen
`;
const bench = new Workbench();
afterAll(() => bench.clear());

function saved(bytes) {
  const file = join(bench.folder, 'site.yaml');
  writeFileSync(file, bytes);
  return file;
}

test('the example is in order', () => {
  expect(SITE_FORMAT.parse(readFileSync('site.example.yaml', 'utf8'), '').links[0].panels[0].id).toBe('main');
});

test.each([
  ['2400', 'fast', 'line 6, links[0].serial.baud: "fast" will not do. Write one of 300,'],
  ['timeZone', 'timezone', 'line 2, timezone: There is no such key. Did you mean timeZone?'],
  ['address: 111', 'adress: 111', 'line 11, links[0].panels[0].adress: There is no such key. Did you mean address?'],
  [
    'baud: 2400',
    'parity: even',
    'line 6, links[0].serial.parity: There is no such key. Remove it, or use one of path, baud.',
  ],
  ['    address: 800\n', '', 'line 4, links[0].address: This key is missing. Write a whole number from 1 to 999'],
  ['Europe/Brussels', 'Brussels', 'line 2, timeZone: "Brussels" will not do. Write a time zone by its IANA name'],
  ['mk7022', 'mk7023', 'line 5, links[0].protocol: "mk7023" will not do. Write one of mk7022, ck1142'],
  ['cz10', 'CZ10', 'line 10, links[0].panels[0].model: "CZ10" will not do. Write one of cz10, cz12, cc11.'],
  ['id: main', 'id: loop', 'line 9, links[0].panels[0].id: loop is taken.'],
  ['id: loop', 'id: loop (east', 'line 4, links[0].id: "loop (east" will not do.'],
  ['id: main', 'id: loop-119', 'line 9, links[0].panels[0].id: loop-119 is kept for'],
  ['address: 111', 'address: 800', 'line 11, links[0].panels[0].address: 800 is taken.'],
  ['W.A1.24', 'W.A1.97', 'line 13, links[0].panels[0].points.W.A1.97: A CZ10 has no such address.'],
  ['    serial: { path: /dev/ttyUSB0, baud: 2400 }\n', '', 'line 4, links[0]: Add serial: { path, baud } or tcp'],
  ['Kitchen', 'Kitchen\n          W.A1.24: Hall', 'line 14, W.A1.24: This key is there twice.'],
  ['Kitchen', 'Kitchen: ground floor', "put a text that holds ': ' in quotes"],
  ['    address: 800', '\taddress: 800', 'line 7: Indent with spaces'],
  [
    'links:',
    'retention: { days: 3 }\nlinks:',
    'line 3, retention.days: 3 will not do. Write a whole number of days from 30',
  ],
  ['links:', 'retension: { days: 90 }\nlinks:', 'Did you mean retention?'],
  [GOOD, '', 'line 1: A site file has the keys site, timeZone and links.'],
])('%j written as %j is refused with line, key and mend', (right, wrong, message) => {
  expect(() => SITE_FORMAT.parse(GOOD.replace(right, wrong), 'site.yaml')).toThrow(message);
});

test('all mistakes are listed at once, by line', () => {
  const text = GOOD.replace('cz10', 'cz11').replace('2400', '2401');
  expect(() => SITE_FORMAT.parse(text, 'site.yaml')).toThrow(/^site.yaml, line 6, .*\nsite.yaml, line 10, .*$/);
});

test.each([
  ['with a byte order mark and CRLF', Buffer.from(`\ufeff${GOOD.replaceAll('\n', '\r\n')}`)],
  ['as UTF-16', Buffer.from(`\ufeff${GOOD}`, 'utf16le')],
])('a file saved %s reads the same', (_, bytes) => {
  expect(SITE_FORMAT.load(saved(bytes))).toEqual(SITE_FORMAT.parse(GOOD, ''));
});

test('a file that cannot be read is refused with the cause', () => {
  expect(() => SITE_FORMAT.load(saved(Buffer.from(GOOD, 'latin1')))).toThrow('line 1: This is not UTF-8 text.');
  expect(() => SITE_FORMAT.load(saved(Buffer.alloc(6 * 2 ** 20, '#')))).toThrow('larger than 5 MB');
  expect(() => SITE_FORMAT.load(join(bench.folder, 'none.yaml'))).toThrow('there is no such file');
  expect(() => SITE_FORMAT.load(bench.folder)).toThrow('it is a folder');
});
