import { once } from 'node:events';
import { rmSync, symlinkSync } from 'node:fs';
import { connect } from 'node:net';
import { spawn } from '@lydell/node-pty';

/** A real pty at `path`, whose far end is a TCP peer. Node cannot make a pty, so an idle child holds one. */
export function serialCable(path: string, peer: { host: string; port: number }) {
  let unplug = async () => undefined as unknown;
  return {
    async plugIn() {
      const socket = connect({ ...peer, noDelay: true });
      await once(socket, 'connect');
      const pty = spawn('sh', ['-c', 'stty raw -echo; tty; exec sleep 600'], { encoding: null });
      const exited = new Promise((resolve) => pty.onExit(resolve));
      const name = await new Promise((resolve) => {
        const first = pty.onData((line) => (first.dispose(), resolve(String(line).trim())));
      });
      pty.onData((bytes) => socket.write(bytes));
      socket.on('data', (bytes) => pty.write(bytes as unknown as string)).on('error', () => socket.destroy());
      symlinkSync(name as string, path);
      unplug = async () => {
        unplug = async () => undefined;
        socket.destroy();
        rmSync(path, { force: true });
        pty.kill('SIGKILL');
        await exited;
      };
    },
    unplug: () => unplug(),
  };
}
