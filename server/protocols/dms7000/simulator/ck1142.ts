import type { ControlUnit } from './control-unit';
import { basicMessage, PRESENT, SimulatedGateway, type GatewayOptions } from './gateway';

const BUFFER_TELEGRAMS = 1000;
export const PRESENCE_INTERVAL_MS = 30_000;

/** A CK1142 says nothing about a unit that has gone: the unit's presence telegrams just stop (its manual, 3.5.3). */
export class SimulatedCk1142 extends SimulatedGateway {
  private readonly intervalMs: number;
  private heartbeat: NodeJS.Timeout | undefined;

  constructor(options: GatewayOptions) {
    super(options, BUFFER_TELEGRAMS);
    this.intervalMs = options.presenceIntervalMs ?? PRESENCE_INTERVAL_MS;
  }

  override start(): void {
    super.start();
    this.heartbeat ??= setInterval(() => {
      this.send(basicMessage(this.address, PRESENT, 'N'));
      for (const unit of this.units) this.presenceChanged(unit);
    }, this.intervalMs);
  }

  override stop(): void {
    super.stop();
    clearInterval(this.heartbeat);
    this.heartbeat = undefined;
  }

  protected presenceChanged(unit: ControlUnit): void {
    if (unit.running && this.reaches(unit)) this.send(basicMessage(unit.address, PRESENT, 'N'));
  }
}
