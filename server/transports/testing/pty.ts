import { closeSync, constants, openSync } from 'node:fs';
import { open } from '@lydell/node-pty';
import { onTestFinished } from 'vitest';

/** A pseudo-terminal: `path` opens as a serial port, and this is the other end of its cable. */
export function openPty(onBytes?: (bytes: Buffer) => void) {
  const pty = open({ encoding: null });
  const heard: number[] = [];
  pty.master.on('data', (bytes: Buffer) => heard.push(...bytes)).on('error', () => undefined);
  if (onBytes) pty.master.on('data', onBytes);
  // node-pty's stream on the port's end would take bytes that are meant for the port. A bare handle keeps it open.
  const handle = openSync(pty.ptsName, constants.O_RDWR | constants.O_NOCTTY);
  pty.slave.destroy();
  const unplug = () => void pty.master.destroy();
  onTestFinished(() => {
    unplug();
    closeSync(handle);
  });
  return { path: pty.ptsName as string, heard, write: (bytes: Buffer) => pty.master.write(bytes), unplug };
}
