import type { DriverHost, Observation, Timer } from '../driver';

const INTERVAL_MS = 1000;

/** Passes one subsystem's readings on, once a second at most. Each point's latest value always gets through. */
export class Readings {
  private readonly waiting = new Map<number, number | null>();
  private readonly rest: Timer;
  private isResting = false;

  constructor(
    private readonly panel: string,
    private readonly host: Pick<DriverHost, 'timer' | 'report'>,
  ) {
    this.rest = host.timer(() => this.flush());
  }

  /** NaN or infinity takes the last reading away, since it is no longer true. */
  add(point: number, value: number): void {
    this.waiting.set(point, Number.isFinite(value) ? value : null);
    if (!this.isResting) this.flush();
  }

  dropWaiting(): void {
    this.waiting.clear();
  }

  private flush(): void {
    this.isResting = this.waiting.size > 0;
    if (!this.isResting) return;
    const observations = [...this.waiting].map(([point, value]): Observation => ({
      type: 'value',
      panel: this.panel,
      address: String(point),
      value,
    }));
    this.waiting.clear();
    this.rest.start(INTERVAL_MS);
    this.host.report({ observations });
  }
}
