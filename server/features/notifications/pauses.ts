// An offline panel takes no acknowledge, so a person who has taken its alarm on holds back the escalation instead.
//
// - Only the act of taking it on counts, for what that row held at the time. An alarm that is raised anew or takes
//   another state inherits its `handler`, and that pauses nothing.
// - A pause begins while the panel is offline. It ends when the panel is online, or the alarm's `Taking` is dropped.
//   Both go on record.

import type { NewEntry, StationTopic } from '@/lib/model/entry';
import { isPanelsWord, type StationEvent } from '@/lib/model/event';
import type { PanelStatus, Panel } from '@/lib/model/panel';
import { rowsOf } from '@/lib/model/rows';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import type { RecordStore } from '../../journal/record-store';
import { stationEntry } from '../../journal/station-entry';
import { sameAlarmKey, type Station } from '../../station/api';
import type { OpenAlarms, Update } from './open-alarms';
import type { Taking } from './records';

export class Pauses {
  /** The keys of the takings, by their `through`. */
  private readonly keysThrough = new Map<string, Set<string>>();
  private readonly statuses = new Map<string, PanelStatus>();
  private readonly listeners: ((key: string) => void)[] = [];

  constructor(
    private readonly station: Station,
    private readonly alarms: OpenAlarms,
    private readonly stored: RecordStore<Taking>,
  ) {
    for (const [key, { through }] of stored.entries()) {
      this.index(key, through);
      this.dropIfOver(key);
    }
    alarms.subscribe((updates) => this.follow(updates));
    station.subscribe(({ panels }) => this.followPanels(panels));
  }

  /** `listener` hears the key of each alarm for which `review` may now answer otherwise. */
  subscribe(listener: (key: string) => void): void {
    this.listeners.push(listener);
  }

  /** Whether the escalation of this waiting event is paused. */
  review(key: string, event: StationEvent): boolean {
    const taking = this.stored.get(key);
    if (!taking) return false;
    const status = this.station.panels.get(event.panel)?.status;
    const isPaused = status === 'offline' || (taking.isPaused && status === 'syncing');
    if (isPaused === taking.isPaused) return isPaused;
    const entry = isPaused
      ? entryOf('escalation-paused', text('notifications.paused'), event, taking.user)
      : entryOf('escalation-resumed', text('notifications.resumed-panel-back'), event);
    void this.stored.set(key, { ...taking, isPaused }, entry);
    return isPaused;
  }

  private follow(updates: Update[]): void {
    for (const { key, before, now } of updates) {
      if (!now) continue;
      if (before?.raisedAt !== now.raisedAt || (before.acknowledged && !now.acknowledged)) {
        this.drop(key, text('notifications.resumed-raised'));
      } else if (now.handler && now.takenAt && (now.takenAt !== before.takenAt || now.handler !== before.handler)) {
        this.take(now, now.handler);
      }
    }
    for (const { key, before, now } of this.stored.size > 0 ? updates : []) {
      this.dropIfOver(key);
      if (!before || now?.handler) continue;
      for (const other of this.keysThrough.get(before.id) ?? []) this.dropIfOver(other);
    }
  }

  private followPanels(panels: Panel[]): void {
    const changed = new Set(panels.flatMap(({ id, status }) => (this.statuses.get(id) === status ? [] : id)));
    if (changed.size === 0) return;
    for (const { id, status } of panels) this.statuses.set(id, status);
    for (const [key, { event }] of this.stored.entries()) if (changed.has(event.panel)) this.announce(key);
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
      this.set(key, { event: { panel, address: event.address }, through: id, user, isPaused });
    }
  }

  private dropIfOver(key: string): void {
    const taking = this.stored.get(key);
    if (taking && !(this.alarms.isWaiting(key) && this.station.image.get(taking.through)?.handler))
      this.drop(key, text('notifications.resumed-let-go'));
  }

  /** What no longer waits has no escalation to resume, and gets no entry. */
  private drop(key: string, reason: Text): void {
    const taking = this.stored.get(key);
    if (!taking) return;
    const event = this.alarms.get(key);
    const resumes = taking.isPaused && event && !event.acknowledged;
    this.set(key, undefined, ...(resumes ? [entryOf('escalation-resumed', reason, event)] : []));
  }

  private set(key: string, taking: Taking | undefined, ...entries: NewEntry[]): void {
    const through = this.stored.get(key)?.through ?? '';
    const keys = this.keysThrough.get(through);
    if (keys?.delete(key) && keys.size === 0) this.keysThrough.delete(through);
    if (taking) this.index(key, taking.through);
    void this.stored.set(key, taking, ...entries);
    this.announce(key);
  }

  private index(key: string, through: string): void {
    this.keysThrough.set(through, (this.keysThrough.get(through) ?? new Set<string>()).add(key));
  }

  private announce(key: string): void {
    for (const listener of this.listeners) listener(key);
  }
}

function entryOf(
  topic: StationTopic,
  words: Text,
  { id, panel, address, name }: StationEvent,
  user?: string,
): NewEntry {
  return stationEntry(topic, words, { event: id, panel, address, name, user });
}
