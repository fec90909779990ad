import type { Batch, Station } from '../station/api';

/** What a station has stored, for tests on paused time that restart it. */
export class MemoryDisk {
  private readonly events = new Map();
  private readonly commands = new Map();
  private readonly memories = new Map();
  private readonly records = new Map();
  private runs = 0;

  store({ events, closed, commands, memories, records = [] }: Batch) {
    for (const event of events) this.events.set(event.id, event);
    for (const id of closed) this.events.delete(id);
    for (const command of commands) this.commands.set(command.id, command);
    for (const memory of memories) this.memories.set(memory.key, memory);
    for (const record of records) this.records.set(`${record.type} ${record.key}`, record);
  }

  beginRun() {
    const [events, commands, memories] = [this.events, this.commands, this.memories].map((kept) => [...kept.values()]);
    return {
      events,
      commands,
      memories,
      records: [...this.records.values()].filter(({ value }) => value !== null),
      firstSeq: ++this.runs * 1e6,
    };
  }
}

/** A panel's open events, sorted: "W.A1.24 local-alarm", then "(seen)" if acknowledged or "(over)" if ended. */
export function shownOn(station: Station, panel: string) {
  return station
    .events()
    .filter((event) => event.panel === panel)
    .map((e) => `${e.address} ${e.state}${e.acknowledged ? ' (seen)' : ''}${e.active ? '' : ' (over)'}`)
    .sort();
}
