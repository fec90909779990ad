// The console's line to the station. The picture counts as live only while heartbeats keep proving it.

import { io, type Socket } from 'socket.io-client';
import { HEARTBEAT_MS, type ServerMessages } from '../api/socket';
import type { Snapshot } from '../model/live';
import { applyChange, NO_PICTURE } from './picture';

const SILENCE_MS = 2.5 * HEARTBEAT_MS;
/** For a connection to be made, on a slow network. */
const ATTEMPT_MS = 5000;
const RETRY_MS = 1000;
/** In a flood, the page is drawn this often at most. */
const DRAW_MS = 40;

export interface Live extends Snapshot {
  status: 'connecting' | 'live' | 'lost';
  /** By the station's clock, when it was last heard. */
  lostAt: number | null;
}

export const CONNECTING: Live = { ...NO_PICTURE, status: 'connecting', lostAt: null };

export class Connection {
  private latest = CONNECTING;
  private drawn = CONNECTING;
  private socket: Socket<ServerMessages> | undefined;
  private readonly listeners = new Set<() => void>();
  private watchdog: ReturnType<typeof setTimeout> | undefined;
  private draw: ReturnType<typeof setTimeout> | undefined;
  private clockOffset = 0;
  private lastHeard: number | undefined;

  /** `refused` is called when the station no longer knows this browser. */
  constructor(private readonly refused: () => void) {}

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly current = (): Live => this.drawn;

  /** By the station's clock: a tablet's own may be wrong. */
  now(): number {
    return Date.now() + this.clockOffset;
  }

  open(): void {
    this.close();
    const socket: Socket<ServerMessages> = io({
      transports: ['websocket', 'polling'],
      tryAllTransports: true,
      reconnection: false,
      forceNew: true,
    });
    this.socket = socket;
    this.watchdog = setTimeout(() => this.lose(0), ATTEMPT_MS);
    socket.on('snapshot', (snapshot) => this.accept(snapshot));
    socket.on('change', (change) => this.accept(applyChange(this.latest, change)));
    socket.on('heartbeat', ({ seq, now }) => {
      this.clockOffset = Date.parse(now) - Date.now();
      if (seq === this.latest.seq) this.heard();
      else this.lose(0);
    });
    socket.on('disconnect', (reason) => {
      if (reason === 'io server disconnect') this.refused();
      this.lose(RETRY_MS);
    });
    socket.on('connect_error', (error: Error & { data?: { code?: string } }) => {
      if (error.data?.code === 'no-identity') this.refused();
      this.lose(RETRY_MS);
    });
  }

  close(): void {
    clearTimeout(this.watchdog);
    this.socket?.off().disconnect();
    this.socket = undefined;
  }

  private accept(picture: Snapshot | undefined): void {
    if (!picture) return this.lose(0);
    this.heard();
    this.show({ ...picture, status: 'live', lostAt: null });
  }

  private heard(): void {
    this.lastHeard = this.now();
    clearTimeout(this.watchdog);
    this.watchdog = setTimeout(() => this.lose(0), SILENCE_MS);
  }

  private lose(retryMs: number): void {
    this.close();
    this.watchdog = setTimeout(() => this.open(), retryMs);
    if (this.latest.status !== 'lost')
      this.show({ ...this.latest, status: 'lost', lostAt: this.lastHeard ?? this.now() });
  }

  /** The first change is drawn at once; those on its heels together. */
  private show(live: Live): void {
    this.latest = live;
    if (this.draw !== undefined || this.drawn === live) return;
    this.drawn = live;
    this.draw = setTimeout(() => {
      this.draw = undefined;
      this.show(this.latest);
    }, DRAW_MS);
    for (const listener of this.listeners) listener();
  }
}
