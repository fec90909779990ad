import type { Server as HttpServer } from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';
import { Server, type Socket } from 'socket.io';
import { HEARTBEAT_MS, type Heartbeat, type ServerMessages, type Topic } from '@/lib/api/socket';
import type { Identity, Role } from '@/lib/model/role';
import type { Guard } from '../auth/guard';
import { Refusal } from '../refusal';
import type { Station } from '../station/api';
import type { JsonPieces } from './json-pieces';
import type { PeerReader } from './peer';
import { PARSER, WrittenJson } from './socket-parser';

/** Catches a session that has run out. */
const RECHECK_MS = 60_000;
/** A console that takes nothing for this many heartbeats is dropped, with all that waits for it. It has given up by then. */
const STALLED_BEATS = 20;
const MESSAGE_LIMIT = 16 * 1024;
/** The room of the consoles that have had their snapshot. */
const LIVE = 'live';
/** Consoles that connect within this time share one snapshot. After a costly one the next waits longer. */
const GATHER = { ms: 10, timesCost: 10 };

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

export function createConsoles(station: Station, pieces: JsonPieces, guard: Guard, peerOf: PeerReader): Consoles {
  const io = new Server<Nothing, ServerMessages, Nothing, Console['data']>({
    serveClient: false,
    parser: PARSER,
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
  const newcomers = new Set<Console>();
  let nextSnapshotAt = 0;
  io.on('connection', (socket) => {
    if (newcomers.add(socket).size === 1) void welcome();
  });
  async function welcome(): Promise<void> {
    await pause(Math.max(GATHER.ms, nextSnapshotAt - performance.now()));
    await pieces.prepare();
    const began = performance.now();
    const sockets = [...newcomers].filter(({ connected }) => connected);
    newcomers.clear();
    if (sockets.length === 0) return;
    // In one go with joining `LIVE`, so that the next change follows the snapshot.
    const them = io.to(sockets.map(({ id }) => id));
    them.emit('snapshot', new WrittenJson(pieces.snapshot()) as never);
    them.emit('heartbeat', beat());
    for (const socket of sockets) void socket.join(LIVE);
    nextSnapshotAt = performance.now() + GATHER.timesCost * (performance.now() - began);
  }
  station.subscribe((change) => io.to(LIVE).emit('change', change));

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
    io.to(LIVE).emit('heartbeat', beat());
  }
  function tellStale(): void {
    for (const [topic, items] of stale) {
      if (items.has(undefined)) io.to(LIVE).emit('stale', topic);
      else for (const item of items) io.to(LIVE).emit('stale', topic, item);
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
