// The remote system's side of the link (MK7022 manual, 3.4), as a state machine with no clock of its own.
//
// Invariants:
// - The gateway is master. While the link is down, only its EOT gets an answer.
// - One side has the turn. Ours are `pause`, `grant`, `telegram-ack` and `eot-ack`.
// - A telegram is ACKed only after the `stored` input.
// - A telegram is taken from the outbox as it is written, never sooner, so a stale one cannot leave.

import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import type { Received, Unit } from './codec';

/** TB2 */
const PAUSE_MS = 250;
/** W3 */
const REPEATS = 3;
/** The EOT that ends a telegram comes at once (TA3). A later one is a master that missed our ACK and restarts. */
const PROMPT_EOT_MS = 3000;

/** Each state is named for what it awaits. */
export type Awaiting =
  'restart' | 'master' | 'pause' | 'telegram' | 'storage' | 'eot' | 'grant' | 'telegram-ack' | 'eot-ack';

export type Input = Received | { type: 'timeout' | 'stored' | 'queued' } | { type: 'lost'; cause: Text };

export type Effect =
  | { type: 'send'; unit: Unit }
  /** Replaces the one timer. Null stops it. */
  | { type: 'wait'; ms: number | null }
  | { type: 'store'; telegram: string }
  /** The master has ACKed our telegram. */
  | { type: 'delivered' }
  /** The master had the chance to send and had nothing: its buffer is empty. */
  | { type: 'drained' }
  /** The master broke off a telegram. It may have restarted, and cleared its buffer, with an EOT that was garbled. */
  | { type: 'slipped' }
  | { type: 'up' }
  | { type: 'down'; cause: Text };

export interface Outbox {
  waiting(): boolean;
  /** Once the master has said ACK to our ENQ there is no way back, so this must return some telegram. */
  take(): string;
  /** The telegram last taken, or a harmless one if that may no longer leave. */
  repeat(): string;
}

export class Link {
  awaiting: Awaiting = 'restart';
  private up = false;
  private denied = false;
  /** A master takes our NAK to a garbled ENQ for a denial, and holds its telegrams back until our next UBL. */
  private mayHaveDeniedMaster = false;
  private lastSent: Unit | undefined;
  private lastReceived = '';
  private repeats = 0;

  constructor(
    private readonly outbox: Outbox,
    private readonly responseMs: number,
  ) {}

  handle(input: Input): Effect[] {
    if (this.awaiting === 'restart' && input.type !== 'EOT') return [];
    switch (input.type) {
      case 'EOT':
        return this.awaiting === 'eot' ? this.afterMastersTelegram() : this.restart();
      case 'UBL':
        return this.afterUbl();
      case 'ENQ':
        this.mayHaveDeniedMaster = false;
        return this.send({ type: 'ACK' }, 'telegram');
      case 'UBT':
        return this.receive(input.telegram);
      case 'ACK':
        return this.accepted();
      case 'NAK':
        return this.refused();
      case 'damaged':
        return this.refuseBlock();
      case 'stored':
        return this.awaiting === 'storage' ? this.acknowledgeTelegram() : [];
      case 'queued':
        return this.awaiting === 'pause' && this.mayAsk() ? this.send({ type: 'ENQ' }, 'grant') : [];
      case 'timeout':
        return this.timeout();
      case 'lost':
        return this.down(input.cause);
    }
  }

  private restart(): Effect[] {
    return [...this.down(text('cerberus.link-restarted')), ...this.send({ type: 'ACK' }, 'master')];
  }

  private afterUbl(): Effect[] {
    const slipped = ['telegram', 'storage', 'eot'].includes(this.awaiting);
    // A master that has restarted needs our UBL before any telegram, as after a denial.
    this.denied = slipped;
    const effects = [...this.drained(), ...this.takeTurn()];
    return slipped ? [{ type: 'slipped' }, ...effects] : effects;
  }

  private drained(): Effect[] {
    return this.mayHaveDeniedMaster ? [] : [{ type: 'drained' }];
  }

  private refuseBlock(): Effect[] {
    if (!this.mastersTurn()) return [];
    this.mayHaveDeniedMaster ||= this.awaiting === 'master';
    return [{ type: 'send', unit: { type: 'NAK' } }];
  }

  private afterMastersTelegram(): Effect[] {
    return this.mayAsk() ? this.send({ type: 'ENQ' }, 'grant') : this.send({ type: 'ACK' }, 'master');
  }

  private takeTurn(): Effect[] {
    return this.mayAsk() ? this.send({ type: 'ENQ' }, 'grant') : this.await('pause', PAUSE_MS);
  }

  /** A good block is taken in any state: it may be an alarm whose ENQ was lost. */
  private receive(telegram: string): Effect[] {
    if (telegram === this.lastReceived && this.awaiting === 'eot') return this.acknowledgeTelegram();
    if (telegram === this.lastReceived && this.awaiting === 'storage') return [];
    this.lastReceived = telegram;
    return [...this.await('storage', null), { type: 'store', telegram }];
  }

  private acknowledgeTelegram(): Effect[] {
    return this.send({ type: 'ACK' }, 'eot', this.promptEotMs());
  }

  private accepted(): Effect[] {
    switch (this.awaiting) {
      case 'grant':
        return this.send({ type: 'UBT', telegram: this.outbox.take() }, 'telegram-ack');
      case 'telegram-ack':
        return [...this.send({ type: 'EOT' }, 'eot-ack'), { type: 'delivered' }];
      case 'eot-ack':
        return [...this.drained(), ...this.takeTurn()];
      default:
        return [];
    }
  }

  private refused(): Effect[] {
    if (this.awaiting === 'grant') {
      this.denied = true;
      return this.send({ type: 'UBL' }, 'master');
    }
    const last = this.lastSent;
    const awaitsAnswer = this.awaiting === 'telegram-ack' || this.awaiting === 'eot-ack' || this.awaiting === 'master';
    if (!last || !awaitsAnswer || last.type === 'ACK') return [];
    if (this.repeats++ === REPEATS) return this.down(text('cerberus.transmission-refused', { n: REPEATS + 1 }));
    const unit: Unit = last.type === 'UBT' ? { type: 'UBT', telegram: this.outbox.repeat() } : last;
    return [{ type: 'send', unit }, ...this.await(this.awaiting, this.responseMs)];
  }

  private timeout(): Effect[] {
    if (this.awaiting === 'eot') return this.await('master', this.responseMs - this.promptEotMs());
    if (this.awaiting !== 'pause') return this.down(text('cerberus.no-answer', { seconds: this.responseMs / 1000 }));
    this.mayHaveDeniedMaster = false;
    const effects = this.send({ type: 'UBL' }, 'master');
    if (this.up) return effects;
    this.up = true;
    return [...effects, { type: 'up' }];
  }

  private down(cause: Text): Effect[] {
    const wasUp = this.up;
    this.up = this.denied = false;
    const effects = this.await('restart', null);
    return wasUp ? [...effects, { type: 'down', cause }] : effects;
  }

  private send(unit: Unit, next: Awaiting, ms = this.responseMs): Effect[] {
    this.lastSent = unit;
    this.repeats = 0;
    return [{ type: 'send', unit }, ...this.await(next, ms)];
  }

  private await(next: Awaiting, ms: number | null): Effect[] {
    this.awaiting = next;
    return [{ type: 'wait', ms }];
  }

  private mayAsk(): boolean {
    return this.up && !this.denied && this.outbox.waiting();
  }

  private mastersTurn(): boolean {
    return this.awaiting === 'master' || this.awaiting === 'telegram' || this.awaiting === 'eot';
  }

  private promptEotMs(): number {
    return Math.min(PROMPT_EOT_MS, this.responseMs / 2);
  }
}
