import type { Text } from '@/lib/model/text';
import type { Endpoint, Stream } from '../../transports/stream';
import type { DriverHost, Timer } from '../driver';
import { Decoder, encode } from './codec';
import { Link, type Effect, type Input, type Outbox } from './link';

export interface SessionListener {
  /** The telegram is ACKed when `stored` is called. */
  telegram(text: string, stored: () => void): void;
  delivered(): void;
  drained(): void;
  slipped(): void;
  up(): void;
  /** Also called for each failed attempt at a connection. */
  down(cause: Text): void;
}

/** Runs the link's state machine on a stream and a clock. */
export class Session {
  private readonly link: Link;
  private readonly decoder = new Decoder();
  private readonly linkTimer: Timer;
  private readonly blockTimer: Timer;
  private readonly inputs: Input[] = [];
  private stream: Stream | undefined;
  private telegrams = 0;

  constructor(
    private readonly host: DriverHost,
    private readonly listener: SessionListener,
    outbox: Outbox,
    responseMs: number,
  ) {
    this.link = new Link(outbox, responseMs);
    this.linkTimer = host.timer(() => this.feed({ type: 'timeout' }));
    this.blockTimer = host.timer(() => {
      const damaged = this.decoder.flush();
      if (damaged) this.feed(damaged);
    });
  }

  start(endpoint: Endpoint): void {
    this.stream = this.host.openStream(endpoint, {
      data: (bytes) => this.receive(bytes),
      lost: (cause) => {
        this.decoder.flush();
        this.feed({ type: 'lost', cause });
        this.listener.down(cause);
      },
    });
  }

  /** Tells the link that the outbox has something new. */
  wake(): void {
    this.feed({ type: 'queued' });
  }

  private receive(bytes: Buffer): void {
    for (const unit of this.decoder.push(bytes)) {
      this.host.log.trace({ unit }, 'received');
      this.feed(unit);
    }
    const { patienceMs } = this.decoder;
    if (patienceMs === undefined) this.blockTimer.stop();
    else this.blockTimer.start(patienceMs);
  }

  /** An input that an effect causes waits until all effects of the one before are done. */
  private feed(input: Input): void {
    if (this.inputs.push(input) > 1) return;
    for (const next of this.inputs) {
      for (const effect of this.link.handle(next)) this.perform(effect);
    }
    this.inputs.length = 0;
  }

  private perform(effect: Effect): void {
    switch (effect.type) {
      case 'send':
        this.host.log.trace({ unit: effect.unit }, 'sent');
        return this.stream?.write(encode(effect.unit));
      case 'wait':
        return effect.ms === null ? this.linkTimer.stop() : this.linkTimer.start(effect.ms);
      case 'store': {
        const number = ++this.telegrams;
        return this.listener.telegram(effect.telegram, () => {
          if (number === this.telegrams) this.feed({ type: 'stored' });
        });
      }
      case 'down':
        return this.listener.down(effect.cause);
      default:
        return this.listener[effect.type]();
    }
  }
}
