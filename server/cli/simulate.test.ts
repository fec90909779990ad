import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { UsageError } from '../usage-error';
import { SITE_FORMAT } from '../app/features';
import { detachedStation } from '../site/links';
import { BIN } from '../testing/watchroom';
import { openPty } from '../transports/testing/pty';
import { startSimulator } from '../setup/simulator';

const EOT = 0x04;
const folder = mkdtempSync(join(tmpdir(), 'watchroom-'));
afterAll(() => rmSync(folder, { recursive: true }));

const config = join(folder, 'site.yaml');
writeFileSync(
  config,
  `site: Harbour
timeZone: UTC
links:
  - { id: north, protocol: mk7022, address: 800, serial: { path: /dev/ttyUSB0, baud: 1200 }, panels: [] }
  - id: south
    protocol: ck1142
    address: 860
    serial: { path: /dev/ttyUSB1 }
    panels: [{ id: quay, model: cc11, address: 140 }]
`,
);

const eventually = (check: () => void) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

async function simulator(options: object) {
  const printed: string[] = [];
  const started = await startSimulator(
    options,
    { print: (text) => printed.push(text), quit: () => undefined },
    SITE_FORMAT,
  );
  onTestFinished(started.stop);
  return { ...started, greeting: printed.join('\n') };
}

function stationFor(siteFile: string) {
  const { station, links } = detachedStation(SITE_FORMAT.parse(siteFile, 'printed'), {});
  links.start();
  onTestFinished(() => links.stop());
  return station;
}

test('a station that runs the printed site file finds each unit, and shows a typed fire', async () => {
  const { keyboard, greeting } = await simulator({ port: 0, unit: ['cz10', 'CZ12:121'], reporting: 'zones' });
  expect(greeting).toContain('MK7022 800 on 127.0.0.1:');
  const station = stationFor(greeting.slice(greeting.indexOf('site: '), greeting.indexOf('Type help')));
  const statuses = () => station.panels.all().map(({ id, status }) => `${id} ${status}`);
  await eventually(() => expect(statuses()).toEqual(['loop online', 'cz10-111 online', 'cz12-121 online']));
  keyboard.type('fire W.A1.24');
  await eventually(() => expect(station.events()).toMatchObject([{ panel: 'cz10-111', address: 'W.A1.24' }]));
});

test.each([
  ['md2400-udp', 'fire N1.10', 'annex N1.10 alarm-1'],
  ['md2400-modbus', 'use gatehouse; fire N1.1', 'gatehouse panel alarm'],
  ['cdsf', 'alarm 5', 'store 5 value-1'],
])('the same goes for %s', async (gateway, typed, shown) => {
  const { keyboard, greeting } = await simulator({ port: 0, gateway });
  const station = stationFor(greeting.slice(greeting.indexOf('site: '), greeting.indexOf('Type help')));
  keyboard.type(typed);
  await eventually(() =>
    expect(station.events().map(({ panel, address, state }) => `${panel} ${address} ${state}`)).toEqual([shown]),
  );
});

test("it plays the chosen link of a site file, and says how to point the station's at it", async () => {
  const { greeting } = await simulator({ config, link: 'south', port: 0 });
  expect(greeting).toContain('quay: CC11 140, sectors Z W L');
  expect(greeting).toMatch(/link south needs tcp: \{ host: 127.0.0.1, port: \d+ \}/);
});

test.skipIf(process.platform === 'win32')("on a serial port it starts the link at the site file's speed", async () => {
  const pty = openPty();
  const { greeting } = await simulator({ config, link: 'north', serial: pty.path });
  expect(greeting).toContain(`${pty.path} at 1200 baud`);
  await eventually(() => expect(pty.heard).toContain(EOT));
  pty.write(Buffer.of(0x06));
  await eventually(() => expect(Buffer.from(pty.heard).toString()).toContain('L0'));
});

test.each([
  [{}, '--serial PATH or --port N'],
  [{ port: 0, serial: join(folder, 'none') }, 'either --serial or --port'],
  [{ serial: join(folder, 'none') }, 'Cannot open serial port'],
  [{ serial: join(folder, 'none'), baud: 2401 }, 'Write one of 300'],
  [{ port: 0, baud: 2400 }, '--baud belongs to --serial'],
  [{ port: 0, gateway: 'mk9000' }, 'Write one of mk7022, ck1142'],
  [{ port: 0, unit: ['cz10:1000'] }, 'from 1 to 999'],
  [{ port: 0, unit: ['cz10:800'] }, '800 is taken'],
  [{ serial: 'COM1', gateway: 'md2400-udp' }, 'does not run on a serial port'],
  [{ port: 0, gateway: 'cdsf', unit: ['cz10'] }, 'use --config'],
  [{ port: 0, link: 'north' }, 'Add --config'],
  [{ port: 0, config }, 'Choose one with --link: north, south'],
  [{ port: 0, config, link: 'west' }, 'Choose from: north, south'],
  [{ port: 0, config, unit: ['cz10'] }, 'Drop --gateway and --unit'],
  [{ port: 0, config: join(folder, 'none') }, 'no such file'],
])('mistake %# is refused with its mend', async (options, mend) => {
  const error = await simulator(options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UsageError);
  expect(error.message).toContain(mend);
});

test('a port that is taken is refused with its mend', async () => {
  const port = Number(/:(\d+)/.exec((await simulator({ port: 0 })).greeting.slice(12))?.[1]);
  await expect(simulator({ port })).rejects.toThrow('another program has that port');
});

describe.skipIf(process.platform === 'win32')('as a process', () => {
  async function launch(typed: string) {
    const child = spawn(process.execPath, [
      BIN,
      ...'simulate --port 0 --no-virtual-addresses --unit cz10 cz12:121 --unit cc11'.split(' '),
    ]);
    onTestFinished(() => void child.kill('SIGKILL'));
    const closed = once(child, 'close');
    let output = '';
    child.stdout.on('data', (bytes) => (output += bytes));
    child.stdin.end(typed);
    await eventually(() => expect(output).toContain('Type help'));
    return { child, closed, output: () => output, port: Number(/port: (\d+)/.exec(output)?.[1]) };
  }

  test.each(['SIGTERM', 'SIGINT'] as const)('it outlives its input, and ends cleanly on %s', async (signal) => {
    const { child, closed, output, port } = await launch('fire W.A1.CF\nstatus\n');
    await eventually(() => expect(output()).toContain('  W.A1 general-alarm'));
    const station = connect(port, '127.0.0.1').on('error', () => undefined);
    expect((await once(station, 'data'))[0][0]).toBe(EOT);
    child.kill(signal);
    expect(await closed).toEqual([0, null]);
  });

  test('help lists the commands, and quit ends it', async () => {
    const { closed, output } = await launch('help\nquit\n');
    expect(await closed).toEqual([0, null]);
    expect(output()).toMatch(/CZ10 111[^]*CZ12 121[^]*CC11 113/);
    expect(output()).toMatch(/fire POINT[^]*silent SECTOR[^]*lose-ack/);
  });
});
