import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { LinkMonitor } from '../monitor/monitor';
import { Iso1745Master } from '../protocols/iso1745/master';
import { linkSettings } from '../protocols/registry';
import { simulated } from '../testing/simulated';
import { openPty } from '../transports/testing/pty';
import { TRANSPORTS } from '../transports/transports';
import { probeLink } from './probe';

const GATEWAY = { id: 'loop', protocol: 'mk7022', address: 800, panels: [] };

async function probe(settings, patienceMs = 4000) {
  const link = linkSettings.parse(settings);
  const monitor = new LinkMonitor(link);
  const { isInOrder, lines } = await probeLink(link, 'UTC', patienceMs, monitor.tap(TRANSPORTS));
  const sent = monitor.frames(false).filter(({ direction }) => direction === 'out');
  return { isInOrder, said: lines.join('\n'), sent: new Set(sent.map((frame) => frame.meaning().kind)) };
}

test.each([
  ['mk7022', 'fire W.A1.24', /answers at address 800.*address 111, answers. Read: Z, W, L, G, P/s],
  ['md2400-udp', 'fire N1.10', /annex, central 0, answers/],
  ['md2400-modbus', 'fire N1.10', /annex, central 0, answers. Read: Summary, N1, N2/],
  ['cdsf', 'alarm 5', /store, cluster 1, answers/],
])('%s: it names what is there, tells of an alarm, and only asks', async (gateway, fire, found) => {
  const { link, type } = await simulated(gateway);
  type(fire);
  const { isInOrder, said, sent } = await probe(link, 20_000);
  expect(said).toMatch(found);
  expect(said).toContain('ALARMS: 1');
  expect(isInOrder).toBe(true);
  expect([...sent].filter((kind) => kind !== 'request')).toEqual([]);
});

test('a wrong address, a sector that the unit lacks, and a unit that is not listed', async () => {
  const { link, type } = await simulated('mk7022', { unit: ['cz10:111', 'cz12:121', 'cz10:131'] });
  const panels = [
    { id: 'guard', model: 'cz12', address: 121, sectors: ['S', 'G'] },
    { id: 'main', model: 'cz10', address: 112, sectors: ['Z'] },
  ];
  const timer = setInterval(() => type('send Z1310000M3900'), 500);
  onTestFinished(() => clearInterval(timer));
  const { isInOrder, said } = await probe({ ...link, panels });
  expect(said).toContain('Panel main does not answer at address 112: most likely a wrong address.');
  expect(said).toMatch(/guard, address 121, answers in part. Read: Z, S\..*No answer from: G\./s);
  expect(said).toContain('A panel with address 131 reports, and is not in the site file.');
  expect(isInOrder).toBe(false);
});

test('a wrong address for the gateway', async () => {
  const { link } = await simulated('mk7022');
  expect((await probe({ ...link, address: 801, panels: [] })).said).toContain('does not answer at address 801');
});

test.each([
  ['md2400-udp', { central: 4, nets: [1] }],
  ['cdsf', { cluster: 9 }],
])('%s: a panel with the wrong number is not in order', async (gateway, panel) => {
  const { link } = await simulated(gateway);
  const { isInOrder, said } = await probe({ ...link, panels: [{ id: 'other', ...panel }] }, 1500);
  expect(said).toMatch(/does not answer at (central 4|cluster 9)|No bytes came/);
  expect(isInOrder).toBe(false);
});

test('an MD2400 interface that answers for a lost panel', async () => {
  const { link, type } = await simulated('md2400-udp');
  type('offline');
  const { isInOrder, said } = await probe(link, 1500);
  expect([isInOrder, said]).toEqual([false, expect.stringContaining('The interface answers, but no panel does.')]);
});

test('no port, no connection, no bytes', async () => {
  expect((await probe({ ...GATEWAY, serial: { path: '/nowhere/tty' } })).said).toMatch(/Cannot open.*Serial ports on/s);
  expect((await probe({ ...GATEWAY, serial: { path: openPty().path } }, 500)).said).toMatch(/No bytes came.*crossed/s);
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const tcp = { host: '127.0.0.1', port: server.address().port };
  await new Promise((closed) => server.close(closed));
  expect((await probe({ ...GATEWAY, tcp })).said).toMatch(/ECONNREFUSED.*Check host and port/s);
});

test('a wrong baud rate, and the right one', async () => {
  // A pty carries bytes at any speed, so the far end garbles them unless the port is set to its own.
  const isRight = () => execFileSync('stty', ['-F', pty.path, 'speed'], { encoding: 'utf8' }).trim() === '1200';
  const pty = openPty((bytes) => isRight() && master.receive(bytes));
  const write = (bytes) => pty.write(isRight() ? bytes : Buffer.of(0x78, 0x60));
  const master = new Iso1745Master({ write, onTelegram: () => undefined, capacity: 100 });
  master.start();
  onTestFinished(() => master.stop());
  const { said } = await probe({ ...GATEWAY, serial: { path: pty.path, baud: 2400 } }, 9000);
  expect(said).toContain('Wrong baud rate: the gateway talks at 1200.');
});
