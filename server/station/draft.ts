import type { EntryDetails, NewEntry } from '@/lib/model/entry';
import type { Change } from '@/lib/model/live';
import type { Panel } from '@/lib/model/panel';
import type { Reading } from '@/lib/model/point';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import { worded } from '@/lib/words/worded';
import type { DriverUpdate } from '../protocols/driver';
import { shown, type OpenEvent } from './image';
import type { Batch, DriverMemory, StoredCommand } from './recorder';
import type { Step } from './rules';

/** The text of an `ended` entry, by which the history knows that the next entry carries the event on. */
export const REPLACED_CODE = 'station.replaced';
/** The same, in an entry of format 1. */
export const REPLACED = 'Replaced by another state';

/** A `text` that is a string is a person's own words. */
type EntryFields = Omit<NewEntry, 'at' | 'text'> & { text?: Text | string | null };

/** Gathers all that some reports or a command change, so that it is shown as one change and stored as one batch. */
export class Draft {
  readonly at = new Date().toISOString();
  readonly panels = new Map<string, Panel>();
  readonly forgotten: string[] = [];
  readonly readings: Reading[] = [];
  readonly commands = new Map<string, StoredCommand>();
  readonly memories: DriverMemory[] = [];
  private readonly events = new Map<string, OpenEvent>();
  private readonly closed = new Set<string>();
  private readonly entries: NewEntry[] = [];
  private messageIsTold = false;
  /** Where the entries of the current report begin. */
  private firstEntry = 0;

  constructor(private source: Pick<DriverUpdate, 'message' | 'cause'> = {}) {}

  /** What follows comes of this report. */
  begin(report: DriverUpdate): void {
    [this.source, this.messageIsTold, this.firstEntry] = [report, false, this.entries.length];
  }

  /** Gives the current report's message an entry of its own, if no other has carried it. */
  keepMessage(nameOf: (panel: string, address: string) => string | null): void {
    const { message } = this.source;
    if (!message || this.messageIsTold) return;
    const name = message.address === null ? null : nameOf(message.panel, message.address);
    this.entries.splice(this.firstEntry, 0, { at: this.at, kind: 'message', ...message, name });
    this.messageIsTold = true;
  }

  get cause(): Text | undefined {
    return this.source.cause;
  }

  note(entry: EntryFields): void {
    this.entries.push({ at: this.at, ...worded(entry) });
  }

  /** An entry that tells what the message did, and so carries it. */
  noteEffect(entry: EntryFields): void {
    this.messageIsTold = true;
    const { raw, panelTime } = this.source.message ?? {};
    this.entries.push(Object.assign({ at: this.at, raw, panelTime }, worded(entry)));
  }

  /** `user` is the person whose command led to the step. */
  add({ kind, event, closes, follows }: Step, user?: string): void {
    if (kind === 'reacknowledged') return;
    if (closes) {
      this.events.delete(event.id);
      this.closed.add(event.id);
    } else {
      this.events.set(event.id, event);
    }
    if (kind === 'revised') return;
    const { id, panel, address, name, state, category, detail, detailCode } = event;
    const said =
      kind === 'replaced' ? text(REPLACED_CODE) : ((kind === 'raised' ? (detailCode ?? detail) : null) ?? this.cause);
    const details =
      kind === 'raised' ? { ...traitsOf(event), follows } : kind === 'acknowledged' ? undefined : { closes };
    const told = kind === 'replaced' ? 'ended' : kind;
    this.noteEffect({ kind: told, event: id, panel, address, name, state, category, text: said, user, details });
  }

  /** Undefined if a console would see no difference. */
  change(seq: number): Change | undefined {
    const parts = {
      panels: [...this.panels.values()],
      events: [...this.events.values()].map(shown),
      closed: [...this.closed],
      forgotten: this.forgotten,
      readings: this.readings,
      commands: [...this.commands.values()].map(withoutKey),
    };
    return Object.values(parts).some(({ length }) => length > 0) ? { seq, ...parts } : undefined;
  }

  /** Undefined if there is nothing to store. */
  batch(): Batch | undefined {
    const batch = {
      entries: this.entries,
      events: [...this.events.values()],
      closed: [...this.closed],
      commands: [...this.commands.values()],
      memories: this.memories,
      records: [],
    };
    return Object.values(batch).some(({ length }) => length > 0) ? batch : undefined;
  }
}

/** What is undefined takes no room in the history. */
function traitsOf(event: OpenEvent): EntryDetails {
  return {
    traits: {
      label: event.label,
      location: event.location ?? undefined,
      ancestors: event.ancestors,
      hazard: event.hazard ?? undefined,
      collective: event.collective || undefined,
      acknowledged: event.acknowledged || undefined,
      acknowledgeGroup: event.acknowledgeGroup ?? undefined,
      resetGroup: event.resetGroup ?? undefined,
    },
  };
}

export function withoutKey(stored: StoredCommand): Omit<StoredCommand, 'key'> {
  const { id, action, panel, address, name, event, user, at, status, problem, problemCode } = stored;
  return { id, action, panel, address, name, event, user, at, status, problem, problemCode };
}

/** The entries that would have told of the event as it is now. */
export function entriesOf(event: OpenEvent): NewEntry[] {
  const draft = new Draft();
  draft.add({ kind: 'raised', event, closes: false });
  if (!event.active) draft.add({ kind: 'ended', event, closes: false });
  return draft.batch()?.entries ?? [];
}
