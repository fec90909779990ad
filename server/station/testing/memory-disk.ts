import type { Batch, Past } from '../recorder';
import type { Station } from '../station';

/** What a station has stored, for tests on paused time that restart it. */
export class MemoryDisk {
  private readonly events = new Map();
  private readonly commands = new Map();
  private readonly facts = new Map();
  private runs = 0;

  store({ events, closed, commands, facts }: Batch) {
    for (const event of events) this.events.set(event.id, event);
    for (const id of closed) this.events.delete(id);
    for (const command of commands) this.commands.set(command.id, command);
    for (const fact of facts) this.facts.set(fact.key, fact);
  }

  beginRun(): Past {
    const [events, commands, facts] = [this.events, this.commands, this.facts].map((kept) => [...kept.values()]);
    return { events, commands, facts, firstSeq: ++this.runs * 1e6 };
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
