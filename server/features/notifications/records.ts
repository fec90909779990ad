// What the escalation stores with the history's batches, and how each earlier version of it is read.

import { z } from 'zod';
import { textAnswer } from '@/lib/api/endpoint';
import { CATEGORIES, type Category } from '@/lib/model/category';
import { HAZARDS } from '@/lib/model/point';
import type { RecordType } from '../../journal/record-store';
import { sameAlarmKey } from '../../station/api';
import type { NotifiedEvent } from './notified-event';

const timer = z.object({
  since: z.string(),
  /** The steps that have come due, each as `afterSeconds channel to`. */
  done: z.array(z.string()),
  /** Those steps told only of a state that sums up others. */
  wasCollective: z.boolean(),
});
export type StoredTimer = z.infer<typeof timer>;

/** Kept under the alarm's `sameAlarmKey`. */
export const TIMERS: RecordType<StoredTimer> = {
  name: 'chains',
  version: 2,
  schema: timer,
  upgrade: (stored) => ({ wasCollective: false, ...(stored as object) }),
  // Version 1 could keep a timer for each slot of a point, under `panel address slot category`.
  rekey: {
    keyOf(oldKey) {
      const [panel = '', address = '', ...slot] = oldKey.split(' ');
      const category = slot.pop() as Category;
      return sameAlarmKey({ panel, address, slot: slot.join(' '), category });
    },
    merge: (a, b) => ({
      since: a.since < b.since ? a.since : b.since,
      done: [...new Set([...a.done, ...b.done])],
      wasCollective: a.wasCollective && b.wasCollective,
    }),
  },
};

const taking = z.object({
  event: z.object({ panel: z.string(), address: z.string() }),
  /** The id of the event in its row that was taken on. */
  through: z.string(),
  user: z.string(),
  isPaused: z.boolean(),
});
export type Taking = z.infer<typeof taking>;

/** Kept under the `sameAlarmKey` of a waiting alarm that a person has taken on. */
export const TAKINGS: RecordType<Taking> = { name: 'takings', version: 1, schema: taking };

const [string, nullable, flag] = [z.string(), z.string().nullable(), z.boolean()];

/** Not the API's schema: when an event gains a field, this one must stop compiling, so that `upgrade` supplies it. */
const event = z.object({
  ...{ id: string, panel: string, panelName: string, address: string, name: string, label: string, location: nullable },
  ...{ ancestors: z.array(string), hazard: z.enum(HAZARDS).nullable(), state: string, category: z.enum(CATEGORIES) },
  ...{ detail: nullable, detailCode: textAnswer.nullable(), raisedAt: string, order: z.number() },
  ...{ collective: flag, active: flag, acknowledged: flag, unanswered: flag, lastKnown: flag, dismissible: flag },
  ...{ acknowledgeGroup: nullable, resetGroup: nullable, handler: nullable, takenAt: nullable },
  notes: z.array(z.object({ at: string, user: string, text: string })),
}) satisfies z.ZodType<NotifiedEvent>;

const notification = z.object({
  id: string,
  category: z.enum(CATEGORIES),
  /** Only the first few, so that a flood stays small on disk. `key` is the `sameAlarmKey`. */
  listed: z.array(z.object({ key: string, event })),
  /** Of all its events, listed or not. */
  count: z.int().nonnegative(),
});
export type StoredNotification = z.infer<typeof notification>;

const queue = z.object({ channel: string, to: string, notifications: z.array(notification) });
export type StoredQueue = z.infer<typeof queue>;

/** A message of version 1 could mix categories. Its events could lack their `key`, and the fields of `ADDED_FIELDS`. */
interface MessageOfVersion1 {
  id: string;
  events: (Omit<NotifiedEvent, keyof typeof ADDED_FIELDS> & { key?: string })[];
  counts: Partial<Record<Category, number>>;
}
const ADDED_FIELDS = { unanswered: false, lastKnown: false, dismissible: false, takenAt: null, detailCode: null };

/** Kept under `channel to`. */
export const QUEUES: RecordType<StoredQueue> = {
  name: 'outbox',
  version: 2,
  schema: queue,
  upgrade(stored) {
    const { channel, to, letters } = stored as StoredQueue & { letters: MessageOfVersion1[] };
    return { channel, to, notifications: letters.flatMap(splitByCategory) };
  },
};

function splitByCategory({ id, events, counts }: MessageOfVersion1): StoredNotification[] {
  const parts = Object.entries(counts) as [Category, number][];
  return parts.map(([category, count]) => ({
    id: parts.length === 1 ? id : `${id}-${category}`,
    category,
    count,
    listed: events
      .filter((each) => each.category === category)
      .map(({ key, ...event }) => ({
        // The slot was not stored. This key serves only if the event has closed, and then it need only be distinct.
        key: key ?? sameAlarmKey({ ...event, slot: event.state }),
        event: { ...ADDED_FIELDS, ...event },
      })),
  }));
}
