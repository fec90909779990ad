// An MK7022 gateway between a DMS7000 network and an ISO 1745 line. Clause numbers are those of its own manual.

import { Iso1745Master } from '../../iso1745/master';
import { isTimeTelegram, parseTelegram } from '../telegram';
import { FRAME_BEGIN, FRAME_END, PollRequests } from './polling';
import { ACKNOWLEDGE_FAULT, FAULT_ACKNOWLEDGED } from './section';

/** 3.5.1 */
const BUFFER_TELEGRAMS = 100;
const DATA_LINE = '44';
const DATA_NETWORK = '38';
const FAULTY = '46';
const NORMAL = '3C';

/** A control unit on the gateway's network. */
export interface NetworkUnit {
  readonly address: number;
  /** Tells the unit where its telegrams go. */
  connect(send: (telegram: string) => void): void;
  receive(telegram: string): void;
}

export interface Mk7022Options {
  address: number;
  units: NetworkUnit[];
  write: (bytes: Buffer) => void;
  responseMs?: number;
}

export class SimulatedMk7022 {
  private readonly address: number;
  private readonly units: NetworkUnit[];
  private readonly link: Iso1745Master;
  private readonly polls = new PollRequests();
  /** The gateway's own faults, by data A. */
  private readonly faults = new Set<string>();
  private readonly offline = new Set<number>();

  constructor({ address, units, write, responseMs }: Mk7022Options) {
    this.address = address;
    this.units = units;
    this.link = new Iso1745Master({
      write,
      responseMs,
      capacity: BUFFER_TELEGRAMS,
      onTelegram: (telegram) => this.route(telegram),
    });
    for (const unit of units) {
      unit.connect((telegram) => {
        if (this.reaches(unit)) this.link.send(telegram);
      });
    }
  }

  get linkUp(): boolean {
    return this.link.up;
  }

  start(): void {
    this.link.start();
  }

  /** Stops the link. The units run on. */
  stop(): void {
    this.link.stop();
  }

  receive(bytes: Uint8Array): void {
    this.link.receive(bytes);
  }

  /** The gateway is cut off from its whole network (3.5.3). */
  setDataLineFault(present: boolean): void {
    this.setFault(DATA_LINE, present);
  }

  /** One of the two CERLOOP lines is down, and telegrams take the other (3.5.3). */
  setNetworkFault(present: boolean): void {
    this.setFault(DATA_NETWORK, present);
  }

  /** A unit's presence telegrams have stopped, or come again (3.5.4). What it sends while offline is lost. */
  setUnitOnline(address: number, online: boolean): void {
    if (!this.units.some((unit) => unit.address === address)) throw new RangeError(`No unit ${address}`);
    if (online !== this.offline.has(address)) return;
    if (online) this.offline.delete(address);
    else this.offline.add(address);
    this.link.send(basicMessage(address, DATA_LINE + (online ? NORMAL : FAULTY)));
  }

  /** What a poll of the gateway would list (3.5.5). */
  standing(): string[] {
    return [
      ...[...this.faults].map((dataA) => basicMessage(this.address, dataA + FAULTY)),
      ...[...this.offline].map((unit) => basicMessage(unit, DATA_LINE + FAULTY)),
    ];
  }

  private setFault(dataA: string, present: boolean): void {
    if (present === this.faults.has(dataA)) return;
    if (present) this.faults.add(dataA);
    else this.faults.delete(dataA);
    this.report(dataA + (present ? FAULTY : NORMAL));
  }

  private reaches(unit: NetworkUnit): boolean {
    return !this.faults.has(DATA_LINE) && !this.offline.has(unit.address);
  }

  private route(text: string): void {
    const telegram = parseTelegram(text);
    const addressee = Number(telegram?.unit);
    for (const unit of this.units) {
      if (this.reaches(unit) && (unit.address === addressee || isTimeTelegram(text))) unit.receive(text);
    }
    if (!telegram || addressee !== this.address) return;
    const { sector, adf1, adf2, separator, dataA, dataB } = telegram;
    if (sector + adf1 + adf2 + separator !== 'Z0000R') return;
    if (dataB === ACKNOWLEDGE_FAULT) this.report(FAULT_ACKNOWLEDGED);
    if (!this.polls.take(sector, dataA + dataB)) return;
    this.report(FRAME_BEGIN);
    for (const message of this.standing()) this.link.send(message);
    this.report(FRAME_END);
  }

  private report(data: string): void {
    this.link.send(basicMessage(this.address, data));
  }
}

function basicMessage(unit: number, data: string): string {
  return `Z${String(unit).padStart(3, '0')}0000M${data}`;
}
