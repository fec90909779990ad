import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { Mistake } from '../mistake';

const MENDS: Record<string, string> = {
  EADDRINUSE: 'another program has that port. Stop it, or choose another --port',
  EACCES: 'this user may not use that port. Choose a --port above 1023',
  EADDRNOTAVAIL: 'this machine has no such address. Check --host',
  ENOTFOUND: 'there is no such host. Check --host',
};

/** Returns the addresses to open, this machine's own first. */
export async function listen(server: Server, host: string, port: number): Promise<string[]> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Mistake(`Cannot listen on ${host}:${port}: ${MENDS[code] ?? message}.`);
  }
  const outward = (): string[] =>
    Object.values(networkInterfaces())
      .flatMap((addresses) => addresses ?? [])
      .filter(({ family, internal }) => family === 'IPv4' && !internal)
      .map(({ address }) => address);
  const names =
    host === '0.0.0.0' || host === '::' ? ['localhost', ...outward()] : [host.includes(':') ? `[${host}]` : host];
  return names.map((name) => `http://${name}:${(server.address() as AddressInfo).port}`);
}
