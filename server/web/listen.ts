import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { listenError } from '../usage-error';

/** Returns the addresses to open, this machine's own first. */
export async function listen(server: Server, host: string, port: number, isSecure: boolean): Promise<string[]> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw listenError(error, host, port);
  }
  const outward = (): string[] =>
    Object.values(networkInterfaces())
      .flatMap((addresses) => addresses ?? [])
      .filter(({ family, internal }) => family === 'IPv4' && !internal)
      .map(({ address }) => address);
  const names =
    host === '0.0.0.0' || host === '::' ? ['localhost', ...outward()] : [host.includes(':') ? `[${host}]` : host];
  return names.map((name) => `${isSecure ? 'https' : 'http'}://${name}:${(server.address() as AddressInfo).port}`);
}
