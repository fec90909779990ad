import { randomUUID } from 'node:crypto';
import { isAlarm } from '@/lib/model/category';
import type { StationEvent } from '@/lib/model/event';
import { pointKey } from '@/lib/model/point';
import { english } from '@/lib/words/text';
import type { Condition, Scope, Standing } from '../protocols/driver';

export type Naming = Pick<StationEvent, 'name' | 'label' | 'location' | 'ancestors' | 'hazard'>;

/** An event with what only the server needs. */
export interface OpenEvent extends StationEvent, Omit<Standing, 'dismissible'> {}

/** The open events, by id and by point. */
export class Image {
  private readonly byId = new Map<string, OpenEvent>();
  private readonly byPoint = new Map<string, Map<string, OpenEvent>>();

  get(id: string): OpenEvent | undefined {
    return this.byId.get(id);
  }

  all(): OpenEvent[] {
    return [...this.byId.values()];
  }

  at(panel: string, address: string): OpenEvent[] {
    return [...(this.byPoint.get(pointKey({ panel, address }))?.values() ?? [])];
  }

  standing({ panel, address, slot, where }: Scope): OpenEvent[] {
    return (address === undefined ? this.all() : this.at(panel, address)).filter(
      (event) =>
        event.active &&
        event.panel === panel &&
        (slot === undefined || event.slot === slot) &&
        (where?.(event) ?? true),
    );
  }

  put(event: OpenEvent): void {
    this.byId.set(event.id, event);
    const atPoint = this.byPoint.get(pointKey(event)) ?? new Map<string, OpenEvent>();
    this.byPoint.set(pointKey(event), atPoint.set(event.id, event));
  }

  remove(event: OpenEvent): void {
    this.byId.delete(event.id);
    const atPoint = this.byPoint.get(pointKey(event));
    atPoint?.delete(event.id);
    if (atPoint?.size === 0) this.byPoint.delete(pointKey(event));
  }
}

/** Field by field: a spread would give each event a shape of its own, and slow all that handles a flood. */
export function newEvent(
  { panel, address, raisedAt, order }: Pick<OpenEvent, 'panel' | 'address' | 'raisedAt' | 'order'>,
  { name, label, location, ancestors, hazard }: Naming,
  condition: Condition,
): OpenEvent {
  return {
    id: randomUUID(),
    panel,
    address,
    name,
    label,
    location,
    ancestors,
    hazard,
    state: condition.state,
    category: condition.category,
    ...detailOf(condition),
    collective: condition.collective,
    active: true,
    acknowledged: condition.acknowledged,
    unanswered: false,
    lastKnown: false,
    dismissible: isDismissible(condition),
    raisedAt,
    order,
    acknowledgeGroup: condition.acknowledgeGroup,
    resetGroup: condition.resetGroup,
    handler: null,
    takenAt: null,
    notes: [],
    slot: condition.slot,
    origin: condition.origin,
    endsWhenAcknowledged: condition.endsWhenAcknowledged,
  };
}

export function detailOf({ detail }: Condition): Pick<OpenEvent, 'detail' | 'detailCode'> {
  return { detail: detail && english(detail), detailCode: detail };
}

export function isDismissible({ category, dismissible = false }: Condition): boolean {
  return dismissible && !isAlarm(category);
}

export function shown(event: OpenEvent): StationEvent {
  const { slot, origin, endsWhenAcknowledged, ...rest } = event;
  return rest;
}
