// The built product as a process, for the benchmark and the soak.

import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { io, type Socket } from 'socket.io-client';
import type { ServerMessages } from '@/lib/api/socket';
import type { Panel } from '@/lib/model/panel';

/** From dist/bench or dist/soak. */
export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const BIN = `${ROOT}bin/watchroom.js`;
const PATIENCE_MS = 60_000;
/** Linux counts a process's time in hundredths of a second. */
const TICK_MS = 10;

const running = new Set<ChildProcess>();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

export function watchroom(...words: string[]): string {
  return execFileSync(process.execPath, [BIN, ...words], { encoding: 'utf8' }).trim();
}

/** `check` throws until all is well, and its last complaint is the failure. */
export async function until<T>(check: () => T | Promise<T>): Promise<T> {
  for (const ends = performance.now() + PATIENCE_MS; ; await pause(25)) {
    try {
      return await check();
    } catch (error) {
      if (performance.now() > ends) throw error;
    }
  }
}

export class Product {
  token: string;
  url = '';
  /** Until there is an admin. */
  setupLink: string | undefined;
  /** From starting the process until it serves. */
  startMs = 0;
  /** What it has logged as errors, over all its runs. */
  log = '';
  child: ChildProcess | undefined;

  constructor(
    readonly data: string,
    links: object[],
    private readonly env: Record<string, string> = {},
  ) {
    writeFileSync(`${data}.yaml`, JSON.stringify({ site: 'Trial', timeZone: 'Europe/Brussels', links }));
    this.token = watchroom('token', 'create', '--data', data, '--name', 'trial', '--role', 'admin');
  }

  /** False if it ended before it served. */
  async start(): Promise<boolean> {
    const began = performance.now();
    const flags = [
      '--config',
      `${this.data}.yaml`,
      '--data',
      this.data,
      '--host',
      '127.0.0.1',
      '--port',
      '0',
      '--log-level',
      'error',
    ];
    const child = spawn(process.execPath, [BIN, 'serve', ...flags], { env: { ...process.env, ...this.env } });
    running.add((this.child = child));
    child.on('exit', () => running.delete(child)).stderr.on('data', (text: Buffer) => (this.log += text.toString()));
    const greeting = String((await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]))[0]);
    this.startMs = performance.now() - began;
    this.url = /Open (\S+)/.exec(greeting)?.[1] ?? '';
    this.setupLink = /\S+\/setup\/#\S+/.exec(greeting)?.[0];
    return this.url !== '';
  }

  async serve(): Promise<void> {
    if (!(await this.start())) throw new Error(`The station did not start: ${this.log}`);
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    const { child } = this;
    if (child && running.has(child) && child.kill(signal)) await once(child, 'exit');
  }

  ask(path: string, body?: unknown, method = body === undefined ? 'GET' : 'POST'): Promise<Response> {
    const sent = typeof body === 'object' ? JSON.stringify(body) : (body as string | undefined);
    const headers = { authorization: `Bearer ${this.token}` };
    return fetch(`${this.url}/api/v1${path}`, { method, headers, body: sent });
  }

  /** Throws unless the answer is a good one. */
  async fetch(path: string, body?: unknown, method?: string): Promise<Response> {
    const response = await this.ask(path, body, method);
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return response;
  }

  async get<T>(path: string): Promise<T> {
    return (await (await this.fetch(path)).json()) as T;
  }

  online(): Promise<void> {
    return until(async () => {
      const late = (await this.get<{ panels: Panel[] }>('/panels')).panels.filter(({ status }) => status !== 'online');
      if (late.length > 0) throw new Error(`Not online: ${late.map(({ id }) => id).join()}`);
    });
  }

  connect(): Promise<Socket<ServerMessages>> {
    return connectTo(this.url, this.token);
  }

  /** Resident, with all its threads. */
  megabytes(): number {
    return Math.round(Number(/VmRSS:\s+(\d+)/.exec(this.about('status'))?.[1]) / 1024);
  }

  /** The processor time that it has used. */
  busyMs(): number {
    const [user, system] = this.about('stat').split(' ').slice(13, 15);
    return (Number(user) + Number(system)) * TICK_MS;
  }

  private about(what: string): string {
    return readFileSync(`/proc/${this.child?.pid}/${what}`, 'utf8');
  }
}

export async function connectTo(url: string, token = ''): Promise<Socket<ServerMessages>> {
  const socket: Socket<ServerMessages> = io(url, {
    transports: ['websocket'],
    forceNew: true,
    reconnection: false,
    auth: { token },
  });
  await new Promise((resolve, reject) => socket.once('snapshot', resolve).once('connect_error', reject));
  return socket;
}

/** When a client is told of an alarm at this address, by `performance.now()`. */
export function alarmAt(socket: Socket<ServerMessages>, address: string): Promise<number> {
  return new Promise((resolve) => {
    const look: ServerMessages['change'] = ({ events }) => {
      if (!events.some((event) => event.address === address && event.active && event.category === 'alarm')) return;
      resolve(performance.now());
      socket.off('change', look);
    };
    socket.on('change', look);
  });
}
