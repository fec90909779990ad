// Reads the network one sector at a time (CS10 manual, 4.10; MK7022 manual, 3.5.1, 3.5.5 and 3.5.6).
//
// A frame ends events, so it must be known to be whole. The gateway's buffer drops its oldest telegram when
// it is full, which can only have happened if a buffer's worth of telegrams arrives without a break. So a
// frame counts once its start and end have come and the gateway has then been seen with nothing left to send.

import type { Timer } from '../driver';
import type { Unit } from './unit';

const ATTEMPTS = 3;

export interface Target {
  unit: Unit;
  sector: string;
}

/** `cut`: too long to be sure of. `silent`: no whole frame in three attempts. */
export type Outcome = { type: 'whole'; stood: ReadonlySet<string> } | { type: 'cut' | 'silent' };

export interface PollListener {
  read(target: Target, outcome: Outcome): void;
  /** The gateway may have dropped telegrams, of any unit. */
  overflowed(inFrame: boolean): void;
  requestWaits(): void;
}

interface Job extends Target {
  attempt: number;
  /** Polling on, then execute. */
  unsent: string[];
  /** The conditions reported since the request. */
  stood: Set<string>;
  /** Telegrams since the request. */
  heard: number;
  /** Telegrams since the frame's start; 0 before it. */
  length: number;
}

export class Poller {
  private queue: Target[] = [];
  private job: Job | undefined;
  /** Frames that have ended, and wait for the gateway's buffer to run empty. */
  private closing: Job[] = [];
  /** Frames that began without our asking. */
  private readonly strays = new Set<string>();
  private burst = 0;
  private burstHeldFrame = false;

  constructor(
    private readonly listener: PollListener,
    private readonly timer: Timer,
    private readonly syncMs: number,
    private readonly bufferSize: number,
  ) {}

  /** A sector that is being read is read again afterwards: its frame may be older than the reason to ask. */
  add(unit: Unit, sectors: readonly string[], where: 'first' | 'last' = 'last'): void {
    const unasked = this.job?.unit === unit && this.job.unsent.length > 0 ? this.job.sector : undefined;
    const targets = sectors.filter((sector) => sector !== unasked).map((sector) => ({ unit, sector }));
    const others = this.queue.filter((queued) => !targets.some((target) => same(target, queued)));
    const fresh = targets.filter((target) => !this.queue.some((queued) => same(target, queued)));
    this.queue = where === 'first' ? [...targets, ...others] : [...this.queue, ...fresh];
    this.advance();
  }

  /** Forgets one unit's polls, or all. */
  cancel(unit?: Unit): void {
    const stays = (target: Target): boolean => unit !== undefined && target.unit !== unit;
    this.queue = this.queue.filter(stays);
    this.closing = this.closing.filter(stays);
    if (this.job && !stays(this.job)) this.job = undefined;
    if (!unit) {
      this.strays.clear();
      this.burst = 0;
      this.burstHeldFrame = false;
    }
    this.advance();
  }

  /** The sectors of a unit that are still to be read. */
  remaining(unit: Unit): string[] {
    const targets = [...this.closing, ...(this.job ? [this.job] : []), ...this.queue];
    return [...new Set(targets.filter((target) => target.unit === unit).map(({ sector }) => sector))];
  }

  hasRequest(): boolean {
    return (this.job?.unsent.length ?? 0) > 0;
  }

  isHalfAsked(): boolean {
    return this.job?.unsent.length === 1;
  }

  takeRequest(): string | undefined {
    if (this.job) this.timer.start(this.syncMs);
    return this.job?.unsent.shift();
  }

  /** Call for every telegram, before the other inputs. */
  count(from: Target | undefined): void {
    this.burst++;
    const { job } = this;
    if (!job) return;
    if (job.length > 0) job.length++;
    // Our frame may wait behind a full buffer of other telegrams, but a babbling unit must not hold up the rest.
    if (
      ++job.heard <= this.bufferSize ||
      (from && job.length > 0 && job.length <= 10 * this.bufferSize && same(job, from))
    ) {
      if (from) this.timer.start(this.syncMs);
    }
  }

  /** A condition was reported, in a frame or outside one. */
  stands(key: string): void {
    this.job?.stood.add(key);
    for (const job of this.closing) job.stood.add(key);
  }

  /** Says whether we asked for this frame. */
  frameStarts(target: Target): boolean {
    const job = this.asked(target);
    if (job) job.length = 1;
    if (job) this.strays.delete(keyOf(target));
    else this.strays.add(keyOf(target));
    return job !== undefined;
  }

  frameEnds(target: Target): void {
    const job = this.asked(target);
    if (this.strays.delete(keyOf(target)) || !job) return;
    const cut = job.length >= this.bufferSize;
    if (cut || job.length === 0) this.burstHeldFrame ||= this.burst >= this.bufferSize;
    if (job.length === 0) return this.timeout();
    this.job = undefined;
    if (!cut) this.closing.push(job);
    this.advance();
    if (cut) this.listener.read(job, { type: 'cut' });
  }

  /** The gateway has nothing to send. */
  drained(): void {
    const overflowed = this.burst >= this.bufferSize;
    const inFrame = this.burstHeldFrame;
    this.burst = 0;
    this.burstHeldFrame = false;
    if (overflowed) {
      for (const { unit, sector } of this.closing.splice(0)) this.add(unit, [sector]);
      if (this.job && this.job.length > 0) this.begin(this.job, this.job.attempt);
      return this.listener.overflowed(inFrame);
    }
    for (let job = this.closing.shift(); job; job = this.closing.shift()) {
      this.listener.read(job, { type: 'whole', stood: job.stood });
    }
  }

  timeout(): void {
    const { job } = this;
    if (!job) return;
    if (job.attempt < ATTEMPTS) return this.begin(job, job.attempt + 1);
    this.job = undefined;
    this.advance();
    this.listener.read(job, { type: 'silent' });
  }

  private asked(target: Target): Job | undefined {
    return this.job?.unsent.length === 0 && same(this.job, target) ? this.job : undefined;
  }

  private advance(): void {
    if (this.job) return;
    const next = this.queue.shift();
    if (next) this.begin(next, 1);
    else this.timer.stop();
  }

  private begin({ unit, sector }: Target, attempt: number): void {
    const unsent = ['5355', '5352'].map((code) => `${sector}${unit.address}0000R${code}`);
    this.job = { unit, sector, attempt, unsent, stood: new Set(), heard: 0, length: 0 };
    this.timer.start(this.syncMs);
    this.listener.requestWaits();
  }
}

function same(a: Target, b: Target): boolean {
  return a.unit === b.unit && a.sector === b.sector;
}

function keyOf({ unit, sector }: Target): string {
  return sector + unit.address;
}
