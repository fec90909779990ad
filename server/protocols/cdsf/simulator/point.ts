import { isAlarm, type Category } from '@/lib/model/category';
import type { PointSettings } from '../settings';

const FLAGS: Record<Category, number> = { alarm: 4, prealarm: 4, fault: 2, disabled: 1, test: 1, status: 1 };

/** One point of a simulated subsystem. An alarm outlasts its cause until a reset. */
export class SimulatedPoint {
  readonly normal: number;
  reading: number | undefined;
  /** Replaces the flag that the value's category would give. */
  private ownFlag: number | undefined;
  private cause: number;
  private latched: number | undefined;
  /** Off or in test, which hides the cause. */
  private mode: number | undefined;

  constructor(
    readonly number: number,
    readonly settings: PointSettings = {},
  ) {
    this.cause = this.normal = settings.normal ?? 0;
  }

  get value(): number {
    return this.latched ?? this.mode ?? this.cause;
  }

  get flag(): number {
    return this.value === this.normal ? 0 : (this.ownFlag ?? FLAGS[this.categoryOf(this.value)]);
  }

  categoryOf(value: number): Category {
    const state = this.settings.states?.[value] ?? 'fault';
    return typeof state === 'string' ? state : state.category;
  }

  /** The first value that the site file puts in this category. */
  valueFor(category: Category): number | undefined {
    return Object.keys(this.settings.states ?? {})
      .map(Number)
      .find((value) => this.categoryOf(value) === category);
  }

  setCause(value: number, flag?: number): void {
    this.cause = value;
    if (value !== this.normal) this.ownFlag = flag;
    this.latch();
  }

  unlatch(): void {
    this.latched = undefined;
  }

  /** Latches the cause, if it is an alarm whose flag allows a reset. A pre-alarm never displaces an alarm. */
  latch(): void {
    const category = this.categoryOf(this.cause);
    if (this.mode !== undefined || !isAlarm(category) || (this.ownFlag ?? FLAGS[category]) < 3) return;
    if (this.latched === undefined || category === 'alarm') this.latched = this.cause;
  }

  obey(action: string): void {
    switch (action) {
      case 'disable':
      case 'disable-automatic':
        return this.setMode(this.valueFor('disabled'));
      case 'test':
        return this.setMode(this.valueFor('test'));
      case 'enable':
      case 'end-test':
        return this.setMode(undefined);
      case 'activate':
        return this.setCause(this.valueFor('status') ?? this.cause);
      case 'deactivate':
        return this.setCause(this.normal);
      case 'test-alarm':
        this.latched = this.valueFor('alarm');
    }
  }

  private setMode(value: number | undefined): void {
    this.mode = value;
    if (value === undefined) this.latch();
    else this.unlatch();
  }
}
