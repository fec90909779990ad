// Who is due to be told of what. A chain begins when an alarm waits for a person, and ends when it no longer does.
//
// It belongs to a `sameAlarmKey`, and not to an event: a fault that comes and goes, or a local alarm that turns
// general, must not set the clock back.

import { z } from 'zod';
import { isAlarm } from '@/lib/model/category';
import type { Change } from '@/lib/model/live';
import type { RecordStore, RecordType } from '../../journal/record-store';
import { sameAlarmKey, type OpenEvent, type Station } from '../../station/api';
import type { Destination } from './channels/channel';
import type { Pauses } from './pauses';
import type { Rule } from './settings';
import { byWhatWaits, openAs, toldOf, type Told } from './notified-event';

export interface StoredChain {
  since: string;
  /** The steps that have come due, each as `afterSeconds channel to`. */
  done: string[];
  /** They told only of a state that sums up others. */
  wasCollective?: boolean;
}

export const CHAINS: RecordType<StoredChain> = {
  name: 'chains',
  version: 1,
  schema: z.object({ since: z.string(), done: z.array(z.string()), wasCollective: z.boolean().optional() }),
};

interface Chain {
  since: string;
  done: Set<string>;
  wasCollective: boolean;
  /** By `performance.now()`, so that setting the clock delays nobody's call. */
  began: number;
  event: OpenEvent;
}

/** The events are by their `sameAlarmKey`. */
export type Due = Destination & { events: Map<string, Told> };

export class Chains {
  private readonly chains = new Map<string, Chain>();

  constructor(
    private readonly station: Station,
    private readonly stored: RecordStore<StoredChain>,
    private readonly pauses: Pauses,
  ) {
    this.restore();
    station.subscribe((change) => this.follow(change));
  }

  /** Marks the steps that are due now as done. Put them in the outbox at once, so that both are stored together. */
  takeDue(rules: Rule[]): Due[] {
    const due = new Map<string, Due>();
    for (const [key, event] of this.leading()) {
      const steps = rules.filter((rule) => this.applies(rule, event)).flatMap((rule) => rule.steps);
      if (steps.length === 0) continue;
      const chain = this.chains.get(key) ?? this.store(key, chainOf(event.raisedAt, [], event));
      if (this.pauses.review(key, event)) continue;
      // A section's general alarm can come before its extinguishing alarm, and says less (CZ10 manual, 5.1.3).
      if (chain.wasCollective && !event.collective && isAlarm(event.category)) chain.done.clear();
      let told: Told | undefined;
      for (const { afterSeconds, channel, to: all = [''] } of steps) {
        for (const to of performance.now() - chain.began >= afterSeconds * 1000 ? all : []) {
          const step = `${afterSeconds} ${channel} ${to}`;
          if (chain.done.has(step)) continue;
          chain.done.add(step);
          const group = due.get(`${channel} ${to}`) ?? { channel, to, events: new Map() };
          due.set(`${channel} ${to}`, group);
          group.events.set(key, (told ??= toldOf(this.station, event)));
        }
      }
      if (told) this.store(key, { ...chain, wasCollective: event.collective });
    }
    return [...due.values()];
  }

  /** What still waits for a person, and has come due for this destination. */
  dueBefore({ channel, to }: Destination): [key: string, Told][] {
    return [...this.chains]
      .filter(([, { done }]) => [...done].some((step) => step.endsWith(` ${channel} ${to}`)))
      .map(([key, { event }]) => [key, toldOf(this.station, event)]);
  }

  /** The first release kept a chain for each slot, so several may become one. */
  private restore(): void {
    const stored = new Map(this.stored.entries());
    for (const event of this.waiting()) {
      const key = sameAlarmKey(event);
      const slotKey = `${event.panel} ${event.address} ${event.slot} ${event.category}`;
      const parts = [this.chains.get(key), stored.get(key), stored.get(slotKey)].filter((part) => part !== undefined);
      const [since] = parts.map((part) => part.since).sort();
      if (since === undefined) continue;
      const done = parts.flatMap((part) => [...part.done]);
      const chain = { ...chainOf(since, done, event), wasCollective: parts.every((part) => part.wasCollective) };
      if (slotKey !== key && stored.has(slotKey)) this.store(key, chain);
      else this.chains.set(key, chain);
    }
    for (const key of stored.keys()) if (!this.chains.has(key)) void this.stored.set(key, undefined);
  }

  private store(key: string, chain: Chain): Chain {
    this.chains.set(key, chain);
    void this.stored.set(key, { since: chain.since, done: [...chain.done], wasCollective: chain.wasCollective });
    return chain;
  }

  /** At once, or an alarm that comes back just after its acknowledgement would count as told. */
  private follow({ events, closed }: Change): void {
    if (closed.length === 0 && !events.some(({ acknowledged }) => acknowledged)) return;
    for (const [key, { event }] of this.chains) {
      if (openAs(this.station, key, event)?.acknowledged === false) continue;
      this.chains.delete(key);
      void this.stored.set(key, undefined);
    }
  }

  /** One event for each alarm that waits, but none that only sums up others. */
  private leading(): Map<string, OpenEvent> {
    const waiting = this.waiting();
    const explained = new Set(
      waiting
        .filter(({ collective }) => !collective)
        .flatMap((each) => [each.address, ...each.ancestors].map((address) => reachOf(each, address))),
    );
    const leading = new Map<string, OpenEvent>();
    for (const event of waiting) {
      if (event.collective && explained.has(reachOf(event, event.address))) continue;
      const key = sameAlarmKey(event);
      const other = leading.get(key);
      if (!other || byWhatWaits(event, other) < 0) leading.set(key, event);
    }
    return leading;
  }

  private applies({ categories, panels }: Rule, event: OpenEvent): boolean {
    return categories.includes(event.category) && (!panels || this.idsOf(event).some((id) => panels.includes(id)));
  }

  /** A link stands for its panels, and whoever is told of a panel is also told of its link. */
  private idsOf({ panel }: OpenEvent): string[] {
    const { panels } = this.station;
    const link = panels.get(panel)?.link ?? '';
    return link === panel ? panels.all().flatMap((each) => (each.link === link ? each.id : [])) : [panel, link];
  }

  private waiting(): OpenEvent[] {
    return this.station.image.all().filter(({ acknowledged }) => !acknowledged);
  }
}

/** A section's alarm sums up only its own points: one in another section is another fire. */
function reachOf({ panel, category }: OpenEvent, address: string): string {
  return `${panel} ${category} ${isAlarm(category) ? address : '*'}`;
}

function chainOf(since: string, done: string[], event: OpenEvent): Chain {
  const began = performance.now() - Math.max(0, Date.now() - Date.parse(since));
  return { since, done: new Set(done), wasCollective: false, event, began };
}
