import { text } from '@/lib/words/text';
import { panelFault, type DriverHost, type Observation, type Timer } from '../driver';
import { SYNC_FAULT } from './reconcile';
import type { Unit } from './unit';

const ANSWER_MS = 10_000;
const BUSY_MS = 1000;
const MEMORY_PREFIX = 'answered ';

/**
 * A poll fails only after minutes of attempts, and then says little. An address that has never answered is most likely
 * wrong, and the installer should hear so at its first poll.
 */
export class AddressWatch {
  private readonly timers = new Map<Unit, Timer>();
  private readonly suspects = new Set<Unit>();

  /** `isBusy`: an answer may be waiting behind other telegrams. */
  constructor(
    private readonly host: DriverHost,
    private readonly syncMs: number,
    private readonly isBusy: () => boolean,
  ) {}

  asked(unit: Unit): void {
    if (this.hasAnswered(unit) || this.timers.has(unit)) return;
    const timer: Timer = this.host.timer(() => (this.isBusy() ? timer.start(BUSY_MS) : this.suspect(unit)));
    this.timers.set(unit, timer);
    timer.start(Math.min(ANSWER_MS, this.syncMs));
  }

  /** For a unit that cannot be reached, whose silence says nothing about its address. */
  unwatch(unit: Unit): void {
    this.timers.get(unit)?.stop();
    this.timers.delete(unit);
  }

  heard(unit: Unit): void {
    if (this.hasAnswered(unit)) return;
    this.host.memory.set(MEMORY_PREFIX + unit.address, 'yes');
    this.unwatch(unit);
    if (this.suspects.delete(unit)) this.host.report({ observations: [panelFault(unit.id, SYNC_FAULT, undefined)] });
  }

  /** Undefined unless its address is in doubt. */
  faultOf(unit: Unit): Observation | undefined {
    return this.suspects.has(unit) ? wrongAddress(unit) : undefined;
  }

  private hasAnswered({ address }: Unit): boolean {
    return this.host.memory.get(MEMORY_PREFIX + address) !== undefined;
  }

  private suspect(unit: Unit): void {
    this.suspects.add(unit);
    this.host.report({ observations: [wrongAddress(unit)] });
  }
}

function wrongAddress({ id, address }: Unit): Observation {
  return panelFault(id, SYNC_FAULT, text('cerberus.wrong-address', { address: Number(address) }));
}
