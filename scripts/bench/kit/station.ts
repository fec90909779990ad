// The built product as a process, with MD2400s played from here over loopback.

import { execFileSync, spawn } from 'node:child_process';
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { Panel } from '@/lib/model/panel';
import { SimulatedMd2400 } from '@/server/protocols/md2400/simulator/panel';
import { UdpInterface } from '@/server/protocols/md2400/simulator/udp-interface';

const BIN = fileURLToPath(new URL('../../bin/watchroom.js', import.meta.url));

export interface BenchStation {
  url: string;
  token: string;
  /** Until there is an admin. */
  setupLink: string | undefined;
  /** From starting the process until it serves. */
  startMs: number;
  panels: SimulatedMd2400[];
  /** Throws unless the answer is 200. */
  fetch(path: string): Promise<Response>;
  get<T>(path: string): Promise<T>;
  /** Resident, with all its threads. */
  megabytes(): number;
  stop(): Promise<void>;
}

export function watchroom(...words: string[]): string {
  return execFileSync(process.execPath, [BIN, ...words], { encoding: 'utf8' }).trim();
}

export async function startStation(data: string, panelCount: number): Promise<BenchStation> {
  const [socket, spare] = [await boundSocket(), await boundSocket()];
  const udp = { host: '127.0.0.1', port: socket.address().port, listen: spare.address().port };
  spare.close();
  const nets = Array.from({ length: 16 }, (_, n) => n + 1);
  const settings = Array.from({ length: panelCount }, (_, central) => ({
    id: `p${central}`,
    central,
    nets,
    points: {},
  }));
  const panels = settings.map((each) => new SimulatedMd2400(each));
  const device = new UdpInterface(panels, (bytes) => socket.send(bytes, udp.listen, udp.host));
  socket.on('message', (bytes) => device.receive(bytes));
  const links = [{ id: 'lan', protocol: 'md2400-udp', udp, timing: { settleMs: 200 }, panels: settings }];
  writeFileSync(`${data}.yaml`, JSON.stringify({ site: 'Benchmark', timeZone: 'Europe/Brussels', links }));
  const token = watchroom('token', 'create', '--data', data, '--name', 'bench', '--role', 'operator');

  const began = performance.now();
  const flags = [
    '--config',
    `${data}.yaml`,
    '--data',
    data,
    '--host',
    '127.0.0.1',
    '--port',
    '0',
    '--log-level',
    'error',
  ];
  const child = spawn(process.execPath, [BIN, 'serve', ...flags], { stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit').then(() => {
    device.stop();
    socket.close();
  });
  const [greeting] = ((await Promise.race([once(child.stdout, 'data'), exited])) ?? []) as unknown[];
  const url = /Open (\S+)/.exec(String(greeting))?.[1];
  if (!url) throw new Error('The station did not start.');
  const station: BenchStation = {
    url,
    token,
    setupLink: /\S+\/setup\/#\S+/.exec(String(greeting))?.[0],
    panels,
    startMs: performance.now() - began,
    async fetch(path) {
      const response = await fetch(`${url}/api/v1${path}`, { headers: { authorization: `Bearer ${token}` } });
      if (response.status !== 200) throw new Error(`${path}: ${await response.text()}`);
      return response;
    },
    get: async <T>(path: string) => (await (await station.fetch(path)).json()) as T,
    megabytes: () => Math.round(Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)])) / 1024),
    stop: () => (child.kill(), exited),
  };
  while ((await station.get<{ panels: Panel[] }>('/panels')).panels.some(({ status }) => status !== 'online'))
    await pause(100);
  return station;
}

async function boundSocket(): Promise<Socket> {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  return socket;
}
