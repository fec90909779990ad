import { connect, type OnReadOpts, type Socket } from 'node:net';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import { StalledError, UNSENT_LIMIT_BYTES, type Stream, type StreamListener, type TcpSettings } from './stream';

const CONNECT_MS = 3000;
const KEEP_ALIVE_MS = 10_000;
/** A peer that babbles is read in portions, so the other links have their turn. It is still four times any serial line. */
const PORTION = { bytes: 512, restMs: 10 };

/** One connection. */
export function connectTcp(settings: TcpSettings, listener: StreamListener): Stream {
  function callback(length: number, buffer: Uint8Array): boolean {
    listener.data(Buffer.from(buffer.subarray(0, length)));
    if (length === PORTION.bytes) setTimeout(() => socket.resume(), PORTION.restMs);
    return length < PORTION.bytes;
  }
  const socket = dial(settings, (cause) => listener.lost(cause), { buffer: Buffer.alloc(PORTION.bytes), callback });
  socket.on('connect', () => listener.opened?.());
  return {
    write(bytes) {
      if (socket.readyState !== 'open') return;
      if (socket.writableLength > UNSENT_LIMIT_BYTES) socket.destroy(new StalledError());
      else socket.write(bytes);
    },
    close: () => abort(socket),
  };
}

/** A socket that says in words why it failed. */
export function dial({ host, port, idleMs }: TcpSettings, lost: (cause: Text) => void, onread?: OnReadOpts): Socket {
  const peer = `${host}:${port}`;
  const socket = connect({ host, port, onread, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
  socket.setTimeout(CONNECT_MS);
  socket.on('connect', () => socket.setTimeout(idleMs ?? 0));
  socket.on('timeout', () =>
    lost(socket.connecting ? text('link.peer-does-not-answer', { peer }) : text('link.peer-silent', { peer })),
  );
  socket.on('error', (error: NodeJS.ErrnoException) => {
    const { code, message } = error;
    const cause = error instanceof StalledError ? text('link.takes-no-data') : (code ?? message);
    lost(text('link.no-connection-to', { peer, cause }));
  });
  socket.on('close', () => lost(text('link.peer-closed', { peer })));
  return socket;
}

/** After an orderly close the system goes on sending what is unsent, and a command could arrive late. */
export function abort(socket: Socket): void {
  if (socket.readyState === 'open' && !socket.destroyed) socket.resetAndDestroy();
  else socket.destroy();
}
