// One walk test in memory, as the rows of the model WalkedPoint.

import { toBeTested, type WalkedZone, type WalkSummary, type WalkTest } from '@/lib/model/maintenance';
import type { StationEvent } from '@/lib/model/event';
import type { Prisma } from '../../storage/generated/client';

export type WalkHead = Omit<WalkTest, 'zones'>;
export type PointRow = Prisma.WalkedPointModel;

export class Walk {
  /** Rows that differ from what is on disk. */
  readonly unsaved = new Set<PointRow>();
  isEnding = false;
  /** By zone and address. A zone is in itself. */
  private readonly rowsIn = new Map<string, Map<string, PointRow>>();
  private length = 0;

  /** `rows` are by `position`. */
  constructor(
    readonly head: WalkHead,
    rows: PointRow[],
  ) {
    for (const row of rows) this.put(row);
  }

  static begin(head: WalkHead, zones: WalkedZone[]): Walk {
    const walk = new Walk(head, []);
    for (const { address, name, wasInTest, detectors } of zones) {
      walk.add(address, address, name).wasInTest = wasInTest;
      for (const detector of detectors) walk.add(address, detector.address, detector.name);
    }
    return walk;
  }

  hasZone(address: string): boolean {
    return this.rowsIn.has(address);
  }

  /** Ticks off the point of an event, even one that nobody knew to be in the zone. False if that changes nothing. */
  tick({ address, name, ancestors, raisedAt }: StationEvent): boolean {
    if (this.isEnding) return false;
    for (const [zone, rows] of this.rowsIn) {
      if (zone !== address && !ancestors.includes(zone)) continue;
      const row = rows.get(address) ?? this.add(zone, address, name);
      if (row.testedAt) return false;
      row.testedAt = new Date(raisedAt);
      this.unsaved.add(row);
      return true;
    }
    return false;
  }

  record(): WalkTest {
    const zones = [...this.rowsIn.values()].flatMap((rows) => {
      const [zone, ...detectors] = rows.values();
      return zone ? { ...pointOf(zone), wasInTest: zone.wasInTest, detectors: detectors.map(pointOf) } : [];
    });
    return { ...this.head, zones };
  }

  summary(): WalkSummary {
    const points = toBeTested(this.record());
    return { ...this.head, tested: points.filter(({ testedAt }) => testedAt).length, all: points.length };
  }

  private add(zone: string, address: string, name: string): PointRow {
    const row = { testId: this.head.id, position: this.length, zone, address, name, testedAt: null, wasInTest: false };
    this.put(row);
    this.unsaved.add(row);
    return row;
  }

  private put(row: PointRow): void {
    this.rowsIn.set(row.zone, (this.rowsIn.get(row.zone) ?? new Map<string, PointRow>()).set(row.address, row));
    this.length = row.position + 1;
  }
}

function pointOf({ address, name, testedAt }: PointRow): WalkedZone['detectors'][0] {
  return { address, name, testedAt: testedAt?.toISOString() ?? null };
}
