// Which of a unit's alarms are new, although the same one stands acknowledged here.
//
// - A unit reports changes, so an alarm outside a polling frame is new: the end of the last may have been lost.
// - Between our request and the frame's start, an alarm is either new or part of a frame that has lost its start.
//   It is `undecided` until a start or a pause proves the first, or an end the second.
// - A unit that restarts forgets its acknowledgements, so its next report of each alarm is new, even in a frame.

import { isAlarm } from '@/lib/model/category';
import type { DriverHost, Message } from '../driver';
import type { Began } from './interpret';
import { same, targetKey, type Target } from './poll-queue';
import { conditionKey, scopeOf } from './reconcile';
import type { Unit } from './unit';

/** A frame whose end was lost must not pass off later alarms as its own. */
const FRAME_GAP_MS = 5000;
const VOID_PREFIX = 'void ';

export type Occasion = 'frame' | 'undecided' | 'unasked';

interface Undecided {
  target: Target;
  began: Began;
  message: Message;
}

export class News {
  /** When each open frame last grew, whoever asked for it. */
  private readonly frames = new Map<string, number>();
  /** By `conditionKey`. */
  private readonly undecided = new Map<string, Undecided>();

  constructor(
    private readonly host: Pick<DriverHost, 'memory' | 'report' | 'standing'>,
    private readonly isAsked: (target: Target) => boolean,
  ) {}

  /** Call once for each telegram that tells of a state. */
  occasionOf(target: Target): Occasion {
    if (!this.frames.has(targetKey(target))) return this.isAsked(target) ? 'undecided' : 'unasked';
    this.frames.set(targetKey(target), performance.now());
    return 'frame';
  }

  /** Call before `began` is reported. If it proves to be news only later, it is reported again then. */
  isNews(began: Began, occasion: Occasion, target: Target, message: Message): boolean {
    if (!isAlarm(began.condition.category)) return false;
    const key = conditionKey(scopeOf(began));
    const isVoid = this.host.memory.get(VOID_PREFIX + key) !== undefined;
    this.host.memory.set(VOID_PREFIX + key, undefined);
    if (isVoid || began.news || occasion === 'unasked') {
      this.undecided.delete(key);
      return true;
    }
    if (occasion === 'undecided' && this.standsAcknowledged(began)) this.undecided.set(key, { target, began, message });
    return false;
  }

  frameStarts(target: Target): void {
    this.ringUndecided(target);
    this.frames.set(targetKey(target), performance.now());
  }

  frameEnds(target: Target): void {
    this.frames.delete(targetKey(target));
    this.takeUndecided(target);
  }

  /** The gateway has nothing to send. */
  drained(): void {
    for (const [key, at] of this.frames) if (performance.now() - at > FRAME_GAP_MS) this.frames.delete(key);
    this.ringUndecided();
  }

  linkDown(): void {
    this.frames.clear();
    this.ringUndecided();
  }

  /**
   * Marks the unit's acknowledgements as void. The marks are stored, since the station may restart before the unit is
   * read.
   */
  restarted({ id: panel }: Unit): void {
    const alarms = this.host.standing({ panel, where: (event) => isAlarm(event.category) && event.acknowledged });
    for (const alarm of alarms) this.host.memory.set(VOID_PREFIX + conditionKey(alarm), 'yes');
  }

  /**
   * Call when it is clear that no frame was under way in `target`, or in any sector: the undecided alarms were news.
   */
  ringUndecided(target?: Target): void {
    for (const { began, message } of this.takeUndecided(target)) {
      if (this.standsAcknowledged(began)) this.host.report({ observations: [{ ...began, news: true }], message });
    }
  }

  private takeUndecided(target: Target | undefined): Undecided[] {
    const taken = [...this.undecided].filter(([, each]) => !target || same(each.target, target));
    for (const [key] of taken) this.undecided.delete(key);
    return taken.map(([, each]) => each);
  }

  private standsAcknowledged(began: Began): boolean {
    return this.host.standing(scopeOf(began)).some(({ acknowledged }) => acknowledged);
  }
}
