import { connect } from 'node:net';
import { UNSENT_LIMIT_BYTES, type Stream, type StreamListener, type TcpSettings } from './stream';

const CONNECT_MS = 3000;
const KEEP_ALIVE_MS = 10_000;

/** One connection. */
export function connectTcp({ host, port, idleMs }: TcpSettings, listener: StreamListener): Stream {
  const peer = `${host}:${port}`;
  const socket = connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
  socket.setTimeout(CONNECT_MS);
  socket.on('connect', () => {
    socket.setTimeout(idleMs ?? 0);
    listener.opened?.();
  });
  socket.on('timeout', () => listener.lost(socket.connecting ? `${peer} does not answer` : `${peer} is silent`));
  socket.on('data', (bytes: Buffer) => listener.data(bytes));
  socket.on('error', (error: NodeJS.ErrnoException) =>
    listener.lost(`No connection to ${peer} (${error.code ?? error.message})`),
  );
  socket.on('close', () => listener.lost(`${peer} closed the connection`));
  return {
    write(bytes) {
      if (socket.readyState !== 'open') return;
      if (socket.writableLength > UNSENT_LIMIT_BYTES) socket.destroy(new Error('it takes no data'));
      else socket.write(bytes);
    },
    close() {
      // After an orderly close the system goes on sending what is unsent, and a command could arrive late.
      if (socket.readyState === 'open' && !socket.destroyed) socket.resetAndDestroy();
      else socket.destroy();
    },
  };
}
