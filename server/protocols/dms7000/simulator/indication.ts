import type { Message, Panel } from './section';

/** One state at one address, reported whenever it changes. */
export class Indication {
  private data: string;

  constructor(
    private readonly panel: Panel,
    private readonly address: string,
    private readonly normal: string,
  ) {
    this.data = normal;
  }

  get abnormal(): boolean {
    return this.data !== this.normal;
  }

  show(data = this.normal): void {
    if (data === this.data) return;
    this.data = data;
    this.panel.report(this.address, data);
  }

  standing(): Message[] {
    return this.abnormal ? [{ address: this.address, data: this.data }] : [];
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
export class Flag extends Indication {
  private readonly begin: string;

  constructor(panel: Panel, section: string, name: keyof typeof FLAGS) {
    const { adf2, begin, end } = FLAGS[name];
    super(panel, `${section}.${adf2}`, end);
    this.begin = begin;
  }

  set(present: boolean): void {
    this.show(present ? this.begin : undefined);
  }
}
