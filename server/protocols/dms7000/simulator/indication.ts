import type { Held, Panel } from './section';

/** One state at one address, reported whenever it changes. */
export class Indication<State extends string> {
  private state: State | 'normal' = 'normal';

  constructor(
    private readonly panel: Panel,
    private readonly address: string,
    /** Data A and B of each state. */
    private readonly codes: Record<State | 'normal', string>,
  ) {}

  get abnormal(): boolean {
    return this.state !== 'normal';
  }

  show(state: State | 'normal'): void {
    if (state === this.state) return;
    this.state = state;
    this.panel.report(this.address, this.codes[state]);
  }

  standing(): Held[] {
    return this.abnormal ? [{ address: this.address, data: this.codes[this.state], state: this.state }] : [];
  }
}

const FLAGS = {
  fault: { adf2: 'ED', begin: '3A3A', end: '3A3B' },
  'subsequent-fault': { adf2: 'E4', begin: '5C00', end: '5C3B' },
  'part-off': { adf2: 'EC', begin: '633A', end: '633B' },
  'external-fault': { adf2: 'CE', begin: '4F55', end: '4F56' },
  'fault-transmission': { adf2: 'E9', begin: '3B4F', end: '3B4D' },
  'alarm-transmission': { adf2: 'EA', begin: '094F', end: '094D' },
} as const;

/** A section's state that is either there or not, at its virtual address (4.8). */
export class Flag extends Indication<string> {
  constructor(
    panel: Panel,
    section: string,
    private readonly name: keyof typeof FLAGS,
  ) {
    const { adf2, begin, end } = FLAGS[name];
    super(panel, `${section}.${adf2}`, { normal: end, [name]: begin });
  }

  set(present: boolean): void {
    this.show(present ? this.name : 'normal');
  }
}
