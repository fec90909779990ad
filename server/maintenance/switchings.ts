// Who switched a point off or into test, why, and until when. Whether it is off is the panel's word alone.
//
// When the time is up this raises a fault, and never a command: people may be working in an extinguishing area.

import type { CommandRequest } from '@/lib/api/commands';
import type { Command } from '@/lib/model/command';
import type { NewEntry } from '@/lib/model/entry';
import { overdueAddress, type Switching } from '@/lib/model/maintenance';
import { STATION_ID } from '@/lib/model/panel';
import { requiredRole } from '@/lib/model/point';
import { hasRole, type Identity } from '@/lib/model/role';
import type { Shelf } from '../journal/shelf';
import { stationEntry } from '../journal/station-entry';
import { Refusal } from '../refusal';
import type { Station } from '../station/station';

/** An acknowledgement quiets an overdue fault no longer than a mute would. */
const QUIET_MS = 120_000;
/** A command that was not confirmed may still show its effect this late. */
const EFFECT_MS = 600_000;
const OVERDUE = 'overdue';
const CATEGORY_OF: Partial<Record<string, Switching['category']>> = {
  disable: 'disabled',
  'disable-automatic': 'disabled',
  test: 'test',
};

export interface StoredSwitching extends Switching {
  /** Set until the panel has reported the effect. */
  awaited?: { command: string; at: string };
}

export class Switchings {
  private readonly records: Map<string, StoredSwitching>;
  /** By event: when it was first seen acknowledged. */
  private quietSince = new Map<string, number>();

  constructor(
    private readonly station: Station,
    private readonly shelf: Shelf<StoredSwitching>,
    private readonly changed: () => void,
  ) {
    this.records = new Map(shelf.entries());
  }

  all(): Switching[] {
    return [...this.records.values()]
      .filter((each) => this.holds(each))
      .map((each) => ({ ...each, awaited: undefined }));
  }

  /** Gives a command, and notes what it switches off. */
  async submit(request: CommandRequest, who: Identity, idempotencyKey?: string): Promise<Command> {
    const category = CATEGORY_OF[request.action];
    const until = ('until' in request ? request.until : undefined) ?? null;
    if (until !== null && !category)
      throw new Refusal(400, 'malformed', 'until: Only switching off and test have an end time.');
    // Noted with the command itself, so that no crash can leave a point off without its end time.
    return this.station.commands.submit(request, who, idempotencyKey, ({ id, panel, address, at }) => {
      if (!category) return;
      const record = { panel, address, category, user: who.name, reason: request.reason || null, until };
      void this.store({ ...record, awaited: { command: id, at } }, until ? [this.entryOf(record, who)] : []);
    });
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
      return this.store(record, [this.entryOf(record, who)]);
    });
    this.work(who.name);
    await Promise.all(stored);
  }

  /** `user` has just set a new time. */
  work(user?: string): void {
    const overdue = new Map<string, Switching>();
    for (const [key, record] of this.records) {
      if (this.holds(record)) {
        if (record.awaited) void this.store({ ...record, awaited: undefined });
        if (record.until !== null && Date.parse(record.until) <= Date.now()) overdue.set(key, record);
      } else if (!this.isAwaited(record)) {
        this.records.delete(key);
        void this.shelf.set(key, undefined);
        this.changed();
      }
    }
    const quietSince = new Map<string, number>();
    for (const fault of this.station.image.standing({ panel: STATION_ID, where: ({ state }) => state === OVERDUE })) {
      const since = fault.acknowledged ? (this.quietSince.get(fault.id) ?? performance.now()) : undefined;
      if (since !== undefined) quietSince.set(fault.id, since);
      const soundsAgain = since !== undefined && performance.now() - since >= QUIET_MS;
      if (!overdue.has(fault.slot) || soundsAgain) this.station.closeOwnFault(fault, user);
    }
    this.quietSince = quietSince;
    for (const [slot, record] of overdue) {
      const detail = record.category === 'test' ? 'Still in test after its end time' : 'Still off after its end time';
      this.station.setOwnFault(OVERDUE, detail, { slot, address: overdueAddress(record) });
    }
  }

  private holds({ panel, address, category }: Pick<Switching, 'panel' | 'address' | 'category'>): boolean {
    return this.station.image.standing({ panel, address }).some((event) => event.category === category);
  }

  private isAwaited({ panel, awaited }: StoredSwitching): boolean {
    const status = this.station.panels.get(panel)?.status;
    if (!awaited || !status || this.station.commands.get(awaited.command)?.status === 'failed') return false;
    return status !== 'online' || Date.now() - Date.parse(awaited.at) < EFFECT_MS;
  }

  private store(record: StoredSwitching, entries: NewEntry[] = []): Promise<void> {
    this.records.set(keyOf(record), record);
    this.changed();
    return this.shelf.set(keyOf(record), record, ...entries);
  }

  private entryOf({ panel, address, until }: Switching, who: Identity): NewEntry {
    const { name } = this.station.panels.naming(panel, address);
    const minutes = Math.round((Date.parse(until ?? '') - Date.now()) / 60_000);
    const more = { panel, address, name, user: who.name, details: { until: until ?? undefined } };
    return stationEntry('end-time', `Set the end time of ${name} to ${minutes} min from now`, more);
  }
}

function keyOf({ panel, address, category }: Pick<Switching, 'panel' | 'address' | 'category'>): string {
  return `${panel} ${address} ${category}`;
}
