import { connect } from 'node:net';
import type { Stream, StreamListener, TcpSettings } from './stream';

const CONNECT_MS = 3000;
const KEEP_ALIVE_MS = 10_000;

/** One connection. */
export function connectTcp({ host, port, idleMs }: TcpSettings, listener: StreamListener): Stream {
  const peer = `${host}:${port}`;
  const socket = connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
  socket.setTimeout(CONNECT_MS);
  socket.on('connect', () => socket.setTimeout(idleMs ?? 0));
  socket.on('timeout', () => listener.lost(socket.connecting ? `${peer} does not answer` : `${peer} is silent`));
  socket.on('data', (bytes: Buffer) => listener.data(bytes));
  socket.on('error', (error: NodeJS.ErrnoException) =>
    listener.lost(`No connection to ${peer} (${error.code ?? error.message})`),
  );
  socket.on('close', () => listener.lost(`${peer} closed the connection`));
  return {
    write(bytes) {
      if (socket.readyState === 'open') socket.write(bytes);
    },
    close: () => socket.destroy(),
  };
}
