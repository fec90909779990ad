// An offline panel takes no acknowledge, so a person who has taken its alarm on holds back the escalation instead.
//
// - Only the act of taking it on counts, for what that row held at the time. An alarm that is raised anew or takes
//   another state inherits its `handler`, and that pauses nothing.
// - A pause begins while the panel is offline, and ends when it is online or the taking is void. Both go on record.

import { z } from 'zod';
import type { NewEntry, StationTopic } from '@/lib/model/entry';
import { isPanelsWord, type StationEvent } from '@/lib/model/event';
import type { Change } from '@/lib/model/live';
import { rowsOf } from '@/lib/model/rows';
import type { RecordStore, RecordType } from '../../journal/record-store';
import { stationEntry } from '../../journal/station-entry';
import { sameAlarmKey, type Station } from '../../station/api';
import { openAs } from './notified-event';

/** Kept under the `sameAlarmKey` of an event that waits. */
export interface Taking {
  event: Pick<StationEvent, 'panel' | 'address'>;
  /** The id of the event in its row that was taken on. */
  through: string;
  user: string;
  isPaused: boolean;
}

export const TAKINGS: RecordType<Taking> = {
  name: 'takings',
  version: 1,
  schema: z.object({
    event: z.object({ panel: z.string(), address: z.string() }),
    through: z.string(),
    user: z.string(),
    isPaused: z.boolean(),
  }),
};

export class Pauses {
  /** Each open event as of the last change. */
  private readonly before: Map<string, StationEvent>;

  constructor(
    private readonly station: Station,
    private readonly stored: RecordStore<Taking>,
  ) {
    this.before = new Map(station.image.all().map((event) => [event.id, event]));
    this.dropVoid();
    station.subscribe((change) => this.follow(change));
  }

  /** Whether the escalation of this waiting event is paused. */
  review(key: string, event: StationEvent): boolean {
    const taking = this.stored.get(key);
    if (!taking) return false;
    const status = this.station.panels.get(event.panel)?.status;
    const isPaused = status === 'offline' || (taking.isPaused && status === 'syncing');
    if (isPaused === taking.isPaused) return isPaused;
    const entry = isPaused
      ? entryOf('escalation-paused', 'Escalation paused until the panel is back', event, taking.user)
      : entryOf('escalation-resumed', 'Escalation resumed: the panel is back', event);
    void this.stored.set(key, { ...taking, isPaused }, entry);
    return isPaused;
  }

  private follow({ events, closed }: Change): void {
    for (const id of closed) this.before.delete(id);
    for (const event of events) {
      const before = this.before.get(event.id);
      this.before.set(event.id, event);
      if (before?.raisedAt !== event.raisedAt || (before.acknowledged && !event.acknowledged)) {
        const raised = this.stored.size > 0 && this.station.image.get(event.id);
        if (raised) this.drop(sameAlarmKey(raised), 'Escalation resumed: it was raised anew');
      } else if (
        event.handler &&
        event.takenAt &&
        (event.takenAt !== before.takenAt || event.handler !== before.handler)
      ) {
        this.take(event, event.handler);
      }
    }
    if (events.length + closed.length > 0) this.dropVoid();
  }

  /** A person takes on a row, and a zone's row also holds its detectors' alarms. */
  private take({ id, panel }: StationEvent, user: string): void {
    const { image } = this.station;
    const rows = rowsOf(image.all().filter((event) => event.panel === panel));
    const row = rows.find(({ members }) => members.some((member) => member.id === id));
    for (const event of row?.members.flatMap((member) => image.get(member.id) ?? []) ?? []) {
      if (event.acknowledged || !isPanelsWord(event)) continue;
      const key = sameAlarmKey(event);
      const isPaused = this.stored.get(key)?.isPaused ?? false;
      void this.stored.set(key, { event: { panel, address: event.address }, through: id, user, isPaused });
    }
  }

  private dropVoid(): void {
    for (const [key, { event, through }] of this.stored.entries()) {
      const isWaiting = openAs(this.station, key, event)?.acknowledged === false;
      if (!isWaiting || !this.station.image.get(through)?.handler)
        this.drop(key, 'Escalation resumed: nobody is handling it');
    }
  }

  /** What no longer waits has no escalation to resume, and gets no entry. */
  private drop(key: string, text: string): void {
    const taking = this.stored.get(key);
    if (!taking) return;
    const event = openAs(this.station, key, taking.event);
    const resumes = taking.isPaused && event && !event.acknowledged;
    void this.stored.set(key, undefined, ...(resumes ? [entryOf('escalation-resumed', text, event)] : []));
  }
}

function entryOf(
  topic: StationTopic,
  text: string,
  { id, panel, address, name }: StationEvent,
  user?: string,
): NewEntry {
  return stationEntry(topic, text, { event: id, panel, address, name, user });
}
