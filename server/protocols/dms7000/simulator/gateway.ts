// What the two simulated gateways share: a DMS7000 network on one side, an ISO 1745 line on the other.

import { Cable } from '../../iso1745/cable';
import { Iso1745Master } from '../../iso1745/master';
import { isTimeTelegram, parseTelegram } from '../telegram';
import type { ControlUnit } from './control-unit';
import { FRAME_BEGIN, FRAME_END, PollRequests } from './polling';
import { ACKNOWLEDGE_FAULT, FAULT_ACKNOWLEDGED } from './section';

/**
 * Data A of the gateway's own faults.
 * - offline: it is cut off from its whole network
 * - network-fault: one of the two CERLOOP lines is down, and telegrams take the other
 */
export const GATEWAY_FAULTS = { offline: '44', 'network-fault': '38', 'power-fault': '3C' };
export type GatewayFault = keyof typeof GATEWAY_FAULTS;
export const FAULTY = '46';
export const NORMAL = '3C';
export const PRESENT = '3900';

export interface GatewayOptions {
  address: number;
  units: ControlUnit[];
  write: (bytes: Buffer) => void;
  responseMs?: number;
  /** Between a CK1142's presence telegrams. */
  presenceIntervalMs?: number;
}

export abstract class SimulatedGateway {
  readonly address: number;
  readonly cable = new Cable();
  readonly link: Iso1745Master;
  readonly faults = new Set<GatewayFault>();
  /** The addresses of the units that have left the network. What they send is lost. */
  readonly offline = new Set<number>();
  /** Sees each telegram that the gateway takes from the station, or queues for it. */
  onTraffic: ((direction: 'in' | 'out', telegram: string) => void) | undefined;
  protected readonly units: ControlUnit[];
  private readonly polls = new PollRequests();

  constructor(
    { address, units, write, responseMs }: GatewayOptions,
    /** In telegrams (3.5.1 of either manual). */
    readonly capacity: number,
  ) {
    this.address = address;
    this.units = units;
    this.link = new Iso1745Master({
      write: (unit) => {
        const bytes = this.cable.toStation(unit);
        if (bytes) write(bytes);
      },
      responseMs,
      capacity,
      onTelegram: (telegram) => this.route(telegram),
    });
    for (const unit of units) {
      unit.connect((telegram) => {
        if (this.reaches(unit)) this.send(telegram);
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
    const arrived = this.cable.toGateway(bytes);
    if (arrived) this.link.receive(arrived);
  }

  send(telegram: string): void {
    if (this.link.up) this.onTraffic?.('out', telegram);
    this.link.send(telegram);
  }

  /** Pushes out whatever waits in the buffer, with telegrams that change nothing. */
  overflow(): void {
    for (let sent = 0; sent < this.capacity; sent++) this.link.send(basicMessage(this.address, PRESENT, 'N'));
  }

  setFault(fault: GatewayFault, present: boolean): void {
    if (present === this.faults.has(fault)) return;
    if (present) this.faults.add(fault);
    else this.faults.delete(fault);
    this.report(GATEWAY_FAULTS[fault] + (present ? FAULTY : NORMAL));
  }

  setUnitOnline(address: number, online: boolean): void {
    const unit = this.units.find((candidate) => candidate.address === address);
    if (!unit) throw new RangeError(`No unit ${address}`);
    if (online !== this.offline.has(address)) return;
    if (online) this.offline.delete(address);
    else this.offline.add(address);
    this.presenceChanged(unit, online);
  }

  /** What a poll of the gateway would list. */
  standing(): string[] {
    return [...this.faults].map((fault) => basicMessage(this.address, GATEWAY_FAULTS[fault] + FAULTY));
  }

  protected abstract presenceChanged(unit: ControlUnit, online: boolean): void;

  protected reaches(unit: ControlUnit): boolean {
    return !this.faults.has('offline') && !this.offline.has(unit.address);
  }

  private route(text: string): void {
    this.onTraffic?.('in', text);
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
    for (const message of this.standing()) this.send(message);
    this.report(FRAME_END);
  }

  private report(data: string): void {
    this.send(basicMessage(this.address, data));
  }
}

export function basicMessage(unit: number, data: string, separator = 'M'): string {
  return `Z${String(unit).padStart(3, '0')}0000${separator}${data}`;
}
