// One connection to the broker. It starts by saying everything, so nothing from before it has to be kept or sent late.

import type { MqttClient } from 'mqtt';
import { CATEGORIES } from '@/lib/model/category';
import type { Change } from '@/lib/model/live';
import { shown, type Station } from '../../station/api';
import { unheardPanels, type EventCounts } from '../summary';

/** Messages that the broker has yet to confirm. */
export const IN_FLIGHT = 100;
/** Beyond this the oldest changes are dropped, which shows as a gap in their numbers. The retained topics stay right. */
const CHANGES_WAITING = 1000;
/** The broker has this long to tell of the retained topics that it holds from before. */
const STALE_MS = 10_000;

/** The retained topics of the open events and the panels. */
export function topicsOf({ image, panels }: Station): string[] {
  return [...image.all().map(({ id }) => `events/${id}`), ...panels.all().map(({ id }) => `panels/${id}`)];
}

export class MqttSession {
  /** Retained topics that are behind, in the order of sending. */
  private readonly behind = new Set<string>();
  private changes: string[] = [];
  private changeCount = 0;
  private inFlight = 0;
  readonly since = new Date().toISOString();
  private readonly listening: NodeJS.Timeout;
  private pumping: NodeJS.Immediate | undefined;
  /** When the broker last confirmed a message, or had none to confirm. */
  private answeredAt = performance.now();

  /** `filled` has the retained topics that we have filled, and outlives the session. */
  constructor(
    private readonly client: MqttClient,
    private readonly root: string,
    private readonly site: string,
    private readonly station: Station,
    private readonly counts: EventCounts,
    private readonly filled: Set<string>,
    private readonly refused: (error: Error) => void,
  ) {
    this.mark([...topicsOf(station), ...filled]);
    const own = [`${root}/events/+`, `${root}/panels/+`];
    client.on('message', (full, payload, { retain }) => {
      const topic = full.slice(root.length + 1);
      if (retain && payload.length > 0 && this.payloadOf(topic) === '') this.mark([topic]);
    });
    // A broker may not let us read. Then what an earlier run left is not cleared, and all else works.
    client.subscribe(own, { qos: 0 }, () => undefined);
    this.listening = setTimeout(() => client.unsubscribe(own, () => undefined), STALE_MS);
  }

  /** How long a message has waited for the broker to confirm any. */
  get silentMs(): number {
    return this.inFlight === 0 ? 0 : performance.now() - this.answeredAt;
  }

  follow({ panels, events, closed, forgotten }: Change): void {
    const topics = [
      ...[...events.map(({ id }) => id), ...closed].map((id) => `events/${id}`),
      ...[...panels.map(({ id }) => id), ...forgotten].map((id) => `panels/${id}`),
    ];
    if (topics.length === 0) return;
    const change = JSON.stringify({ number: ++this.changeCount, since: this.since, panels, events, closed, forgotten });
    if (this.changes.push(change) > CHANGES_WAITING) this.changes.shift();
    this.mark(topics);
  }

  close(): void {
    clearTimeout(this.listening);
    clearImmediate(this.pumping);
    this.behind.clear();
    this.changes = [];
  }

  /** The status goes last, so that whoever sees `online` has seen all that it sums up. */
  private mark(topics: string[]): void {
    this.behind.delete('status');
    for (const topic of [...topics, 'status']) this.behind.add(topic);
    this.pumping ??= setImmediate(() => this.pump());
  }

  private pump(): void {
    this.pumping = undefined;
    for (const topic of this.behind) {
      if (this.inFlight >= IN_FLIGHT) return;
      this.behind.delete(topic);
      const payload = this.payloadOf(topic);
      if (payload !== '') this.filled.add(topic);
      this.publish(topic, payload, () => payload === '' && this.payloadOf(topic) === '' && this.filled.delete(topic));
    }
    while (this.inFlight < IN_FLIGHT && this.changes.length > 0) this.publish('changes', this.changes.shift() ?? '');
  }

  private publish(topic: string, payload: string, confirmed?: () => unknown): void {
    if (this.inFlight++ === 0) this.answeredAt = performance.now();
    this.client.publish(`${this.root}/${topic}`, payload, { qos: 1, retain: topic !== 'changes' }, (error) => {
      if (error) return this.refused(error);
      this.inFlight--;
      this.answeredAt = performance.now();
      confirmed?.();
      this.pumping ??= setImmediate(() => this.pump());
    });
  }

  /** Empty clears the topic. */
  private payloadOf(topic: string): string {
    const { image, panels } = this.station;
    const [kind, id = ''] = topic.split('/');
    if (kind === 'status') {
      const counts = Object.fromEntries(
        CATEGORIES.map((each) => [each, this.counts.of(each, false) + this.counts.of(each, true)]),
      );
      const isComplete = unheardPanels(this.station).length === 0;
      return JSON.stringify({ online: true, site: this.site, since: this.since, complete: isComplete, events: counts });
    }
    const event = kind === 'events' ? image.get(id) : undefined;
    const found = event ? shown(event) : kind === 'panels' && panels.get(id);
    return found ? JSON.stringify(found) : '';
  }
}
