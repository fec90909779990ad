import type { DriverHost, Timer } from '../../driver';
import { PACKET_NUMBERS, type Outgoing } from './packet';

const RETRIES = 5;

export interface Transmission {
  /** A newer transmission with the same `subject` replaces this one. */
  subject: string;
  body: Outgoing;
  /** Set only for the codes that are safe to send twice. It is asked before each copy. */
  mayRepeat?: () => boolean;
  acknowledged?: () => void;
}

interface Awaited extends Transmission {
  number: number;
  retries: number;
  timer: Timer;
}

/** Numbers our packets, and waits for the panel's acknowledgements. */
export class Sender {
  private readonly awaited = new Map<string, Awaited>();
  private number = PACKET_NUMBERS - 1;

  constructor(
    private readonly host: DriverHost,
    private readonly responseMs: number,
    private readonly write: (number: number, body: Outgoing) => void,
  ) {}

  /** For a packet that needs no answer. */
  post(body: Outgoing): void {
    this.write(this.nextNumber(), body);
  }

  send(transmission: Transmission): void {
    this.drop(this.awaited.get(transmission.subject));
    const awaited: Awaited = {
      ...transmission,
      number: this.nextNumber(),
      retries: 0,
      timer: this.host.timer(() => this.retry(awaited)),
    };
    this.awaited.set(transmission.subject, awaited);
    this.transmit(awaited);
  }

  acknowledge(number: number): void {
    const awaited = [...this.awaited.values()].find((each) => each.number === number);
    this.drop(awaited);
    awaited?.acknowledged?.();
  }

  private transmit(awaited: Awaited): void {
    awaited.timer.start(this.responseMs);
    this.write(awaited.number, awaited.body);
  }

  private retry(awaited: Awaited): void {
    if (awaited.retries++ < RETRIES && awaited.mayRepeat?.()) this.transmit(awaited);
    else this.drop(awaited);
  }

  private drop(awaited: Awaited | undefined): void {
    awaited?.timer.stop();
    if (awaited) this.awaited.delete(awaited.subject);
  }

  /** Skips the numbers that await an answer. If all do, the oldest is given up. */
  private nextNumber(): number {
    if (this.awaited.size >= PACKET_NUMBERS) this.drop(this.awaited.values().next().value);
    const taken = new Set([...this.awaited.values()].map(({ number }) => number));
    do this.number = (this.number + 1) % PACKET_NUMBERS;
    while (taken.has(this.number));
    return this.number;
  }
}
