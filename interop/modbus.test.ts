// Our Modbus against other people's. It needs Debian's python3-pymodbus, python3-serial-asyncio and mbpoll.

import { execFileSync, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { bearer, client, Workbench, writeSite } from '../server/testing/watchroom';

const eventually = (read) => expect.poll(read, { timeout: 30_000 });
let bench;
beforeEach(() => (bench = new Workbench()));
afterEach(() => bench.clear());

const siteAt = (port, offset) =>
  writeSite(bench, {
    protocol: 'md2400-modbus',
    address: undefined,
    tcp: { host: '127.0.0.1', port },
    offset,
    panels: [
      { id: 'depot', central: 0, nets: [1, 16] },
      { id: 'gatehouse', central: 31 },
    ],
  });

test.each([0, 1])('the driver reads and writes a pymodbus server, with offset %i', async (offset) => {
  const server = spawn('/usr/bin/python3', ['interop/pymodbus-server.py', String(offset)], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  onTestFinished(() => void server.kill());
  const lines = createInterface(server.stdout)[Symbol.asyncIterator]();
  const nextNumber = async () => Number((await lines.next()).value);
  const token = bench.token('operator');
  const station = await bench.start(['serve', '--config', siteAt(await nextNumber(), offset)]);
  const call = client(station.url, bearer(token));
  const shown = async () =>
    (await call('GET', '/events')).body.events.map((e) => `${e.panel} ${e.address} ${e.state}`).sort();

  server.stdin.write(`1 ${0x8100}\n2046 ${0x0400}\n4482 1\n`);
  await eventually(shown).toEqual(['depot N1.1 open', 'depot N16.126 alarm-1', 'gatehouse panel alarm']);
  const { body } = await call('POST', '/commands', { action: 'disable', panel: 'depot', address: 'G64' });
  await eventually(async () => (await call('GET', `/commands/${body.id}`)).body.status).toBe('confirmed');
  server.stdin.write('4164\n');
  expect(await nextNumber()).toBe(0x0020);
});

test('mbpoll reads and writes the simulator', async () => {
  const simulator = await bench.simulate('--config', siteAt(1, 0), '--port', '0');
  const mbpoll = (...words) =>
    execFileSync('mbpoll', ['-0', '-1', '-t', '4:hex', '-p', String(simulator.port), ...words], {
      encoding: 'utf8',
      stdio: 'pipe',
    });
  const read = (first, count = 1) =>
    mbpoll('-r', String(first), '-c', String(count), '127.0.0.1')
      .match(/0x[\dA-F]{4}/g)
      .map(Number);

  simulator.type('fault N1.10; fire N16.126');
  await eventually(() => read(9, 3)).toEqual([0, 0x8100, 0]);
  expect([read(2046), read(4301), read(4316), read(4451), read(1, 125).length]).toEqual([
    [0x0400],
    [0x0010],
    [0x0080],
    [0x1005],
    125,
  ]);
  mbpoll('-r', '11', '127.0.0.1', '0x20');
  expect(read(11)).toEqual([0x0020]);
  expect(() => read(126, 2)).toThrow('Illegal data address');
});
