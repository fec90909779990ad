// The gateway's side of an ISO 1745 link (MK7022 manual, 3.4).
//
// - One side has the turn. A unit that does not fit the state is ignored and does not hold off the timeout.
// - The state changes before the bytes leave, and inputs are handled one at a time, so a peer may answer from
//   inside `write`.
// - Just after a UBT, an EOT means "end of telegram". So a restart always follows a whole response timeout.

import { Decoder, encode, type Received, type Unit } from './codec';

const RESTART_INTERVAL_MS = 1000;
const UBL_DELAY_MS = 250;
const REPEATS = 3;
const DEFAULT_RESPONSE_MS = 15_000;

type State =
  | 'stopped'
  | 'awaiting-link'
  | 'holding-turn'
  | 'awaiting-peer'
  | 'awaiting-enq-answer'
  | 'awaiting-ubt-answer'
  | 'awaiting-eot-answer'
  | 'awaiting-ubt'
  | 'awaiting-eot'
  | 'awaiting-restart';

export interface MasterOptions {
  write: (bytes: Buffer) => void;
  onTelegram: (telegram: string) => void;
  /** How many telegrams may wait. One more overwrites the oldest. */
  capacity: number;
  responseMs?: number;
}

export class Iso1745Master {
  /** To misbehave: how many of the peer's next good telegram blocks, and of its next ENQs, get a NAK. */
  blocksToRefuse = 0;
  enquiriesToDeny = 0;
  private state: State = 'stopped';
  private linkUp = false;
  private decoder = new Decoder();
  private waiting: string[] = [];
  /** What a NAK would ask for again. */
  private repeatable: { unit: Unit; repeats: number } | undefined;
  private lastReceived: string | undefined;
  /** Our ENQ was refused, so the peer's UBL must come before the next. */
  private refused = false;
  private stoppedMidTelegram = false;
  private stateTimer: NodeJS.Timeout | undefined;
  private blockTimer: NodeJS.Timeout | undefined;
  private readonly inputs: (() => void)[] = [];
  private busy = false;

  constructor(private readonly options: MasterOptions) {}

  /** Whether a UBL has gone each way since the last restart. */
  get up(): boolean {
    return this.linkUp;
  }

  start(): void {
    this.inTurn(() => {
      if (this.state !== 'stopped') return;
      if (this.stoppedMidTelegram) this.expect('awaiting-restart');
      else this.restart();
    });
  }

  stop(): void {
    if (this.state === 'stopped') return;
    this.stoppedMidTelegram = ['awaiting-ubt-answer', 'awaiting-restart'].includes(this.state);
    this.state = 'stopped';
    this.inputs.length = 0;
    clearTimeout(this.stateTimer);
    this.dropLink();
  }

  /** Queues a telegram. While the link is down it is lost, as the buffers are cleared (3.5.1). */
  send(telegram: string): void {
    if (!this.linkUp) return;
    if (this.waiting.push(telegram) > this.options.capacity) this.waiting.shift();
    this.inTurn(() => {
      if (this.state === 'holding-turn' && this.mayEnquire) this.enquire();
    });
  }

  receive(bytes: Uint8Array): void {
    if (this.state === 'stopped') return;
    const units = this.decoder.push(bytes);
    clearTimeout(this.blockTimer);
    const patienceMs = this.decoder.patienceMs;
    if (patienceMs !== undefined) this.blockTimer = setTimeout(() => this.giveUpBlock(), patienceMs);
    this.inTurn(...units.map((unit) => () => this.handle(unit)));
  }

  private giveUpBlock(): void {
    const unit = this.decoder.flush();
    if (unit) this.inTurn(() => this.handle(unit));
  }

  private inTurn(...inputs: (() => void)[]): void {
    this.inputs.push(...inputs);
    if (this.busy) return;
    this.busy = true;
    try {
      for (let input = this.inputs.shift(); input; input = this.inputs.shift()) input();
    } finally {
      this.busy = false;
    }
  }

  private handle(unit: Received): void {
    if (unit.type === 'damaged') return this.refuseBlock();
    if (unit.type === 'NAK' && this.repeatable) return this.repeat(this.repeatable);
    if (unit.type === 'UBT') return this.acceptTelegram(unit.telegram);

    switch (`${this.state} ${unit.type}` as const) {
      case 'awaiting-link ACK':
      case 'awaiting-eot-answer ACK':
        return this.takeTurn();
      case 'awaiting-peer UBL':
        this.linkUp = true;
        this.refused = false;
        return this.takeTurn();
      case 'awaiting-peer ENQ':
      case 'awaiting-eot-answer ENQ':
        if (this.enquiriesToDeny === 0) return this.answer('ACK', 'awaiting-ubt');
        this.enquiriesToDeny--;
        return this.answer('NAK', 'awaiting-peer');
      case 'awaiting-enq-answer ACK':
        return this.sendOldest();
      case 'awaiting-enq-answer NAK':
        this.refused = true;
        return this.takeTurn();
      case 'awaiting-ubt-answer ACK':
        return this.transmit({ type: 'EOT' }, 'awaiting-eot-answer');
      case 'awaiting-eot EOT':
        return this.mayEnquire ? this.enquire() : this.answer('ACK', 'awaiting-peer');
      default:
        return;
    }
  }

  private get mayEnquire(): boolean {
    return this.waiting.length > 0 && !this.refused;
  }

  private takeTurn(): void {
    if (this.mayEnquire) return this.enquire();
    this.enter('holding-turn', UBL_DELAY_MS, () => this.transmit({ type: 'UBL' }, 'awaiting-peer'));
  }

  private enquire(): void {
    this.answer('ENQ', 'awaiting-enq-answer');
  }

  private sendOldest(): void {
    const telegram = this.waiting.shift();
    if (telegram !== undefined) this.transmit({ type: 'UBT', telegram }, 'awaiting-ubt-answer');
  }

  private acceptTelegram(telegram: string): void {
    const isNew = this.state === 'awaiting-ubt';
    const isRepeat = this.state === 'awaiting-eot' && telegram === this.lastReceived;
    if (!isNew && !isRepeat) return;
    if (isNew && this.blocksToRefuse > 0) {
      this.blocksToRefuse--;
      return this.answer('NAK', 'awaiting-ubt');
    }
    this.lastReceived = telegram;
    this.answer('ACK', 'awaiting-eot');
    if (isNew) this.options.onTelegram(telegram);
  }

  private refuseBlock(): void {
    const peerHasTurn = ['awaiting-peer', 'awaiting-ubt', 'awaiting-eot'].includes(this.state);
    if (peerHasTurn) this.options.write(encode({ type: 'NAK' }));
  }

  private repeat({ unit, repeats }: { unit: Unit; repeats: number }): void {
    if (repeats < REPEATS) return this.transmit(unit, this.state, repeats + 1);
    this.dropLink();
    this.expect('awaiting-restart');
  }

  /** Sends a unit that a NAK brings again. */
  private transmit(unit: Unit, next: State, repeats = 0): void {
    this.expect(next);
    this.repeatable = { unit, repeats };
    this.options.write(encode(unit));
  }

  private answer(type: 'ACK' | 'ENQ' | 'NAK', next: State): void {
    this.expect(next);
    this.options.write(encode({ type }));
  }

  private expect(state: State): void {
    this.enter(state, this.options.responseMs ?? DEFAULT_RESPONSE_MS, () => this.restart());
  }

  private restart(): void {
    this.dropLink();
    this.enter('awaiting-link', RESTART_INTERVAL_MS, () => this.restart());
    this.options.write(encode({ type: 'EOT' }));
  }

  private enter(state: State, timeoutMs: number, onTimeout: () => void): void {
    this.state = state;
    this.repeatable = undefined;
    clearTimeout(this.stateTimer);
    this.stateTimer = setTimeout(() => this.inTurn(onTimeout), timeoutMs);
  }

  private dropLink(): void {
    this.linkUp = false;
    this.refused = false;
    this.waiting = [];
    this.decoder = new Decoder();
    clearTimeout(this.blockTimer);
  }
}
