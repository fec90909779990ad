// The work that reads all of a panel's points. It runs in worker.ts.

import { HEALTH_SHOWN, HEALTH_WEEKS, type Health, type WalkedPoint } from '@/lib/model/maintenance';
import type { Point } from '@/lib/model/point';
import { troublesSince, type Troubles } from '../../journal/read/troubles';
import type { Sql } from '../../storage/sql';
import { assess } from './assess';
import { sampled, WEEK_MS, weekOf, type Trends } from './trends';

/** What only the drivers' thread knows of a panel. */
export interface PanelState {
  panel: string;
  /** From `pointLists`. */
  pointList: Uint8Array;
  trends: Trends | undefined;
  /** Addresses. */
  drifting: string[];
}

/** The health list is made in steps, `beginList`, `addPanel` for each panel and `finishList`, so no message is large. */
export class MaintenanceJobs {
  private list = { week: 0, troubles: [] as Troubles[], detectors: [] as Health[], total: 0 };

  constructor(private readonly sql: Sql) {}

  /** The detectors in each of `zones`, in the same order. */
  detectorsIn(pointList: Uint8Array, zones: string[]): WalkedPoint[][] {
    const points = pointsIn(pointList).filter(({ kind, absent }) => kind !== 'output' && !absent);
    return zones.map((zone) =>
      points
        .filter(({ parent, group }) => parent === zone || group === zone)
        .map(({ address, name }) => ({ address, name, testedAt: null })),
    );
  }

  sample(pointList: Uint8Array, trends: Trends | undefined, now: number): Trends | undefined {
    return sampled(trends, pointsIn(pointList), weekOf(now));
  }

  beginList(now: number): void {
    const troubles = troublesSince(this.sql, now - HEALTH_WEEKS * WEEK_MS);
    this.list = { week: weekOf(now), troubles, detectors: [], total: 0 };
  }

  /** It also samples the panel, and returns its trends if they have changed. */
  addPanel({ panel, pointList, trends, drifting }: PanelState): Trends | undefined {
    const { list } = this;
    const points = pointsIn(pointList);
    const newTrends = sampled(trends, points, list.week);
    const tested = this.sql.rows<{ address: string; testedAt: string }>(
      "SELECT address, replace(testedAt, '+00:00', 'Z') AS testedAt FROM TestedPoint WHERE panel = ?",
      panel,
    );
    const detectors = assess({
      ...{ panel, week: list.week, points, trends: newTrends ?? trends, drifting: new Set(drifting) },
      troubles: new Map(list.troubles.filter((each) => each.panel === panel).map((each) => [each.address, each])),
      testedAt: new Map(tested.map(({ address, testedAt }) => [address, testedAt])),
    });
    list.total += detectors.length;
    list.detectors = [...list.detectors, ...detectors]
      .sort((a, b) => b.concerns.length - a.concerns.length)
      .slice(0, HEALTH_SHOWN);
    return newTrends;
  }

  /** The answer of `GET /detector-health`, as JSON. */
  finishList(): Uint8Array {
    const { detectors, total } = this.list;
    return new TextEncoder().encode(JSON.stringify({ detectors, total }));
  }
}

function pointsIn(pointList: Uint8Array): Point[] {
  return (JSON.parse(new TextDecoder().decode(pointList)) as { points: Point[] }).points;
}
