import { PANEL_ADDRESS } from '@/lib/model/panel';
import { text } from '@/lib/words/text';
import { keptAtStation, type DriverHost, type Timer } from '../driver';
import { OFFLINE_SLOT } from './codes';
import type { Unit } from './unit';

export interface PresenceListener {
  changed(): void;
  /** The unit is not in the site file and holds no alarm, so it may be gone for good. */
  mayForget(unit: Unit): boolean;
}

/** A CK1142 passes its units' presence telegrams on and leaves the watching to us (CK1142 manual, 3.5.3). */
export class PresenceWatch {
  private readonly timers = new Map<Unit, Timer>();

  constructor(
    private readonly host: DriverHost,
    private readonly presenceMs: number,
    private readonly listener: PresenceListener,
  ) {}

  watch(unit: Unit): void {
    const timer = this.timers.get(unit) ?? this.host.timer(() => this.miss(unit));
    this.timers.set(unit, timer);
    timer.start(this.presenceMs);
  }

  unwatch(unit: Unit): void {
    this.timers.get(unit)?.stop();
  }

  /** Any telegram of a unit counts. */
  heard(unit: Unit): void {
    this.watch(unit);
    const scope = { panel: unit.id, address: PANEL_ADDRESS, slot: OFFLINE_SLOT };
    if (this.host.standing(scope).length === 0) return;
    this.host.report({ observations: [{ type: 'ended', scope }], cause: text('cerberus.unit-heard') });
    this.listener.changed();
  }

  private miss(unit: Unit): void {
    const detail = text('link.nothing-heard', { seconds: this.presenceMs / 1000 });
    const dismissible = this.listener.mayForget(unit);
    const condition = { ...keptAtStation('offline', 'fault', detail), slot: OFFLINE_SLOT, dismissible };
    this.host.report({ observations: [{ type: 'began', panel: unit.id, address: PANEL_ADDRESS, condition }] });
    this.listener.changed();
  }
}
