// Who switched a point off or into test, why, and until when. Whether it is off is the panel's word alone.
//
// When the time is up this raises a fault, and never a command: people may be working in an extinguishing area.

import { z } from 'zod';
import type { CommandRequest } from '@/lib/api/commands';
import { switchedInto } from '@/lib/model/action';
import type { Command } from '@/lib/model/command';
import type { NewEntry } from '@/lib/model/entry';
import { overdueAddress, type Switching } from '@/lib/model/maintenance';
import { STATION_ID } from '@/lib/model/panel';
import { requiredRole } from '@/lib/model/point';
import { hasRole, type Identity } from '@/lib/model/role';
import type { RecordStore, RecordType } from '../../journal/record-store';
import { stationEntry } from '../../journal/station-entry';
import { Refusal } from '../../refusal';
import type { OpenEvent, Station } from '../../station/api';

/** An acknowledgement quiets an overdue fault no longer than a mute would. */
const QUIET_MS = 120_000;
/** A command that was not confirmed may still show its effect this late. */
const EFFECT_MS = 600_000;
const OVERDUE = 'overdue';

export interface StoredSwitching extends Switching {
  /** Only a wish so far, which leaves the record that stands alone. `wasSo`: the point was off, or in test, before. */
  awaited?: { command: string; at: string; wasSo?: boolean };
}

export const SWITCHINGS: RecordType<StoredSwitching> = {
  name: 'switchings',
  version: 1,
  schema: z.object({
    panel: z.string(),
    address: z.string(),
    category: z.enum(['disabled', 'test']),
    user: z.string().nullable(),
    reason: z.string().nullable(),
    until: z.string().nullable(),
    awaited: z.object({ command: z.string(), at: z.string(), wasSo: z.boolean().optional() }).optional(),
  }),
};

export class Switchings {
  private readonly records: Map<string, StoredSwitching>;
  /** By event: when it was first seen acknowledged. */
  private quietSince = new Map<string, number>();
  /** What is overdue stays so until it has a new end time or is on again, whatever the clock does. */
  private readonly overdue: Set<string>;

  constructor(
    private readonly station: Station,
    private readonly stored: RecordStore<StoredSwitching>,
    private readonly changed: () => void,
  ) {
    this.records = new Map(stored.entries());
    this.overdue = new Set(this.faults().map(({ slot }) => slot));
    station.commands.hook({
      accepted: (command, request) => this.noteWish(command, request),
      settled: () => this.settle(),
    });
    // After the change has been recorded, so that the history has the panel's answer first.
    station.subscribe(({ events }) => {
      if (this.records.size > 0 && events.length > 0) queueMicrotask(() => this.settle());
    });
  }

  all(): Switching[] {
    return [...this.records.values()].filter((each) => !each.awaited && this.holds(each));
  }

  /** Also for what was switched at the panel. It takes the role that could switch the point off. */
  async extend(
    panel: string,
    address: string,
    { until, reason }: { until: string; reason?: string },
    who: Identity,
  ): Promise<void> {
    const role = requiredRole('disable', this.station.panels.point(panel, address)?.kind ?? 'other');
    if (!hasRole(who.role, role)) throw new Refusal(403, 'role-too-low', `This needs the role ${role}.`);
    const held = (['disabled', 'test'] as const).filter((category) => this.holds({ panel, address, category }));
    if (held.length === 0) throw new Refusal(409, 'not-off', 'It is neither off nor in test.');
    const stored = held.map((category) => {
      const before = this.records.get(keyOf({ panel, address, category }));
      const record = {
        panel,
        address,
        category,
        user: before?.user ?? null,
        reason: reason || (before?.reason ?? null),
        until,
      };
      return this.store(keyOf(record), record, this.entryOf(record, who.name));
    });
    this.work(who.name);
    await Promise.all(stored);
  }

  /** `user` has just set a new time. */
  work(user?: string): void {
    this.settle();
    for (const [key, { until, awaited }] of this.records) {
      if (!awaited && until !== null && Date.parse(until) <= Date.now()) this.overdue.add(key);
    }
    const quietSince = new Map<string, number>();
    for (const fault of this.faults()) {
      const since = fault.acknowledged ? (this.quietSince.get(fault.id) ?? performance.now()) : undefined;
      if (since !== undefined) quietSince.set(fault.id, since);
      const soundsAgain = since !== undefined && performance.now() - since >= QUIET_MS;
      const isOverdue = this.overdue.has(fault.slot) && this.records.has(fault.slot);
      if (!isOverdue || soundsAgain) this.station.closeOwnFault(fault, user);
    }
    this.quietSince = quietSince;
    for (const [slot, record] of this.records) {
      if (!this.overdue.has(slot)) continue;
      const detail = record.category === 'test' ? 'Still in test after its end time' : 'Still off after its end time';
      this.station.setOwnFault(OVERDUE, detail, { slot, address: overdueAddress(record) });
    }
  }

  private noteWish({ id, action, panel, address, user, at }: Command, request: CommandRequest): void {
    const category = switchedInto(action);
    if (!category) return;
    const until = ('until' in request ? request.until : undefined) ?? null;
    const record = { panel, address, category, user, reason: request.reason || null, until };
    void this.store(`${keyOf(record)} ${id}`, { ...record, awaited: { command: id, at, wasSo: this.holds(record) } });
  }

  /** Drops the records of what is on again, and takes up or drops the wishes that have been decided. */
  private settle(): void {
    for (const [key, record] of [...this.records]) {
      const { awaited, ...wish } = record;
      const outcome = awaited ? this.outcomeOf(wish, awaited) : this.holds(record) ? 'waits' : 'void';
      if (outcome !== 'waits') void this.store(key, undefined);
      if (outcome === 'holds') this.takeUp(wish);
    }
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
    // Without the command's own answer, only a point that nobody else had switched shows its effect.
    const standing = this.records.get(keyOf(wish));
    if (!awaited.wasSo && (!standing || standing.awaited)) return 'holds';
    return status === 'pending' ? 'waits' : 'void';
  }

  /** A second Off without an end time leaves the one that stands. */
  private takeUp(wish: Switching): void {
    const key = keyOf(wish);
    if (wish.until !== null) void this.store(key, wish, this.entryOf(wish, wish.user));
    else if (!this.records.get(key)?.until) void this.store(key, wish);
  }

  private faults(): OpenEvent[] {
    return this.station.image.standing({ panel: STATION_ID, where: ({ state }) => state === OVERDUE });
  }

  private holds({ panel, address, category }: Pick<Switching, 'panel' | 'address' | 'category'>): boolean {
    return this.station.image.standing({ panel, address }).some((event) => event.category === category);
  }

  /** Undefined removes it. */
  private store(key: string, record: StoredSwitching | undefined, ...entries: NewEntry[]): Promise<void> {
    if (record) this.records.set(key, record);
    else this.records.delete(key);
    this.overdue.delete(key);
    this.changed();
    return this.stored.set(key, record, ...entries);
  }

  private entryOf({ panel, address, until }: Switching, user: string | null): NewEntry {
    const { name } = this.station.panels.naming(panel, address);
    const minutes = Math.max(0, Math.round((Date.parse(until ?? '') - Date.now()) / 60_000));
    const more = { panel, address, name, user, details: { until: until ?? undefined } };
    return stationEntry('end-time', `Set the end time of ${name} to ${minutes} min from now`, more);
  }
}

function keyOf({ panel, address, category }: Pick<Switching, 'panel' | 'address' | 'category'>): string {
  return `${panel} ${address} ${category}`;
}
