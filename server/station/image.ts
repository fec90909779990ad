import type { StationEvent } from '@/lib/model/event';
import type { Scope, Standing } from '../protocols/driver';

/** An event with what only the server needs. */
export interface OpenEvent extends StationEvent, Standing {}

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

export function shown(event: OpenEvent): StationEvent {
  const { slot, origin, endsWhenAcknowledged, ...rest } = event;
  return rest;
}

function pointKey({ panel, address }: { panel: string; address: string }): string {
  return `${panel} ${address}`;
}
