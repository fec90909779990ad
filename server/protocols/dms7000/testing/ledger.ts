import type { ControlUnit } from '../simulator/control-unit';

/** Counts how often each state has begun and ended in a simulated unit, from the unit's own words for them. */
export class Ledger {
  private held: string[] = [];
  private readonly credit = new Map<string, number>();

  constructor(private readonly unit: ControlUnit) {
    // A state may come and go within one change, so look at each of its steps.
    for (const method of ['change', 'report']) {
      const original = unit[method].bind(unit);
      unit[method] = (argument: unknown) => {
        this.look();
        original(argument);
        this.look();
      };
    }
    // What outlasts a restart has lost its acknowledgement, and so may be raised again.
    const reboot = unit['reboot'].bind(unit);
    unit['reboot'] = () => {
      const announcers = reboot();
      this.look();
      for (const state of this.held) this.add(`raised ${state}`, 1);
      return announcers;
    };
    this.look();
  }

  /** Says whether the unit has done what the station claims, and not only what was claimed before. */
  claim(kind: string, state: string) {
    this.add(`${kind} ${state}`, -1);
    return (this.credit.get(`${kind} ${state}`) ?? 0) >= 0;
  }

  /** Once the two agree, what the station missed is no excuse for later. */
  settle() {
    this.credit.clear();
  }

  private look() {
    const before = this.held;
    this.held = this.unit.states().map(({ address, state }) => `${address} ${state}`);
    for (const state of this.held) {
      if (before.includes(state)) before.splice(before.indexOf(state), 1);
      else this.add(`raised ${state}`, 1);
    }
    for (const state of before) this.add(`ended ${state}`, 1);
  }

  private add(key: string, amount: number) {
    this.credit.set(key, (this.credit.get(key) ?? 0) + amount);
  }
}
