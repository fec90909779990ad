// Runs the built product as a process.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../bin/watchroom.js', import.meta.url));

export function cli(...words: string[]) {
  return spawnSync(process.execPath, [BIN, ...words], { encoding: 'utf8', timeout: 50_000 });
}

/** A scratch folder, and the stations that were started in it. */
export class Workbench {
  readonly folder = mkdtempSync(join(tmpdir(), 'watchroom-'));
  data = join(this.folder, 'data');
  private readonly stops: (() => Promise<unknown>)[] = [];

  token(role: string, name = `${role}-token`) {
    const { stdout, stderr, status } = cli('token', 'create', '--data', this.data, '--name', name, '--role', role);
    if (status !== 0) throw new Error(stderr);
    return stdout.trim();
  }

  async start(words: string[], port = 0, bin = BIN) {
    const flags = ['--data', this.data, '--host', '127.0.0.1', '--port', String(port)];
    const child = spawn(process.execPath, [bin, ...words, ...flags]);
    const exited = once(child, 'exit').then(([code]) => code as number | null);
    const stop = (signal: NodeJS.Signals = 'SIGTERM') => (child.kill(signal), exited);
    this.stops.push(() => stop('SIGKILL'));
    const output = { stdout: '', stderr: '' };
    child.stderr.on('data', (text) => (output.stderr += text));
    await new Promise((resolve, reject) => {
      child.stdout.on('data', (text) => /Open .*\n\n$/s.test((output.stdout += text)) && resolve(undefined));
      child.on('close', (code) => reject(new Error(`Watchroom ended with ${code}: ${output.stderr}`)));
    });
    const url = /Open (\S+)/.exec(output.stdout)?.[1] ?? '';
    const setupLink = /\S+\/setup\/#\S+/.exec(output.stdout)?.[0];
    return { url, port: Number(new URL(url).port), setupLink, output, stop, child };
  }

  /** Runs `watchroom simulate`. */
  async simulate(...words: string[]) {
    const child = spawn(process.execPath, [BIN, 'simulate', ...words], { stdio: ['pipe', 'pipe', 'inherit'] });
    const exited = once(child, 'exit');
    this.stops.push(() => (child.kill('SIGKILL'), exited));
    let output = '';
    await new Promise((resolve, reject) => {
      child.stdout.on('data', (text) => (output += text).includes('Type help') && resolve(undefined));
      child.on('close', (code) => reject(new Error(`The simulator ended with ${code}`)));
    });
    return {
      port: Number(/127\.0\.0\.1:(\d+)/.exec(output)?.[1]),
      type: (line: string) => child.stdin.write(`${line}\n`),
    };
  }

  async clear() {
    await Promise.all(this.stops.map((stop) => stop()));
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export type Running = Awaited<ReturnType<Workbench['start']>>;

export function client(url: string, headers: Record<string, string> = {}) {
  return async (method: string, path: string, body?: unknown, more: Record<string, string> = {}) => {
    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: { ...headers, ...more },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const cookie = response.headers
      .getSetCookie()
      .map((each) => each.split(';')[0])
      .join('; ');
    const isJson = text && response.headers.get('content-type')?.includes('json');
    return { status: response.status, body: isJson ? JSON.parse(text) : undefined, cookie, headers: response.headers };
  };
}

export function bearer(token: string) {
  return { authorization: `Bearer ${token}` };
}

/** A site file with one link, 'loop', and by default one CZ10, 'main'. */
export function writeSite(bench: Workbench, link: object) {
  const file = join(bench.folder, 'site.yaml');
  const panels = [{ id: 'main', model: 'cz10', address: 111 }];
  const links = [{ id: 'loop', protocol: 'mk7022', address: 800, panels, ...link }];
  writeFileSync(file, JSON.stringify({ site: 'Test site', timeZone: 'Europe/Brussels', links }));
  return file;
}
