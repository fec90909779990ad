import type { ControlUnit } from './control-unit';
import { basicMessage, FAULTY, GATEWAY_FAULTS, NORMAL, SimulatedGateway, type GatewayOptions } from './gateway';

const BUFFER_TELEGRAMS = 100;

/** An MK7022 watches its units itself (its manual, 3.5.4). This one notices a change at once. */
export class SimulatedMk7022 extends SimulatedGateway {
  constructor(options: GatewayOptions) {
    super(options, BUFFER_TELEGRAMS);
  }

  /** Its own frame also lists the units that are offline (3.5.5). */
  override standing(): string[] {
    return [...super.standing(), ...[...this.offline].map((unit) => dataLine(unit, false))];
  }

  protected presenceChanged(unit: ControlUnit, online: boolean): void {
    this.send(dataLine(unit.address, online));
  }
}

function dataLine(unit: number, online: boolean): string {
  return basicMessage(unit, GATEWAY_FAULTS.offline + (online ? NORMAL : FAULTY));
}
