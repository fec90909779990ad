// The notifications that wait, in a queue for each destination, and when each is tried.
//
// - Each destination has its own turn, and each category its own messages, so nothing that fails holds up an alarm.
// - An alarm leaves at once, even while another message is under way. Only a flood, or the server's wish, holds it.
// - What comes due joins a message that has not left yet, which bounds the queue.
// - A message leaves its queue only when the server has taken it.

import { isDeepStrictEqual } from 'node:util';
import { isAlarm, rank, type Category } from '@/lib/model/category';
import type { NewEntry } from '@/lib/model/entry';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import type { RecordStore } from '../../journal/record-store';
import { stationEntry } from '../../journal/station-entry';
import type { Station } from '../../station/api';
import type { Destination, Failure, Urgency } from './channels/channel';
import type { Digest } from './message';
import { Notification } from './notification';
import type { OpenAlarms } from './open-alarms';
import type { Pace } from './pace';
import type { StoredQueue } from './records';
import type { Due, EscalationTimers } from './timers';

export const NOT_IN_SITE_FILE = text('notifications.not-in-site-file');
const FAILURES_FOR_FAULT = 3;
/** So many messages of one category to one destination, within so long, are a flood. */
const FLOOD = { messages: 10, ms: 60_000 };
/** No server's wish silences a destination for longer. */
const LONGEST_WAIT_MS = 15 * 60_000;

/** Its times are by `performance.now()`. */
interface Queue extends Destination {
  notifications: Notification[];
  /** When the latest messages first left, newest first. */
  leftAt: Partial<Record<Category, number[]>>;
  /** The time that the server has named. */
  heldUntil: number;
}

export interface Trouble {
  to: string;
  problem: Text;
  isFailing: boolean;
}

/** It calls `digest` as late as it can, and never throws. */
export type Send = (destination: Destination, digest: () => Digest, urgency: Urgency) => Promise<Failure | undefined>;

export class Queues {
  private readonly queues = new Map<string, Queue>();

  constructor(
    private readonly station: Station,
    private readonly alarms: OpenAlarms,
    private readonly stored: RecordStore<StoredQueue>,
    timers: Pick<EscalationTimers, 'dueBefore'>,
    private readonly send: Send,
    private readonly pace: Pace,
  ) {
    for (const record of stored.values()) {
      const queue = this.queueOf(record);
      for (const each of record.notifications) {
        const notification = new Notification(station, alarms, each.category);
        notification.restore(each, () => timers.dueBefore(queue));
        if (notification.firstEvent !== undefined) queue.notifications.push(notification);
      }
      for (const notification of queue.notifications) join(queue, notification);
    }
  }

  add({ events, ...destination }: Due): void {
    const queue = this.queueOf(destination);
    for (const [key, event] of events) {
      let notification = queue.notifications.find((each) => isOpen(each, event.category) && !each.isRefused);
      if (!notification)
        queue.notifications.push((notification = new Notification(this.station, this.alarms, event.category)));
      notification.add(key, event);
    }
    this.store(queue);
  }

  /** Starts each destination's most urgent attempt that is due. Only one, since the server may ration them. */
  work(): void {
    for (const queue of this.queues.values()) {
      const [notification] = queue.notifications
        .filter((each) => this.isDue(queue, each))
        .sort((a, b) => rank(a.category) - rank(b.category) || Number(a.isRefused) - Number(b.isRefused));
      if (notification) void this.attempt(queue, notification);
    }
  }

  /** Tries again now, and drops what is for a destination that has left the site file. */
  keepOnly(isKnown: (destination: Destination) => boolean): void {
    for (const [key, queue] of this.queues) {
      for (const notification of queue.notifications) notification.retryAt = 0;
      if (isKnown(queue)) continue;
      this.queues.delete(key);
      const lost = queue.notifications.map(({ firstEvent }) =>
        failureEntry(queue, NOT_IN_SITE_FILE, { event: firstEvent }),
      );
      if (lost.length > 0) void this.stored.set(key, undefined, ...lost);
    }
  }

  /** The channel leads somewhere else now, so the time that its server named no longer holds. */
  release(channel: string): void {
    for (const queue of this.queues.values()) if (queue.channel === channel) queue.heldUntil = 0;
  }

  stateOf(channel: string): { waiting: number; troubles: Trouble[] } {
    const queues = [...this.queues.values()].filter(
      (queue) => queue.channel === channel && queue.notifications.length > 0,
    );
    const troubles = queues.flatMap(({ to, notifications }) => {
      const worst = notifications.find((each) => each.isFailing) ?? notifications.find((each) => each.failures > 0);
      return worst?.problem === undefined ? [] : { to, problem: worst.problem, isFailing: worst.isFailing };
    });
    return { waiting: queues.length, troubles };
  }

  private isDue(
    { notifications, leftAt, heldUntil }: Queue,
    { state, category, isNew, failures, retryAt }: Notification,
  ): boolean {
    const now = performance.now();
    if (state !== 'waiting' || now < heldUntil) return false;
    if (failures > 0 && now >= retryAt) return true;
    const ago = (nth: number): number => now - (leftAt[category]?.[nth - 1] ?? -Infinity);
    if (isAlarm(category)) return isNew && (ago(FLOOD.messages) >= FLOOD.ms || ago(1) >= this.pace.alarmMs);
    const isBehind = notifications.some((other) => other.category === category && other.state !== 'waiting');
    return failures === 0 && !isBehind && ago(1) >= this.pace.digestMs;
  }

  private async attempt(queue: Queue, notification: Notification): Promise<void> {
    const { category, urgency, isNew } = notification;
    const began = performance.now();
    if (isNew || !isAlarm(category))
      queue.leftAt[category] = [began, ...(queue.leftAt[category] ?? [])].slice(0, FLOOD.messages);
    [notification.state, notification.isNew] = ['offered', false];
    let event = notification.firstEvent;
    const leave = (): Digest => {
      [notification.state, notification.isNew] = ['leaving', false];
      const digest = notification.digest();
      event = digest.events[0]?.id;
      return digest;
    };
    const failure = await this.send(queue, leave, urgency);
    if (this.queues.get(keyOf(queue)) !== queue) return;
    if (!failure) {
      queue.notifications = queue.notifications.filter((each) => each !== notification);
      return this.store(
        queue,
        stationEntry('notified', text('notifications.notified', { whom: whom(queue), count: notification.count }), {
          event,
        }),
      );
    }
    // An alarm is tried so often that an entry for each attempt would bury the history.
    const isNews = isNew || !isDeepStrictEqual(failure.problem, notification.problem);
    this.postpone(queue, notification, failure, began);
    if (isNews) this.store(queue, failureEntry(queue, failure.problem, { event }));
  }

  private postpone(
    queue: Queue,
    notification: Notification,
    { problem, isRefused = false, waitMs = 0 }: Failure,
    began: number,
  ): void {
    const { firstRetryMs, lastRetryMs, alarmMs, faultMs } = this.pace;
    const now = performance.now();
    queue.heldUntil = Math.max(queue.heldUntil, now + Math.min(waitMs, LONGEST_WAIT_MS));
    const backedOff = now + Math.min(lastRetryMs, firstRetryMs * 2 ** notification.failures++);
    notification.retryAt = notification.urgency === 'routine' ? backedOff : Math.min(backedOff, began + alarmMs);
    notification.isFailing ||= notification.failures >= FAILURES_FOR_FAULT || queue.heldUntil - began > faultMs;
    notification.isRefused ||= isRefused;
    [notification.state, notification.problem] = ['waiting', problem];
    join(queue, notification);
  }

  private store({ channel, to, notifications }: Queue, ...entries: NewEntry[]): void {
    const stored =
      notifications.length > 0 ? { channel, to, notifications: notifications.map((each) => each.stored()) } : undefined;
    void this.stored.set(keyOf({ channel, to }), stored, ...entries);
  }

  private queueOf({ channel, to }: Destination): Queue {
    const queue = this.queues.get(keyOf({ channel, to })) ?? {
      channel,
      to,
      notifications: [],
      leftAt: {},
      heldUntil: 0,
    };
    this.queues.set(keyOf(queue), queue);
    return queue;
  }
}

/** Merges `notification` into another of the same category that has not left, if there is one. */
function join(queue: Queue, notification: Notification): void {
  const { category, isRefused } = notification;
  const other = queue.notifications.find(
    (each) => each !== notification && isOpen(each, category) && each.isRefused === isRefused,
  );
  if (!other) return;
  other.absorb(notification);
  queue.notifications = queue.notifications.filter((each) => each !== notification);
}

function isOpen(notification: Notification, category: Category): boolean {
  return notification.category === category && notification.state !== 'leaving';
}

/** With an `event` in `more`, the entry is in that incident's timeline. */
export function failureEntry(destination: Destination, problem: Text, more: Partial<NewEntry>): NewEntry {
  return stationEntry(
    'not-notified',
    text('notifications.not-notified', { whom: whom(destination), cause: problem }),
    more,
  );
}

export function whom({ channel, to }: Destination): string {
  return to ? `${channel}:${to}` : channel;
}

function keyOf({ channel, to }: Destination): string {
  return `${channel} ${to}`;
}
