// The console's line to the station. The picture counts as live only while heartbeats keep proving it.

import { io, type Socket } from 'socket.io-client';
import { HEARTBEAT_MS, TOPICS, type Heartbeat, type ServerMessages, type Topic } from '../api/socket';
import { loudestOf } from '../model/event';
import type { Snapshot } from '../model/live';
import { Pacer } from './pacer';
import { NO_PICTURE, Picture } from './picture';

const SILENCE_MS = 2.5 * HEARTBEAT_MS;
/** A line that still delivers, but this far behind, shows the past. */
const LAG_MS = 2000;
/** Two clocks run apart by far less than this from one heartbeat to the next. */
const DRIFT_MS = 1;
const ATTEMPT_MS = 5000;
/** A flood's snapshot is large, and the network may be slow. */
const SNAPSHOT_MS = 20_000;
const RETRY_MS = 1000;
const WAKE_CHECK_MS = 250;

export interface Live extends Snapshot {
  status: 'connecting' | 'live' | 'lost';
  /** By the station's clock, when it was last heard. */
  lostAt: number | null;
}

export const CONNECTING: Live = { ...NO_PICTURE, status: 'connecting', lostAt: null };

export class Connection {
  private picture = new Picture(NO_PICTURE);
  private status: Live['status'] = 'connecting';
  private drawn = CONNECTING;
  private readonly pacer = new Pacer(() => this.draw());
  private socket: Socket<ServerMessages> | undefined;
  private readonly listeners = new Set<() => void>();
  private watchdog: ReturnType<typeof setTimeout> | undefined;
  private clockOffset = 0;
  /** By this device's clock. */
  private heardAt = Date.now();
  /** The station's uptime less ours, for the quickest heartbeat on this socket. */
  private bestLead = -Infinity;

  /** `doubt` hears of what has to be fetched again: the session too, when the station no longer knows this browser. */
  constructor(private readonly doubt: (topic: Topic, item?: string) => void) {}

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly current = (): Live => this.drawn;

  /** By the station's clock: a tablet's own may be wrong. */
  readonly now = (): number => Date.now() + this.clockOffset;

  /** Timers stand still while a tablet sleeps, and what waits in the socket afterwards is old. The calendar goes on. */
  readonly isLive = (): boolean => {
    if (this.status === 'live' && Date.now() - this.heardAt > SILENCE_MS) this.lose(0);
    return this.status === 'live';
  };

  /** Returns what stops it. */
  start(): () => void {
    this.open();
    const wakeCheck = setInterval(this.isLive, WAKE_CHECK_MS);
    return () => {
      clearInterval(wakeCheck);
      this.close();
    };
  }

  private open(): void {
    const socket: Socket<ServerMessages> = io({
      transports: ['websocket', 'polling'],
      tryAllTransports: true,
      reconnection: false,
      forceNew: true,
    });
    this.socket = socket;
    this.bestLead = -Infinity;
    this.expectWithin(ATTEMPT_MS);
    socket.on('connect', () => this.expectWithin(SNAPSHOT_MS));
    socket.on('snapshot', (snapshot) => {
      this.picture = new Picture(snapshot);
      this.status = 'live';
      this.heard();
      this.draw();
      // Anything may have changed since the last socket, this user's role too.
      for (const topic of TOPICS) this.doubt(topic);
    });
    socket.on('change', (change) => {
      if (!this.isLive()) return;
      if (!this.picture.apply(change)) return this.lose(0);
      this.heard();
      this.pacer.changed(loudestOf(change.events));
    });
    socket.on('heartbeat', (heartbeat) => this.isLive() && this.beat(heartbeat));
    socket.on('stale', this.doubt);
    socket.on('disconnect', (reason) => {
      if (reason !== 'io server disconnect') return this.lose(RETRY_MS);
      // The user's rights have changed, and the station is well. It is lost only if `SILENCE_MS` passes.
      this.doubt('session');
      this.close();
      this.open();
    });
    socket.on('connect_error', (error: Error & { data?: { code?: string } }) => {
      if (error.data?.code === 'no-identity') this.doubt('session');
      this.lose(RETRY_MS);
    });
  }

  private close(): void {
    clearTimeout(this.watchdog);
    this.socket?.off().disconnect();
    this.socket = undefined;
  }

  private beat({ seq, now, uptime }: Heartbeat): void {
    const lead = uptime - performance.now();
    this.bestLead = Math.max(this.bestLead - DRIFT_MS, lead);
    if (seq !== this.picture.seq || this.bestLead - lead > LAG_MS) return this.lose(0);
    this.clockOffset = Date.parse(now) - Date.now();
    this.heard();
    this.pacer.catchUp();
  }

  private heard(): void {
    this.heardAt = Date.now();
    this.expectWithin(SILENCE_MS);
  }

  private expectWithin(ms: number): void {
    clearTimeout(this.watchdog);
    this.watchdog = setTimeout(() => this.lose(0), ms);
  }

  private lose(retryMs: number): void {
    this.close();
    this.watchdog = setTimeout(() => this.open(), retryMs);
    if (this.status === 'lost') return;
    this.status = 'lost';
    this.draw();
  }

  private draw(): void {
    const { status } = this;
    this.drawn = {
      ...this.picture.snapshot(),
      status,
      lostAt: status === 'lost' ? this.heardAt + this.clockOffset : null,
    };
    for (const listener of this.listeners) listener();
  }
}
