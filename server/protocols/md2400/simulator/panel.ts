// An MD2400 as its interface sees it. It shares no tables with the drivers, so that they check each other.

import type { PanelSettings } from '../settings';

/** These stay until a reset. Every other state goes with its cause. */
export const LATCHING = ['alarm-1', 'alarm-2', 'sprinkler-alarm', 'evacuation'];

export interface State {
  address: string;
  state: string;
}

export type News =
  | ({ type: 'began' | 'removed' } & State)
  | { type: 'switched'; address: string; state: 'off' | 'test'; holds: boolean }
  | { type: 'silence' | 'reset' | 'technician' | 'restart' };

export class SimulatedMd2400 {
  onNews: (news: News) => void = () => undefined;
  silenced = false;
  sirens = false;
  evacuationDelay = false;
  warningOff = false;
  /** 0 to 3. */
  technician = 0;
  /** Cut off from the ring, and so from the interface. */
  offline = false;
  /** The reset key is reported, and clears nothing. */
  ignoresReset = false;
  private readonly causes = new Map<string, State>();
  private readonly held = new Map<string, State>();
  private readonly switched = new Map<string, State>();

  constructor(readonly settings: PanelSettings) {}

  /** Its alarms, faults and messages. */
  events(): State[] {
    return [...this.held.values()];
  }

  /** What is off or in test. */
  switchings(): State[] {
    return [...this.switched.values()];
  }

  is(address: string, state: string): boolean {
    return this.held.has(`${address} ${state}`) || this.switched.has(`${address} ${state}`);
  }

  /** A net whose components the site file does not name is taken to be full. */
  has(address: string): boolean {
    const { nets, points } = this.settings;
    const [, net, component] = /^N(\d+)(?:\.(\d+))?$/.exec(address) ?? [];
    if (net === undefined) return address === 'panel' || /^G([1-9]|[1-5]\d|6[0-4])$/.test(address);
    if (!nets.includes(Number(net))) return false;
    if (component === undefined || address in points) return true;
    return (
      Number(component) >= 1 &&
      Number(component) <= 126 &&
      !Object.keys(points).some((each) => each.startsWith(`N${net}.`))
    );
  }

  groupOf(address: string): number {
    return this.settings.points[address]?.group ?? 0;
  }

  setCause(address: string, state: string, present: boolean): void {
    const key = `${address} ${state}`;
    if (present) {
      this.causes.set(key, { address, state });
      return this.raise(address, state);
    }
    this.causes.delete(key);
    if (!LATCHING.includes(state) && this.held.delete(key)) this.onNews({ type: 'removed', address, state });
  }

  /** The key is reported each time that it is pressed. */
  evacuate(): void {
    this.held.delete('panel evacuation');
    this.raise('panel', 'evacuation');
  }

  /** Also for a state with no lasting cause, such as a test alarm. */
  raise(address: string, state: string): void {
    const above = address.includes('.') ? [address, address.split('.')[0], `G${this.groupOf(address)}`] : [];
    if (this.is(address, state) || above.some((each) => this.switched.has(`${each} off`))) return;
    this.held.set(`${address} ${state}`, { address, state });
    this.silenced = false;
    this.sirens ||= LATCHING.includes(state);
    this.onNews({ type: 'began', address, state });
  }

  switch(address: string, state: 'off' | 'test', holds: boolean): void {
    if (holds) this.switched.set(`${address} ${state}`, { address, state });
    else this.switched.delete(`${address} ${state}`);
    this.onNews({ type: 'switched', address, state, holds });
    this.raiseCauses();
  }

  silence(withSirens: boolean): void {
    this.silenced = true;
    this.sirens &&= !withSirens;
    this.onNews({ type: 'silence' });
  }

  setTechnician(mode: number): void {
    this.technician = mode;
    this.onNews({ type: 'technician' });
  }

  /** Both clear everything, and whatever still has its cause comes back. */
  clear(how: 'reset' | 'restart'): void {
    if (how === 'reset' && this.ignoresReset) return this.onNews({ type: how });
    this.held.clear();
    this.silenced = this.sirens = false;
    if (how === 'restart') this.technician = 0;
    this.onNews({ type: how });
    this.raiseCauses();
  }

  private raiseCauses(): void {
    for (const { address, state } of this.causes.values()) this.raise(address, state);
  }
}
