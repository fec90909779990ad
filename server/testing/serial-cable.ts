import { once } from 'node:events';
import { rmSync, symlinkSync } from 'node:fs';
import { connect } from 'node:net';
import { openPty } from '../transports/testing/pty';

/** A real pty at `path`, whose far end is a TCP peer. */
export function serialCable(path: string, peer: { host: string; port: number }) {
  let unplug = () => {};
  return {
    async plugIn() {
      const socket = connect({ ...peer, noDelay: true });
      await once(socket, 'connect');
      const pty = openPty((bytes) => socket.write(bytes));
      socket.on('data', pty.write).on('error', () => socket.destroy());
      symlinkSync(pty.path, path);
      unplug = () => {
        socket.destroy();
        rmSync(path, { force: true });
        pty.unplug();
      };
    },
    unplug: () => unplug(),
  };
}
