// Who switched a point off or into test, why, and until when. Only the panel's events say whether it is off.
//
// When the time is up this raises a fault, and never a command: people may be working in an extinguishing area.

import { z } from 'zod';
import type { CommandRequest } from '@/lib/api/commands';
import { textAnswer } from '@/lib/api/endpoint';
import { switchedInto } from '@/lib/model/action';
import type { Command } from '@/lib/model/command';
import type { Change } from '@/lib/model/live';
import type { NewEntry } from '@/lib/model/entry';
import { overdueAddress, type Switching } from '@/lib/model/maintenance';
import { STATION_ID } from '@/lib/model/panel';
import { pointKey, requiredRole } from '@/lib/model/point';
import { hasRole, type Identity } from '@/lib/model/role';
import type { Text } from '@/lib/model/text';
import { named, term, text } from '@/lib/words/text';
import type { RecordStore, RecordType } from '../../journal/record-store';
import { stationEntry } from '../../journal/station-entry';
import { Refusal } from '../../refusal';
import type { OpenEvent, Station } from '../../station/api';
import { PreparedJson } from '../../web/prepared-json';
import type { FeatureContext } from '../feature';

/** An acknowledgement quiets an overdue fault no longer than a mute would. */
const QUIET_MS = 120_000;
/** A command that was not confirmed may still show its effect this late. */
const EFFECT_MS = 600_000;
const OVERDUE = 'overdue';

interface StoredSwitching extends Switching {
  /**
   * Set while the command has not shown its effect. Such a record has a key of its own, so a command that fails leaves
   * the point's earlier record as it was. `wasSo`: the point was already off, or in test, before the command.
   */
  awaited?: { command: string; at: string; wasSo?: boolean };
}

const SWITCHINGS: RecordType<StoredSwitching> = {
  name: 'switchings',
  version: 1,
  schema: z.object({
    panel: z.string(),
    address: z.string(),
    category: z.enum(['disabled', 'test']),
    user: z.string().nullable(),
    reason: z.string().nullable(),
    reasonCode: textAnswer.optional(),
    until: z.string().nullable(),
    awaited: z.object({ command: z.string(), at: z.string(), wasSo: z.boolean().optional() }).optional(),
  }),
};

export class Switchings {
  private readonly station: Station;
  private readonly stored: RecordStore<StoredSwitching>;
  /** The keys in `stored`, by `pointKey`, so that a change costs only as much as it has events. */
  private readonly keysAt = new Map<string, Set<string>>();
  /** By the id of an overdue fault: when it was first seen acknowledged. */
  private quietSince = new Map<string, number>();
  /** Keys in `stored`. What is overdue stays so until it has a new end time or is on again, whatever the clock does. */
  private readonly overdue: Set<string>;
  /** Where overdue faults stand. Searching all open events for them would be slow in a flood. */
  private readonly faultAddresses: Set<string>;
  private prepared: PreparedJson<{ switched: Switching[] }> | undefined;

  /** `reasonCodeOf` gives the code of a command's reason, if the station wrote that reason itself. */
  constructor(
    private readonly context: FeatureContext,
    private readonly reasonCodeOf: (command: Command) => Text | undefined,
  ) {
    const { station } = context;
    this.station = station;
    this.stored = context.openRecords(SWITCHINGS);
    for (const [key, record] of this.stored.entries()) this.index(key, record);
    const faults = station.image.standing({ panel: STATION_ID, where: isOverdueFault });
    this.overdue = new Set(faults.map(({ slot }) => slot));
    this.faultAddresses = new Set(faults.map(({ address }) => address));
    station.commands.hook({
      accepted: (command, request) => this.noteCommand(command, request),
      settled: (command) => this.settleAt(pointKey(command)),
    });
    station.subscribe((change) => this.follow(change));
  }

  all(): PreparedJson<{ switched: Switching[] }> {
    return (this.prepared ??= PreparedJson.of<{ switched: Switching[] }>({
      switched: this.stored.values().filter((each) => !each.awaited && this.holds(each)),
    }));
  }

  /** Also for what was switched at the panel. It takes the role that could switch the point off. */
  async extend(
    panel: string,
    address: string,
    { until, reason }: { until: string; reason?: string },
    who: Identity,
  ): Promise<void> {
    const role = requiredRole('disable', this.station.panels.point(panel, address)?.kind ?? 'other');
    if (!hasRole(who.role, role))
      throw new Refusal(403, 'role-too-low', text('station.role-too-low', { role: term('role', role) }));
    const held = (['disabled', 'test'] as const).filter((category) => this.holds({ panel, address, category }));
    if (held.length === 0) throw new Refusal(409, 'not-off', text('switching.not-off'));
    const stored = held.map((category) => {
      const before = this.stored.get(keyOf({ panel, address, category }));
      const record = {
        panel,
        address,
        category,
        user: before?.user ?? null,
        reason: reason || (before?.reason ?? null),
        reasonCode: reason ? undefined : before?.reasonCode,
        until,
      };
      return this.store(keyOf(record), record, this.entryOf(record, who.name));
    });
    this.work(who.name);
    await Promise.all(stored);
  }

  /** Raises and closes the overdue faults. `user` is whoever has just set a new end time, and so closes one. */
  work(user?: string): void {
    for (const point of [...this.keysAt.keys()]) this.settleAt(point);
    for (const [key, { until, awaited }] of this.stored.entries()) {
      if (!awaited && until !== null && Date.parse(until) <= Date.now()) this.overdue.add(key);
    }
    const quietSince = new Map<string, number>();
    for (const fault of this.faults()) {
      const since = fault.acknowledged ? (this.quietSince.get(fault.id) ?? performance.now()) : undefined;
      if (since !== undefined) quietSince.set(fault.id, since);
      const soundsAgain = since !== undefined && performance.now() - since >= QUIET_MS;
      const isOverdue = this.overdue.has(fault.slot) && this.stored.get(fault.slot) !== undefined;
      if (!isOverdue || soundsAgain) this.station.closeOwnFault(fault, user);
    }
    this.quietSince = quietSince;
    for (const slot of this.overdue) {
      const record = this.stored.get(slot);
      if (!record) continue;
      const detail = text(record.category === 'test' ? 'switching.still-in-test' : 'switching.still-off');
      this.faultAddresses.add(overdueAddress(record));
      this.station.setOwnFault(OVERDUE, detail, { slot, address: overdueAddress(record) });
    }
  }

  private follow({ events, closed }: Change): void {
    if (this.keysAt.size === 0) return;
    // A closed event no longer says which point it was of. The next `work` drops that point's record.
    if (closed.length > 0) this.prepared = undefined;
    const points = new Set(events.map(pointKey).filter((point) => this.keysAt.has(point)));
    // After the change has been recorded, so that the history has the panel's answer first.
    if (points.size > 0) queueMicrotask(() => points.forEach((point) => this.settleAt(point)));
  }

  private noteCommand(command: Command, request: CommandRequest): void {
    const { id, action, panel, address, user, at } = command;
    const category = switchedInto(action);
    if (!category) return;
    const until = ('until' in request ? request.until : undefined) ?? null;
    const reasonCode = this.reasonCodeOf(command);
    const record = { panel, address, category, user, reason: request.reason || null, reasonCode, until };
    void this.store(`${keyOf(record)} ${id}`, { ...record, awaited: { command: id, at, wasSo: this.holds(record) } });
  }

  private settleAt(point: string): void {
    for (const key of [...(this.keysAt.get(point) ?? [])]) {
      const record = this.stored.get(key);
      if (record) this.settle(key, record);
    }
  }

  /** Drops the record of a point that is on again. An `awaited` record is taken up or dropped once its outcome is known. */
  private settle(key: string, record: StoredSwitching): void {
    const { awaited, ...wish } = record;
    const outcome = awaited ? this.outcomeOf(wish, awaited) : this.holds(record) ? 'waits' : 'void';
    if (outcome !== 'waits') void this.store(key, undefined);
    if (outcome === 'holds') this.takeUp(wish);
  }

  private outcomeOf(wish: Switching, awaited: NonNullable<StoredSwitching['awaited']>): 'holds' | 'waits' | 'void' {
    const status = this.station.commands.get(awaited.command)?.status;
    const panel = this.station.panels.get(wish.panel);
    if (status === 'failed' || !panel) return 'void';
    if (!this.holds(wish)) {
      const isRecent = Math.abs(Date.now() - Date.parse(awaited.at)) < EFFECT_MS;
      return isRecent || panel.status !== 'online' ? 'waits' : 'void';
    }
    if (status === 'confirmed' || status === 'delivered') return 'holds';
    // The panel has not answered the command. That the point is off proves its effect only if nobody else switched it.
    const standing = this.stored.get(keyOf(wish));
    if (!awaited.wasSo && (!standing || standing.awaited)) return 'holds';
    return status === 'pending' ? 'waits' : 'void';
  }

  /** A second Off without an end time leaves the one that stands. */
  private takeUp(wish: Switching): void {
    const key = keyOf(wish);
    if (wish.until !== null) void this.store(key, wish, this.entryOf(wish, wish.user));
    else if (!this.stored.get(key)?.until) void this.store(key, wish);
  }

  private faults(): OpenEvent[] {
    return [...this.faultAddresses].flatMap((address) => {
      const faults = this.station.image.standing({ panel: STATION_ID, address, where: isOverdueFault });
      if (faults.length === 0) this.faultAddresses.delete(address);
      return faults;
    });
  }

  /** Whether the panel reports the point as off, or in test. */
  private holds({ panel, address, category }: Pick<Switching, 'panel' | 'address' | 'category'>): boolean {
    return this.station.image.standing({ panel, address }).some((event) => event.category === category);
  }

  /** Undefined removes it. */
  private store(key: string, record: StoredSwitching | undefined, ...entries: NewEntry[]): Promise<void> {
    const before = this.stored.get(key);
    if (record) this.index(key, record);
    else if (before) this.unindex(key, before);
    this.overdue.delete(key);
    if (!(record ?? before)?.awaited) {
      this.prepared = undefined;
      this.context.consoles.stale('switched');
    }
    return this.stored.set(key, record, ...entries);
  }

  private index(key: string, record: Switching): void {
    this.keysAt.set(pointKey(record), (this.keysAt.get(pointKey(record)) ?? new Set<string>()).add(key));
  }

  private unindex(key: string, record: Switching): void {
    const keys = this.keysAt.get(pointKey(record));
    keys?.delete(key);
    if (keys?.size === 0) this.keysAt.delete(pointKey(record));
  }

  private entryOf({ panel, address, until }: Switching, user: string | null): NewEntry {
    const { name } = this.station.panels.naming(panel, address);
    const minutes = Math.max(0, Math.round((Date.parse(until ?? '') - Date.now()) / 60_000));
    const more = { panel, address, name, user, details: { until: until ?? undefined } };
    return stationEntry('end-time', text('switching.end-time-set', { name: named(name), minutes }), more);
  }
}

function keyOf({ panel, address, category }: Pick<Switching, 'panel' | 'address' | 'category'>): string {
  return `${pointKey({ panel, address })} ${category}`;
}

function isOverdueFault({ state }: { state: string }): boolean {
  return state === OVERDUE;
}
