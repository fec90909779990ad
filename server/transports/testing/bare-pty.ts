import { closeSync, constants, openSync } from 'node:fs';
import type { Duplex } from 'node:stream';
import * as nodePty from '@lydell/node-pty';

export interface Pty {
  path: string;
  write: (bytes: Buffer) => void;
  unplug: () => void;
  close: () => void;
}

/** The library's types leave this out. */
type Open = (options: object) => { master: Duplex; slave: Duplex; ptsName: string };

/** A pseudo-terminal: `path` opens as a serial port, and this is the other end of its cable. */
export function barePty(onBytes: (bytes: Buffer) => void): Pty {
  const pty = (nodePty as unknown as { open: Open }).open({ encoding: null });
  pty.master.on('data', onBytes).on('error', () => undefined);
  // node-pty's stream on the port's end would take bytes that are meant for the port. A bare handle keeps it open.
  const handle = openSync(pty.ptsName, constants.O_RDWR | constants.O_NOCTTY);
  pty.slave.destroy();
  const unplug = (): void => void pty.master.destroy();
  const close = (): void => {
    unplug();
    closeSync(handle);
  };
  return { path: pty.ptsName, write: (bytes) => void pty.master.write(bytes), unplug, close };
}
