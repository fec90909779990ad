import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { parse } from 'yaml';
import { SITE_FORMAT } from '../app/features';
import { BIN, cli, Workbench } from '../testing/watchroom';
import { serialPorts } from './serial-ports';

const fromRoot = (path) => readFileSync(path, 'utf8');
const fitsSchema = new Ajv({ strict: false, validateFormats: false }).compile(JSON.parse(fromRoot('site.schema.json')));

let bench, config;
beforeEach(() => {
  bench = new Workbench();
  config = join(bench.folder, 'site.yaml');
});
afterEach(() => bench.clear());

const init = (answers) =>
  spawnSync(process.execPath, [BIN, 'init'], { cwd: bench.folder, input: `${answers.join('\n')}\n`, encoding: 'utf8' });

test('it writes a commented file for every kind of link, and asks again after a bad answer', () => {
  const { status, stdout } = init([
    ...['Dock: "No. 5" # east', 'Brussels', 'Europe/Brussels'],
    ...[
      '1',
      'serial',
      '/dev/ttyUSB0',
      '2401',
      '',
      '',
      'Hall 2',
      '',
      '800',
      '',
      'z,w',
      'y',
      'Hall 2',
      '3',
      '',
      '',
      'n',
      'y',
    ],
    ...['3', '192.0.2.10', '', '', 'Annexe Sud-Été', '', '1, 12', 'n', 'y'],
    ...['4', '192.0.2.11', '', '1', 'true', '', '', 'y', 'Gate', '', 'n', 'y'],
    ...['5', 'tcp', '192.0.2.12', '', '倉庫', '', '', ''],
  ]);
  for (const mend of ['IANA name', 'Write one of 300', 'That one is taken']) expect(stdout).toContain(mend);
  expect(status).toBe(0);
  expect(SITE_FORMAT.load(config)).toMatchObject({
    site: 'Dock: "No. 5" # east',
    links: [
      {
        serial: { path: '/dev/ttyUSB0', baud: 2400 },
        panels: [
          { id: 'hall2', address: 111, sectors: ['Z', 'W'] },
          { id: 'hall22', model: 'cz12', address: 112 },
        ],
      },
      { udp: { port: 5000, listen: 5000 }, panels: [{ id: 'annexe-sud-ete', nets: [1, 12] }] },
      {
        offset: 1,
        panels: [
          { name: 'true', nets: [1, 2] },
          { central: 1, nets: [] },
        ],
      },
      { protocol: 'cdsf', panels: [{ name: '倉庫', cluster: 1 }] },
    ],
  });
  const text = readFileSync(config, 'utf8');
  expect(existsSync(new URL(/\$schema=(\S+)/.exec(text)[1]))).toBe(true);
  expect(fitsSchema(parse(text))).toBe(true);
});

test('it never overwrites a file, and writes none from half the answers', () => {
  expect(init(['Dock'])).toMatchObject({ status: 1, stderr: expect.stringContaining('Nothing was written') });
  expect(existsSync(config)).toBe(false);
  writeFileSync(config, 'mine');
  expect(init([])).toMatchObject({ status: 1, stderr: expect.stringContaining('exists already') });
  expect(readFileSync(config, 'utf8')).toBe('mine');
});

test('a port is listed once, by the name that survives replugging', async () => {
  const dev = bench.folder;
  mkdirSync(join(dev, 'serial/by-id'), { recursive: true });
  for (const name of ['ttyUSB0', 'ttyACM1', 'tty3']) writeFileSync(join(dev, name), '');
  symlinkSync('../../ttyUSB0', join(dev, 'serial/by-id/usb-adapter'));
  const paths = (await serialPorts(dev)).map(({ path }) => path).filter((path) => path.startsWith(dev));
  expect(paths).toEqual([join(dev, 'serial/by-id/usb-adapter'), join(dev, 'ttyACM1')]);
});

test('the published schema is current, takes the examples and refuses a wrong key', () => {
  expect(JSON.parse(fromRoot('site.schema.json')), 'Write it with watchroom schema').toEqual(SITE_FORMAT.jsonSchema());
  for (const file of ['site.example.yaml', 'examples/cdsf.yaml', 'examples/md2400.yaml', 'examples/escalation.yaml']) {
    expect([fitsSchema(parse(fromRoot(file))), fitsSchema.errors]).toEqual([true, null]);
  }
  expect(fitsSchema(parse(fromRoot('site.example.yaml').replace('baud:', 'speed:')))).toBe(false);
});

test('every command has help, and so has each of its options', () => {
  const seen = [];
  (function visit(words) {
    const { status, stdout } = cli(...words, '--help');
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^Usage: .*\n\n\S/)]);
    expect(stdout).not.toMatch(/^ {2}--[\w-]+( <\S+>)?$/m);
    seen.push(words.join(' '));
    const below = stdout.split('\nOptions:')[1].matchAll(/^ {2}(?!help)([a-z]+) /gm);
    for (const [, command] of below) visit([...words, command]);
  })([]);
  expect(seen).toEqual(expect.arrayContaining(['serve', 'init', 'probe', 'points import', 'user reset']));
});
