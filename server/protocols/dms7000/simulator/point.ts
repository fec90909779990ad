import { DATA_B, DETECTOR, leadsTo, nextState, type Diagram, type State } from './diagrams';
import { REALARM_MS, TEST_ALARM_MS, type Held, type Panel } from './section';
import type { Timer } from './timers';

/** `active` is smoke, a broken glass, a closed contact or a control zone's stored command. */
export type Cause = 'active' | 'fault' | 'object-fault' | 'transmission-fault' | 'drift';
export type Mode = 'on' | 'off' | 'test';

/** A zone or an element: what acts on it, where it is in its diagram, and what it last reported. */
export class Point {
  state: State = 'normal';
  mode: Mode = 'on';
  readonly causes = new Set<Cause>();
  private published: string;
  private readonly testAlarm: Timer;
  private readonly realarm: Timer;

  constructor(
    private readonly panel: Panel,
    readonly address: string,
    readonly diagram: Diagram,
    /** False where the reporting setting leaves this point out. */
    readonly reports: boolean,
    private readonly onTimer: () => void,
  ) {
    this.published = this.data;
    this.testAlarm = panel.createTimer();
    this.realarm = panel.createTimer();
  }

  get alarmCaused(): boolean {
    return this.state === 'alarm' || (this.causes.has('active') && !this.realarm.running);
  }

  get testAlarmCaused(): boolean {
    return this.testAlarm.running;
  }

  get faulty(): boolean {
    return this.state === 'fault' || this.state === 'transmission-fault';
  }

  get outOfService(): boolean {
    return this.state === 'off' || this.inTest;
  }

  get inTest(): boolean {
    return this.state === 'test' || this.state === 'test-alarm';
  }

  /** Ignores a command that the diagram does not allow now. */
  switchTo(mode: Mode): void {
    const allowed =
      mode === 'on' ? this.state === 'off' || this.state === 'test' : leadsTo(this.diagram, this.state, mode);
    if (!allowed) return;
    this.mode = mode;
    if (mode === 'off') this.testAlarm.cancel();
  }

  startTestAlarm(): void {
    if (!this.testAlarm.running) this.testAlarm.start(TEST_ALARM_MS, this.onTimer);
  }

  reset(): void {
    if (this.state !== 'alarm') return;
    this.state = 'normal';
    this.realarm.start(REALARM_MS, this.onTimer);
  }

  /** Returns whether the state changed. */
  step(caused: Partial<Record<State, boolean>>): boolean {
    const from = this.state;
    this.state = nextState(this.diagram, from, caused);
    return this.state !== from;
  }

  publish(): void {
    if (this.data === this.published) return;
    this.published = this.data;
    if (this.audible) this.panel.report(this.address, this.data);
  }

  standing(): Held[] {
    // Drift has NORMAL priority, so a poll leaves it out (4.2.4, 4.10).
    const abnormal = !this.data.endsWith(DATA_B.normal) && this.state !== 'drift';
    const state = this.isActiveDetector ? 'active' : this.state;
    return abnormal && this.audible ? [{ address: this.address, data: this.data, state }] : [];
  }

  private get isActiveDetector(): boolean {
    return this.state === 'alarm' && this.diagram === DETECTOR;
  }

  private get data(): string {
    return this.diagram.dataA + DATA_B[this.isActiveDetector ? 'active' : this.state];
  }

  /** With "elements only", a detector's alarm telegram takes the place of its "active" (3.1). */
  private get audible(): boolean {
    return this.reports && !(this.isActiveDetector && this.panel.settings.reporting === 'elements');
  }
}
