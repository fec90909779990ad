// The cables between the station and the simulators, through which the soak sees every byte and can do harm.

import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { rmSync, symlinkSync } from 'node:fs';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import type { Direction } from '@/lib/model/frame';
import { barePty, type Pty } from '@/server/transports/testing/bare-pty';

const HOST = '127.0.0.1';

/** As the station sees it: `in` goes to the station. `connection` changes with each new one. */
export type Tap = (direction: Direction, bytes: Buffer, connection: object) => void;

export interface Wire {
  /** The link's keys in the site file. */
  connection: object;
  /** Breaks the connection, or pulls the adapter out. */
  pull(): void;
  plug(): void;
  close(): void;
}

export async function tcpWire(port: number, tap: Tap): Promise<Wire> {
  const open = new Set<Socket>();
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ host: HOST, port, noDelay: true });
    open.add(near);
    for (const [from, to, direction] of [
      [near, far, 'out'],
      [far, near, 'in'],
    ] as const) {
      from.on('data', (bytes: Buffer) => (tap(direction, bytes, near), to.write(bytes)));
      from.on('error', () => undefined).on('close', () => (open.delete(near), to.destroy()));
    }
  });
  await once(server.listen(0, HOST), 'listening');
  const pull = (): void => open.forEach((socket) => socket.destroyed || socket.resetAndDestroy());
  return {
    connection: { tcp: { host: HOST, port: (server.address() as AddressInfo).port } },
    pull,
    plug: () => undefined,
    close: () => (pull(), server.close()),
  };
}

export function serialWire(path: string, port: number, tap: Tap): Wire {
  let pty: Pty | undefined;
  const far = connect({ host: HOST, port, noDelay: true }).on('error', () => undefined);
  far.on('data', (bytes: Buffer) => pty && (tap('in', bytes, pty), pty.write(bytes)));
  function plug(): void {
    const own: Pty = (pty = barePty((bytes) => (tap('out', bytes, own), far.write(bytes))));
    symlinkSync(own.path, path);
  }
  function pull(): void {
    rmSync(path, { force: true });
    pty?.close();
    pty = undefined;
  }
  plug();
  return { connection: { serial: { path } }, pull, plug, close: () => (pull(), far.destroy()) };
}

/** `copies` says how often a datagram arrives. */
export async function udpWire(port: number, tap: Tap, copies: () => number): Promise<Wire> {
  const [near, far, spare] = [createSocket('udp4'), createSocket('udp4'), createSocket('udp4')];
  for (const socket of [near, far, spare]) await once(socket.bind(0, HOST), 'listening');
  const listen = spare.address().port;
  spare.close();
  near.on('message', (bytes) => {
    tap('out', bytes, near);
    for (let left = copies(); left > 0; left--) far.send(bytes, port, HOST);
  });
  far.on('message', (bytes) => {
    for (let left = copies(); left > 0; left--) {
      tap('in', bytes, near);
      near.send(bytes, listen, HOST);
    }
  });
  const nothing = (): void => undefined;
  return {
    connection: { udp: { host: HOST, port: near.address().port, listen } },
    pull: nothing,
    plug: nothing,
    close: () => (near.close(), far.close()),
  };
}
