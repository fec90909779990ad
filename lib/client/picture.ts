import type { Command } from '../model/command';
import type { StationEvent } from '../model/event';
import type { Change, Snapshot } from '../model/live';
import type { Panel } from '../model/panel';
import { pointKey, type Reading } from '../model/point';

const ENDED_COMMANDS_KEPT = 100;

export const NO_PICTURE: Snapshot = { seq: 0, panels: [], events: [], readings: [], commands: [] };

/** The station's state as this console knows it. A change costs only its own size, however much is open. */
export class Picture {
  seq: number;
  private readonly panels = new Keyed<Panel>(({ id }) => id);
  private readonly events = new Keyed<StationEvent>(({ id }) => id);
  private readonly readings = new Keyed<Reading>(pointKey);
  private readonly commands = new Keyed<Command>(({ id }) => id);

  constructor(snapshot: Snapshot) {
    this.seq = snapshot.seq - 1;
    this.apply({ ...snapshot, closed: [], forgotten: [] });
  }

  /** False if a change was missed. */
  apply(change: Change): boolean {
    if (change.seq !== this.seq + 1) return false;
    this.seq = change.seq;
    this.panels.merge(change.panels, change.forgotten);
    this.events.merge(change.events, change.closed);
    this.readings.merge(change.readings, []);
    const ended = this.commands.list().filter(({ status }) => status !== 'pending');
    this.commands.merge(
      change.commands,
      ended.slice(0, -ENDED_COMMANDS_KEPT).map(({ id }) => id),
    );
    return true;
  }

  /** A list that has not changed keeps its identity. */
  snapshot(): Snapshot {
    const { seq, panels, events, readings, commands } = this;
    return { seq, panels: panels.list(), events: events.list(), readings: readings.list(), commands: commands.list() };
  }
}

class Keyed<T> {
  private readonly items = new Map<string, T>();
  private listed: T[] | undefined;

  constructor(private readonly keyOf: (item: T) => string) {}

  merge(changed: T[], gone: string[]): void {
    if (changed.length + gone.length > 0) this.listed = undefined;
    for (const item of changed) this.items.set(this.keyOf(item), item);
    for (const key of gone) this.items.delete(key);
  }

  list(): T[] {
    return (this.listed ??= [...this.items.values()]);
  }
}
