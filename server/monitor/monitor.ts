// Listens in on one link, all the time, so that a fault can be looked at after it has happened. It never writes.

import type { Logger } from 'pino';
import { LINK_ERRORS, type Direction, type LinkError } from '@/lib/model/frame';
import type { Text } from '@/lib/model/text';
import { english } from '@/lib/words/text';
import type { Frame, Framer } from '../protocols/framer';
import { protocolOf } from '../protocols/registry';
import type { LinkSettings } from '../protocols/settings';
import type { Stream, StreamListener } from '../transports/stream';
import type { Traffic } from '../transports/traffic';
import type { Transports } from '../transports/transports';
import { TrafficBuffer } from './traffic-buffer';

const FRAMES_KEPT = 200;
const NO_BYTES = Buffer.alloc(0);

export interface SeenFrame extends Frame {
  id: number;
  /** By `performance.now()`, which does not jump when the clock is set. */
  at: number;
  direction: Direction | null;
}

export class LinkMonitor {
  readonly since = new Date().toISOString();
  readonly traffic = new TrafficBuffer();
  readonly bytes = { in: 0, out: 0 };
  readonly errors = Object.fromEntries(LINK_ERRORS.map((error) => [error, 0])) as Record<LinkError, number>;
  private isConnected = false;
  /** When bytes last came, by `performance.now()`. */
  heardAt = 0;
  private readonly framer: Framer;
  private readonly latest: SeenFrame[] = [];
  private readonly notable: SeenFrame[] = [];
  private frameCount = 0;

  constructor(
    readonly link: LinkSettings,
    private readonly log?: Logger,
  ) {
    this.framer = protocolOf(link).createFramer(link);
  }

  /** The same transports, with this monitor listening in. */
  tap({ openStream, openDatagrams, openRegisters }: Transports): Transports {
    return {
      openStream: (endpoint, listener) => this.tapped(listener, (own) => openStream(endpoint, own)),
      openDatagrams: (settings, listener) => this.tapped(listener, (own) => openDatagrams(settings, own)),
      openRegisters: (settings, listener) =>
        openRegisters(settings, {
          ...listener,
          ...this.connectionEvents(listener),
          traffic: (direction, bytes) => this.record(direction, bytes),
        }),
    };
  }

  /** The driver has given the link up. A lost connection is counted as such already. */
  dropped(cause: Text): void {
    if (this.isConnected) this.mark('dropped', cause, 'dropped');
  }

  /** Newest first. */
  frames(withRoutine: boolean): SeenFrame[] {
    this.flushIfQuiet();
    return (withRoutine ? this.latest : this.notable).toReversed();
  }

  private tapped(listener: StreamListener, open: (listener: StreamListener) => Stream): Stream {
    const stream = open({
      ...this.connectionEvents(listener),
      data: (bytes) => {
        this.record('in', bytes);
        listener.data(bytes);
      },
    });
    return {
      write: (bytes) => {
        stream.write(bytes);
        if (this.isConnected) this.record('out', bytes);
      },
      close: () => stream.close(),
    };
  }

  private connectionEvents(listener: Omit<StreamListener, 'data'>): Required<Omit<StreamListener, 'data'>> {
    return {
      opened: () => {
        this.isConnected = true;
        this.record('opened', NO_BYTES);
        listener.opened?.();
      },
      lost: (cause) => {
        this.isConnected = false;
        this.record('lost', Buffer.from(english(cause)), cause);
        listener.lost(cause);
      },
    };
  }

  /** Never throws, so that a fault in a framer cannot keep bytes from the driver. */
  private record(type: Traffic['type'], bytes: Buffer, cause?: Text): void {
    try {
      const at = performance.now();
      this.traffic.add({ at, type, bytes });
      if (type === 'opened' || type === 'lost') {
        this.keep(this.framer.flush(), 'in', this.heardAt);
        return type === 'lost' ? this.mark(type, cause, 'connection') : this.mark(type);
      }
      this.flushIfQuiet();
      if (type === 'in') this.heardAt = at;
      this.bytes[type] += bytes.length;
      this.keep(this.framer.push(type, bytes), type, at);
    } catch (error) {
      this.log?.debug({ err: error }, 'The monitor could not read the line');
    }
  }

  private flushIfQuiet(): void {
    if (performance.now() - this.heardAt > this.framer.patienceMs) this.keep(this.framer.flush(), 'in', this.heardAt);
  }

  private mark(kind: 'opened' | 'lost' | 'dropped', cause?: Text, error?: LinkError): void {
    const meaning = { kind, text: cause && english(cause), textCode: cause };
    this.keep([{ bytes: NO_BYTES, routine: false, error, meaning: () => meaning }], null, performance.now());
  }

  private keep(frames: Frame[], direction: Direction | null, at: number): void {
    for (const frame of frames) {
      const seen = { ...frame, id: ++this.frameCount, at, direction };
      if (frame.error) this.errors[frame.error]++;
      for (const list of frame.routine ? [this.latest] : [this.latest, this.notable]) {
        if (list.push(seen) > FRAMES_KEPT) list.shift();
      }
    }
  }
}

/** The time that the clock, as it is set now, showed at a `performance.now()`. */
export function clockAt(at: number): string {
  return new Date(Math.round(Date.now() - performance.now() + at)).toISOString();
}
