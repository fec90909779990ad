import { once } from 'node:events';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { english } from '@/lib/words/text';
import { openStream } from './open';
import type { Endpoint } from './stream';
import { openPty } from './testing/pty';

const eventually = (check: () => void) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

function watch(endpoint: Endpoint) {
  const seen = { openings: 0, data: '', losses: [] as string[] };
  const stream = openStream(endpoint, {
    opened: () => seen.openings++,
    data: (bytes) => (seen.data += bytes),
    lost: (cause) => seen.losses.push(english(cause)),
  });
  onTestFinished(() => stream.close());
  return { stream, seen };
}

async function deviceServer() {
  const clients: { socket: Socket; data: string; error?: string }[] = [];
  const server = createServer((socket) => {
    const client: (typeof clients)[number] = { socket, data: '' };
    clients.push(client);
    socket.on('data', (bytes) => (client.data += bytes));
    socket.on('error', (error: NodeJS.ErrnoException) => (client.error = error.code));
  });
  const switchOn = (port: number) => once(server.listen(port, '127.0.0.1'), 'listening');
  const switchOff = () => {
    for (const { socket } of clients) socket.destroy();
    return new Promise<void>((done) => server.close(() => done()));
  };
  await switchOn(0);
  onTestFinished(switchOff);
  const tcp = { host: '127.0.0.1', port: (server.address() as AddressInfo).port };
  return { tcp, clients, switchOff, switchOn: () => switchOn(tcp.port) };
}

describe('a serial device server', () => {
  test('carries bytes both ways', async () => {
    const { tcp, clients } = await deviceServer();
    const { stream, seen } = watch({ tcp });
    await eventually(() => expect([seen.openings, clients.length]).toEqual([1, 1]));
    stream.write(Buffer.from('ping'));
    clients[0].socket.write('pong');
    await eventually(() => expect([clients[0].data, seen.data]).toEqual(['ping', 'pong']));
  });

  test('is found again after a power cut, and gets nothing that was written meanwhile', async () => {
    const server = await deviceServer();
    const { stream, seen } = watch({ tcp: server.tcp });
    stream.write(Buffer.from('too early'));
    await eventually(() => expect(server.clients).toHaveLength(1));
    await server.switchOff();
    await eventually(() => expect(seen.losses.at(-1)).toContain('ECONNREFUSED'));
    stream.write(Buffer.from('stale'));
    await server.switchOn();
    await eventually(() => expect(seen.openings).toBe(2));
    stream.write(Buffer.from('fresh'));
    await eventually(() => expect(server.clients.map(({ data }) => data)).toEqual(['', 'fresh']));
  });

  test('that has fallen silent is cut off hard, and connected anew', async () => {
    const { tcp, clients } = await deviceServer();
    const { seen } = watch({ tcp: { ...tcp, idleMs: 50 } });
    await eventually(() => expect([clients[0]?.error, clients.length > 1]).toEqual(['ECONNRESET', true]));
    expect(seen.losses[0]).toContain('is silent');
  });

  test('that reads nothing cannot fill our memory', async () => {
    const { tcp, clients } = await deviceServer();
    const { stream, seen } = watch({ tcp });
    await eventually(() => expect([seen.openings, clients.length]).toEqual([1, 1]));
    clients[0].socket.pause();
    const megabyte = Buffer.alloc(2 ** 20);
    for (let sent = 0; sent < 100; sent++) stream.write(megabyte);
    await eventually(() => expect(seen.losses[0]).toContain('takes no data'));
  });

  test('is tried again soon at first, then every 2 s, and never once the stream is closed', async () => {
    const server = await deviceServer();
    await server.switchOff();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    onTestFinished(() => void vi.useRealTimers());
    let failed = () => {};
    const failure = () => new Promise<void>((resolve) => (failed = resolve));
    const stream = openStream({ tcp: server.tcp }, { data: () => undefined, lost: () => failed() });
    const waits = [];
    for (await failure(); waits.length < 6; await failure()) {
      const from = Date.now();
      vi.advanceTimersToNextTimer();
      waits.push(Date.now() - from);
    }
    expect(waits).toEqual([250, 500, 1000, 2000, 2000, 2000]);
    stream.close();
    expect(vi.getTimerCount()).toBe(0);
  });
});

test.skipIf(process.platform === 'win32')('a USB adapter that is plugged in late, pulled and put back', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'watchroom-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'ttyUSB0');
  const { stream, seen } = watch({ serial: { path, baud: 2400, dataBits: 7, parity: 'even', stopBits: 2 } });
  await eventually(() => expect(seen.losses[0]).toContain(`Cannot open serial port ${path}`));

  for (const openings of [1, 2]) {
    const pty = openPty();
    symlinkSync(pty.path, path);
    await eventually(() => expect(seen.openings).toBe(openings));
    stream.write(Buffer.of(0x06));
    pty.write(Buffer.from('x'));
    await eventually(() => expect([pty.heard, seen.data]).toEqual([[0x06], 'x'.repeat(openings)]));
    seen.losses.length = 0;
    rmSync(path);
    pty.unplug();
    await eventually(() => expect(seen.losses[0]).toContain(path));
  }
});
