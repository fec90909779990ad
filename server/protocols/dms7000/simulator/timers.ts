export interface Timer {
  readonly running: boolean;
  /** Replaces what the timer was waiting for. */
  start(delayMs: number, onExpiry: () => void): void;
  cancel(): void;
}

/** Timers that can all be stopped at once, for good. */
export class Timers {
  private readonly pending = new Map<Timer, NodeJS.Timeout>();
  private stopped = false;

  /** `run` wraps each expiry. */
  constructor(private readonly run: (onExpiry: () => void) => void = (onExpiry) => onExpiry()) {}

  create(): Timer {
    const pending = this.pending;
    const timer: Timer = {
      get running() {
        return pending.has(timer);
      },
      start: (delayMs, onExpiry) => {
        timer.cancel();
        if (this.stopped) return;
        const expire = (): void => {
          pending.delete(timer);
          this.run(onExpiry);
        };
        pending.set(timer, setTimeout(expire, delayMs));
      },
      cancel: () => {
        clearTimeout(pending.get(timer));
        pending.delete(timer);
      },
    };
    return timer;
  }

  stop(): void {
    this.stopped = true;
    for (const timer of this.pending.keys()) timer.cancel();
  }
}
