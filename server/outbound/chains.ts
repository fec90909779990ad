// Who is due to be told of what. A chain begins when an event waits for a person, and ends when none of its kind does.
//
// It belongs to the point, slot and category, and not to the event: a fault that comes and goes, or a local alarm that
// turns general, must not set the clock back.

import type { Change } from '@/lib/model/live';
import type { Shelf } from '../journal/shelf';
import { shown, type OpenEvent } from '../station/image';
import type { Station } from '../station/station';
import type { Told } from './message';
import type { Rule } from './settings';

export interface Destination {
  channel: string;
  /** Empty for a webhook. */
  to: string;
}

export interface StoredChain {
  since: string;
  /** The steps that have come due. */
  done: string[];
}

interface Chain extends StoredChain {
  /** By `performance.now()`, so that setting the clock delays nobody's call. */
  began: number;
  event: Pick<OpenEvent, 'panel' | 'address'>;
}

export class Chains {
  private readonly chains = new Map<string, Chain>();

  constructor(
    private readonly station: Station,
    private readonly shelf: Shelf<StoredChain>,
  ) {
    const waiting = new Map(this.waiting().map((event) => [keyOf(event), event]));
    for (const [key, stored] of shelf.entries()) {
      const event = waiting.get(key);
      const began = performance.now() - Math.max(0, Date.now() - Date.parse(stored.since));
      if (event) this.chains.set(key, { ...stored, began, event });
      else void shelf.set(key, undefined);
    }
    station.subscribe((change) => this.follow(change));
  }

  /** Marks the steps that are due now as done. Put them in the outbox at once, so that both are stored together. */
  takeDue(rules: Rule[]): (Destination & { events: Told[] })[] {
    const due = new Map<string, Destination & { events: Told[] }>();
    const waiting = this.waiting();
    const explained = new Set(
      waiting.filter((each) => !each.collective).map((each) => `${each.panel} ${each.category}`),
    );
    for (const event of waiting) {
      if (event.collective && explained.has(`${event.panel} ${event.category}`)) continue;
      const panel = this.station.panels.get(event.panel);
      const steps = rules.filter((rule) => applies(rule, event, this.idsOf(event))).flatMap((rule) => rule.steps);
      if (steps.length === 0) continue;
      const known = this.chains.get(keyOf(event));
      const chain = known ?? this.begin(event);
      const before = chain.done.length;
      for (const { afterSeconds, channel, to: all = [''] } of steps) {
        for (const to of performance.now() - chain.began >= afterSeconds * 1000 ? all : []) {
          const step = `${afterSeconds} ${channel} ${to}`;
          if (chain.done.includes(step)) continue;
          chain.done.push(step);
          const group = due.get(`${channel} ${to}`) ?? { channel, to, events: [] };
          due.set(`${channel} ${to}`, group);
          // People's notes stay at the station.
          const told = { ...shown(event), notes: [], panelName: panel?.name ?? 'Watchroom' };
          if (group.events.at(-1)?.id !== event.id) group.events.push(told);
        }
      }
      if (!known || chain.done.length > before)
        void this.shelf.set(keyOf(event), { since: chain.since, done: chain.done });
    }
    return [...due.values()];
  }

  private begin(event: OpenEvent): Chain {
    const began = performance.now() - Math.max(0, Date.now() - Date.parse(event.raisedAt));
    const chain = { since: event.raisedAt, done: [], began, event };
    this.chains.set(keyOf(event), chain);
    return chain;
  }

  /** At once, or an alarm that comes back just after its acknowledgement would count as told. */
  private follow({ events, closed }: Change): void {
    if (closed.length === 0 && !events.some(({ acknowledged }) => acknowledged)) return;
    for (const [key, { event }] of this.chains) {
      const here = this.station.image.at(event.panel, event.address);
      if (here.some((each) => !each.acknowledged && keyOf(each) === key)) continue;
      this.chains.delete(key);
      void this.shelf.set(key, undefined);
    }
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

function applies({ categories, panels }: Rule, event: OpenEvent, ids: string[]): boolean {
  return categories.includes(event.category) && (!panels || panels.some((id) => ids.includes(id)));
}

function keyOf({ panel, address, slot, category }: OpenEvent): string {
  return `${panel} ${address} ${slot} ${category}`;
}
