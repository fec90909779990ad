import { Flag } from './indication';
import type { Held, Panel } from './section';

/** Faults that show only in sum: "fault", and "subsequent fault" for one after an acknowledged one (4.3.1, 4.7.4). */
export class Faults {
  private readonly sources = new Set<string>();
  private acknowledged = false;
  private subsequent = false;
  private readonly faultFlag: Flag;
  private readonly subsequentFlag: Flag;

  constructor(panel: Panel, section: string) {
    this.faultFlag = new Flag(panel, section, 'fault');
    this.subsequentFlag = new Flag(panel, section, 'subsequent-fault');
  }

  get shown(): boolean {
    return this.faultFlag.abnormal;
  }

  set(source: string, present: boolean): void {
    if (present === this.sources.has(source)) return;
    if (present) this.sources.add(source);
    else this.sources.delete(source);
    this.subsequent = this.sources.size > 1 && (this.subsequent || (present && this.acknowledged));
  }

  acknowledge(): void {
    this.acknowledged = this.shown;
  }

  publish(hidden = false): void {
    const faulty = this.sources.size > 0 && !hidden;
    if (!faulty) {
      this.acknowledged = false;
      this.subsequent = false;
    }
    this.subsequentFlag.set(this.subsequent);
    this.faultFlag.set(faulty);
  }

  standing(): Held[] {
    return [...this.faultFlag.standing(), ...this.subsequentFlag.standing()];
  }
}
