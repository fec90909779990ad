// Reads the network one sector at a time (CS10 manual, 4.10; MK7022 manual, 3.5.1, 3.5.5 and 3.5.6).
//
// A frame ends events, so it must be known to be whole. The gateway's buffer drops its oldest telegram when
// it is full, which can only have happened if a buffer's worth of telegrams arrives without a break. So a
// frame counts once its start and end have come and the gateway has then been seen with nothing left to send.

import type { Timer } from '../driver';
import { PollQueue, same, targetKey, type Target, type Urgency } from './poll-queue';
import type { Unit } from './unit';

const ATTEMPTS = 3;
/** A frame, or a break in the traffic, is waited for up to this many buffers' worth: a unit may babble for ever. */
const PATIENCE = 10;
/** The wait for a sector that the unit may not have. All other polls wait behind it. */
const TENTATIVE_MS = 2000;

/**
 * - cut: the frame was too long to be sure of
 * - flooded: it came amid traffic that never paused
 * - silent: no whole frame in three attempts; of a tentative sector, in any one
 */
export type Doubt = 'cut' | 'flooded' | 'silent';
export type Outcome = { type: 'whole'; stood: ReadonlySet<string> } | { type: Doubt };

export interface PollListener {
  read(target: Target, outcome: Outcome): void;
  /** The gateway may have dropped telegrams, of any unit. */
  overflowed(): void;
  /** It may be dropping them still, and no end is in sight. */
  flooded(): void;
  requestWaits(target: Target): void;
  /** The unit may not have this sector. */
  isTentative(target: Target): boolean;
}

interface Job extends Target {
  attempt: number;
  /** Polling on, then execute. */
  unsent: string[];
  /** The conditions reported since the request. */
  stood: Set<string>;
  /** Telegrams since the request: all, and those of this sector. */
  heard: number;
  own: number;
  /** Telegrams since the frame's start; 0 before it. */
  length: number;
  /**
   * Whether other traffic has prolonged the wait for the frame. It may do so once, or presence telegrams would for
   * ever.
   */
  excuse: 'unused' | 'running' | 'spent';
}

export class Poller {
  private readonly queue = new PollQueue();
  private job: Job | undefined;
  /** Frames that have ended, and wait for the gateway's buffer to run empty. */
  private closing: Job[] = [];
  /** Frames that began without our asking. */
  private readonly strays = new Set<string>();
  /** Telegrams since the gateway was last seen drained. */
  private burst = 0;

  constructor(
    private readonly listener: PollListener,
    private readonly timer: Timer,
    private readonly syncMs: number,
    private readonly bufferSize: number,
  ) {}

  /** A sector that is being read is read again afterwards: its frame may be older than the reason to ask. */
  add(unit: Unit, sectors: readonly string[], urgency: Urgency): void {
    const unasked = this.job?.unit === unit && this.job.unsent.length > 0 ? this.job : undefined;
    for (const sector of sectors) {
      // What was reported before the reason to ask may have ended since.
      if (sector === unasked?.sector) unasked.stood.clear();
      else this.queue.add({ unit, sector, urgency, attempt: 1 });
    }
    this.advance();
  }

  /** Forgets one unit's polls, or all. */
  cancel(unit?: Unit): void {
    const stays = (target: Target): boolean => unit !== undefined && target.unit !== unit;
    this.queue.keep(stays);
    this.closing = this.closing.filter(stays);
    if (this.job && !stays(this.job)) this.job = undefined;
    if (!unit) {
      this.strays.clear();
      this.burst = 0;
    }
    this.advance();
  }

  /** The sectors of a unit that are still to be read. */
  remaining(unit: Unit): string[] {
    const targets = [...this.closing, ...(this.job ? [this.job] : []), ...this.queue.of(unit)];
    return [...new Set(targets.filter((target) => target.unit === unit).map(({ sector }) => sector))];
  }

  /** The gateway has sent telegrams since it was last seen drained. */
  isBusy(): boolean {
    return this.burst > 0;
  }

  hasRequest(): boolean {
    return (this.job?.unsent.length ?? 0) > 0;
  }

  isHalfAsked(): boolean {
    return this.job?.unsent.length === 1;
  }

  takeRequest(): string | undefined {
    const { job } = this;
    if (!job) return undefined;
    const isBrief = this.isHalfAsked() && this.listener.isTentative(job);
    this.timer.start(isBrief ? Math.min(TENTATIVE_MS, this.syncMs) : this.syncMs);
    return job.unsent.shift();
  }

  isAsked(target: Target): boolean {
    return this.asked(target) !== undefined;
  }

  /** Call for every telegram, before the other inputs. */
  count(from: Target | undefined): void {
    if (++this.burst % (PATIENCE * this.bufferSize) === 0) this.flooded();
    const { job } = this;
    if (!job) return;
    job.heard++;
    if (job.length > 0) job.length++;
    if (!from || !same(job, from)) return;
    job.own++;
    if (job.length > 0 && job.length <= PATIENCE * this.bufferSize) this.timer.start(this.syncMs);
  }

  /** A condition was reported, in a frame or outside one. */
  stands(key: string): void {
    this.job?.stood.add(key);
    for (const job of this.closing) job.stood.add(key);
  }

  /** Says whether we asked for this frame. */
  frameStarts(target: Target): boolean {
    const job = this.asked(target);
    if (!job) {
      this.strays.add(targetKey(target));
      return false;
    }
    job.length = 1;
    this.strays.delete(targetKey(target));
    this.timer.start(this.syncMs);
    return true;
  }

  frameEnds(target: Target): void {
    const job = this.asked(target);
    const isStray = this.strays.delete(targetKey(target));
    if (!job) return;
    // The start is the oldest telegram, so it is the first that an overfull frame pushes out of the buffer.
    const cut = (job.length > 0 ? job.length : job.own) >= this.bufferSize;
    if (!cut && isStray) return;
    if (!cut && job.length === 0) return this.fail(job);
    this.job = undefined;
    if (!cut) this.closing.push(job);
    this.advance();
    if (cut) this.listener.read(job, { type: 'cut' });
  }

  /** Telegrams may have been lost, as in a full buffer. */
  slipped(): void {
    this.burst = Math.max(this.burst, this.bufferSize);
  }

  /** The gateway has nothing to send. */
  drained(): void {
    const overflowed = this.burst >= this.bufferSize;
    this.burst = 0;
    if (this.job?.excuse === 'running') this.job.excuse = 'spent';
    if (overflowed) {
      for (const { unit, sector } of this.closing.splice(0)) this.add(unit, [sector], 'sync');
      if (this.job && this.job.length > 0) this.begin(this.job, this.job.attempt);
      return this.listener.overflowed();
    }
    for (let job = this.closing.shift(); job; job = this.closing.shift()) {
      this.listener.read(job, { type: 'whole', stood: job.stood });
    }
  }

  timeout(): void {
    const { job } = this;
    if (!job) return;
    // The frame may be waiting behind a full buffer of other telegrams.
    if (this.burst === 0 || job.excuse === 'spent' || job.heard > this.bufferSize) return this.fail(job);
    job.excuse = 'running';
    this.timer.start(this.syncMs);
  }

  /** With no break in sight, no frame will ever be proved whole. */
  private flooded(): void {
    for (let job = this.closing.shift(); job; job = this.closing.shift()) this.listener.read(job, { type: 'flooded' });
    this.listener.flooded();
  }

  /** The next attempt waits its turn, and so does the rest of the unit, which may be dead altogether. */
  private fail(job: Job): void {
    const { unit, sector, attempt } = job;
    this.job = undefined;
    this.queue.postpone(unit);
    if (attempt < ATTEMPTS) this.queue.add({ unit, sector, urgency: 'check', attempt: attempt + 1 });
    if (attempt >= ATTEMPTS || this.listener.isTentative(job)) this.listener.read(job, { type: 'silent' });
    this.advance();
  }

  private asked(target: Target): Job | undefined {
    return this.job?.unsent.length === 0 && same(this.job, target) ? this.job : undefined;
  }

  private advance(): void {
    if (this.job) return;
    const next = this.queue.take();
    if (next) this.begin(next, next.attempt);
    else this.timer.stop();
  }

  private begin({ unit, sector }: Target, attempt: number): void {
    const unsent = ['5355', '5352'].map((code) => `${sector}${unit.address}0000R${code}`);
    this.job = { unit, sector, attempt, unsent, stood: new Set(), heard: 0, own: 0, length: 0, excuse: 'unused' };
    this.timer.start(this.syncMs);
    this.listener.requestWaits({ unit, sector });
  }
}
