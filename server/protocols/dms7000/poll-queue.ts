import type { Unit } from './unit';

export interface Target {
  unit: Unit;
  sector: string;
}

/**
 * - now: a person, or an alarm in doubt, waits for the answer
 * - sync: the sector is unknown
 * - check: the sector is believed to be known, or has just failed to answer
 */
const URGENCIES = ['now', 'sync', 'check'] as const;
export type Urgency = (typeof URGENCIES)[number];

export interface Wanted extends Target {
  urgency: Urgency;
  attempt: number;
}

/** The sectors that wait for a poll: each at most once, by urgency and then by arrival. */
export class PollQueue {
  private waiting: Wanted[] = [];

  add(wanted: Wanted): void {
    const queued = this.waiting.find((other) => same(other, wanted));
    const attempt = Math.max(wanted.attempt, queued?.attempt ?? 1);
    if (queued && URGENCIES.indexOf(queued.urgency) <= URGENCIES.indexOf(wanted.urgency)) queued.attempt = attempt;
    else this.waiting = [...this.waiting.filter((other) => other !== queued), { ...wanted, attempt }];
  }

  take(): Wanted | undefined {
    for (const urgency of URGENCIES) {
      const index = this.waiting.findIndex((wanted) => wanted.urgency === urgency);
      if (index >= 0) return this.waiting.splice(index, 1)[0];
    }
    return undefined;
  }

  /** Lets the other units go first. */
  postpone(unit: Unit): void {
    this.waiting = [...this.waiting.filter((wanted) => wanted.unit !== unit), ...this.of(unit)];
  }

  keep(stays: (target: Target) => boolean): void {
    this.waiting = this.waiting.filter(stays);
  }

  of(unit: Unit): Wanted[] {
    return this.waiting.filter((wanted) => wanted.unit === unit);
  }
}

export function targetKey({ unit, sector }: Target): string {
  return sector + unit.address;
}

export function same(a: Target, b: Target): boolean {
  return a.unit === b.unit && a.sector === b.sector;
}
