// The escalation timers: who is due to be notified of what. A timer starts when an alarm waits for a person, and ends
// when it no longer does.
//
// - A timer belongs to a `sameAlarmKey`, and not to an event: a fault that comes and goes, or a local alarm that turns
//   general, must not set the clock back.
// - A timer is looked at only when its next step's time has come, or something that it depends on has changed.

import { isAlarm } from '@/lib/model/category';
import type { Change } from '@/lib/model/live';
import type { RecordStore } from '../../journal/record-store';
import type { OpenEvent, Station } from '../../station/api';
import { Agenda } from './agenda';
import { ONLY_DESTINATION, type Destination } from './channels/channel';
import { notifiedEventOf, onceClosed, type NotifiedEvent } from './notified-event';
import type { OpenAlarms } from './open-alarms';
import type { Pauses } from './pauses';
import type { StoredTimer } from './records';
import type { Rule } from './settings';

/** One call of `takeDue` looks at this many alarms at most. */
const AT_ONCE = 250;

interface Timer extends Omit<StoredTimer, 'done'> {
  done: Set<string>;
  /** By `performance.now()`, so that setting the clock delays nobody's call. */
  began: number;
}

/** The events are by their `sameAlarmKey`, and as `onceClosed` gives them. */
export type Due = Destination & { events: Map<string, NotifiedEvent> };

export class EscalationTimers {
  private readonly timers = new Map<string, Timer>();
  private readonly agenda = new Agenda();
  /** The alarms that `takeDue` has to look at. */
  private readonly toReview = new Set<string>();
  private rules: Rule[] = [];
  /** Each panel's link, which a rule may name in its place. */
  private readonly links = new Map<string, string>();

  constructor(
    private readonly station: Station,
    private readonly alarms: OpenAlarms,
    private readonly stored: RecordStore<StoredTimer>,
    private readonly pauses: Pauses,
  ) {
    for (const [key, timer] of stored.entries()) {
      if (alarms.isWaiting(key)) this.timers.set(key, timerOf(timer));
      else void stored.set(key, undefined);
    }
    for (const { id, link } of station.panels.all()) this.links.set(id, link);
    alarms.subscribe((updates, unexplained) => {
      for (const { key } of updates) this.changed(key);
      for (const key of unexplained) this.changed(key);
    });
    pauses.subscribe((key) => this.changed(key));
    station.subscribe((change) => this.followPanels(change));
  }

  /** How many calls of `takeDue` it takes to look at every alarm that needs it now. */
  partsToReview(): number {
    for (const key of this.agenda.takeDue()) this.toReview.add(key);
    return Math.ceil(this.toReview.size / AT_ONCE);
  }

  setRules(rules: Rule[]): void {
    this.rules = rules;
    this.reviewAll();
  }

  /** Marks the steps that are due now as done. Put them in the queue at once, so that both are stored together. */
  takeDue(): Due[] {
    const due = new Map<string, Due>();
    let left = AT_ONCE;
    for (const key of this.toReview) {
      if (left-- === 0) break;
      this.toReview.delete(key);
      const event = this.alarms.toNotify(key);
      if (!event) continue;
      let notified: NotifiedEvent | undefined;
      for (const { channel, to } of this.review(key, event)) {
        const group = due.get(`${channel} ${to}`) ?? { channel, to, events: new Map() };
        due.set(`${channel} ${to}`, group);
        group.events.set(key, (notified ??= onceClosed(notifiedEventOf(this.station, event))));
      }
    }
    return [...due.values()];
  }

  /** The keys of the alarms that still wait for a person, and have come due for this destination. */
  dueBefore({ channel, to }: Destination): string[] {
    return [...this.timers]
      .filter(([, { done }]) => [...done].some((step) => step.endsWith(` ${channel} ${to}`)))
      .map(([key]) => key);
  }

  /** Returns the destinations of the steps that have come due, and puts the next step on the agenda. */
  private review(key: string, event: OpenEvent): Destination[] {
    const steps = this.rules.filter((rule) => this.applies(rule, event)).flatMap((rule) => rule.steps);
    if (steps.length === 0) return [];
    const known = this.timers.get(key);
    const timer = known ?? timerOf({ since: event.raisedAt, done: [], wasCollective: false });
    const due = this.pauses.review(key, event) ? [] : this.advance(key, timer, event, steps);
    if (due.length > 0) timer.wasCollective = event.collective;
    if (due.length > 0 || !known) {
      this.timers.set(key, timer);
      void this.stored.set(key, { since: timer.since, done: [...timer.done], wasCollective: timer.wasCollective });
    }
    return due;
  }

  private advance(key: string, timer: Timer, event: OpenEvent, steps: Rule['steps']): Destination[] {
    // A section's general alarm can come before its extinguishing alarm, and says less (CZ10 manual, 5.1.3).
    if (timer.wasCollective && !event.collective && isAlarm(event.category)) timer.done.clear();
    const now = performance.now();
    const due: Destination[] = [];
    let nextAt = Infinity;
    for (const { afterSeconds, channel, to: all = [ONLY_DESTINATION] } of steps) {
      const at = timer.began + afterSeconds * 1000;
      if (at > now) nextAt = Math.min(nextAt, at);
      for (const to of at > now ? [] : all) {
        const step = `${afterSeconds} ${channel} ${to}`;
        if (!timer.done.has(step)) due.push({ channel, to });
        timer.done.add(step);
      }
    }
    if (nextAt < Infinity) this.agenda.set(key, nextAt);
    return due;
  }

  /** A timer ends at once, or an alarm that comes back just after its acknowledgement would count as notified. */
  private changed(key: string): void {
    if (this.alarms.isWaiting(key)) {
      if (this.rules.length > 0) this.toReview.add(key);
      return;
    }
    this.toReview.delete(key);
    this.agenda.delete(key);
    if (this.timers.delete(key)) void this.stored.set(key, undefined);
  }

  private followPanels({ panels, forgotten }: Change): void {
    const moved = panels.filter(({ id, link }) => this.links.get(id) !== link);
    for (const id of forgotten) this.links.delete(id);
    for (const { id, link } of moved) this.links.set(id, link);
    if (moved.length > 0 && this.rules.some((rule) => rule.panels)) this.reviewAll();
  }

  private reviewAll(): void {
    for (const key of this.alarms.keys()) this.changed(key);
  }

  private applies({ categories, panels }: Rule, { category, panel }: OpenEvent): boolean {
    // A link stands for its panels, and whoever is notified of a panel is also notified of its link.
    const isMeant = (id: string): boolean =>
      id === panel || id === this.links.get(panel) || this.links.get(id) === panel;
    return categories.includes(category) && (!panels || panels.some(isMeant));
  }
}

function timerOf({ since, done, wasCollective }: StoredTimer): Timer {
  const began = performance.now() - Math.max(0, Date.now() - Date.parse(since));
  return { since, done: new Set(done), wasCollective, began };
}
