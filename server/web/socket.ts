import type { Server as HttpServer } from 'node:http';
import { Server, type Socket } from 'socket.io';
import { HEARTBEAT_MS, type Heartbeat, type ServerMessages, type Topic } from '@/lib/api/socket';
import type { Identity, Role } from '@/lib/model/role';
import type { Guard } from '../auth/guard';
import { Refusal } from '../refusal';
import type { Station } from '../station/api';
import type { PeerReader } from './peer';

/** Catches a session that has run out. */
const RECHECK_MS = 60_000;
/** A console that takes nothing for this many heartbeats is dropped, with all that waits for it. It has given up by then. */
const STALLED_BEATS = 20;
const MESSAGE_LIMIT = 16 * 1024;

type Nothing = Record<string, never>;
/** Its data is what it connected with. */
type Console = Socket<Nothing, ServerMessages, Nothing, { role?: Role; hosts?: string[] }>;

export interface Consoles {
  stale(topic: Topic, item?: string): void;
  /** Those that a person is signed in to. A program with a token watches nothing. */
  watchers(): number;
  attach(http: HttpServer): void;
  /** Closes the HTTP server too. */
  close(): Promise<void>;
}

export function createConsoles(station: Station, guard: Guard, peerOf: PeerReader): Consoles {
  const io = new Server<Nothing, ServerMessages, Nothing, Console['data']>({
    serveClient: false,
    maxHttpBufferSize: MESSAGE_LIMIT,
  });
  const stale = new Map<Topic, Set<string | undefined>>();
  let server: HttpServer | undefined;
  function admit(socket: Console): Promise<Identity | null> {
    const { origin, cookie } = socket.handshake.headers;
    // Read once: the request's own connection may have closed by the next check.
    const hosts = (socket.data.hosts ??= peerOf(socket.request).hosts);
    return guard.admit({ hosts, origin, cookie, token: tokenOf(socket) }, 'viewer');
  }

  io.use((socket, next) => {
    admit(socket).then(
      (who) => {
        socket.data.role = who?.role;
        next();
      },
      (error: Error) => next(Object.assign(new Error(error.message), { data: { code: (error as Refusal).code } })),
    );
  });
  const beat = (): Heartbeat => ({
    seq: station.currentSeq(),
    now: new Date().toISOString(),
    uptime: Math.round(performance.now()),
  });
  io.on('connection', (socket) => {
    socket.emit('snapshot', station.snapshot());
    socket.emit('heartbeat', beat());
  });
  station.subscribe((change) => io.emit('change', change));

  /** A console whose socket is closed reads its session again, and so learns of a new role. */
  function recheck(): void {
    for (const socket of io.sockets.sockets.values()) {
      admit(socket).then(
        (who) => who?.role !== socket.data.role && socket.disconnect(true),
        // Only a clear no ends a console: a failing database must not blind it.
        (error: unknown) => error instanceof Refusal && error.status === 401 && socket.disconnect(true),
      );
    }
  }
  const stalled = new WeakMap<Console, number>();
  function pulse(): void {
    for (const socket of io.sockets.sockets.values()) {
      const beats = socket.conn.transport.writable ? 0 : (stalled.get(socket) ?? 0) + 1;
      stalled.set(socket, beats);
      if (beats > STALLED_BEATS) socket.conn.close(true);
    }
    io.emit('heartbeat', beat());
  }
  function tellStale(): void {
    for (const [topic, items] of stale) {
      if (items.has(undefined)) io.emit('stale', topic);
      else for (const item of items) io.emit('stale', topic, item);
    }
    stale.clear();
  }
  guard.onRightsChanged(recheck);
  const timers = [setInterval(pulse, HEARTBEAT_MS), setInterval(recheck, RECHECK_MS)];
  return {
    stale(topic, item) {
      // Together, and after the change that caused them.
      if (stale.size === 0) setImmediate(tellStale);
      stale.set(topic, (stale.get(topic) ?? new Set()).add(item));
    },
    watchers: () => [...io.sockets.sockets.values()].filter((socket) => !tokenOf(socket)).length,
    attach: (http) => void io.attach((server = http)),
    async close() {
      timers.forEach(clearInterval);
      const closed = io.close();
      server?.closeAllConnections();
      await closed;
    },
  };
}

function tokenOf({ handshake }: Console): string | undefined {
  const token: unknown = handshake.auth.token;
  return typeof token === 'string' ? token : undefined;
}
