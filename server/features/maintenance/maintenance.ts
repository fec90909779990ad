import { setImmediate } from 'node:timers/promises';
import { HEALTH_WEEKS, type Health } from '@/lib/model/maintenance';
import type { FeatureContext } from '../feature';
import { DetectorHealth, TRENDS } from './health';
import { Switchings, SWITCHINGS } from './switchings';
import { WalkTests } from './walk-tests';

const LOOK_MS = 500;
/** One panel's values are noted this often, each in its turn. */
const SAMPLE_MS = 600_000;

export class Maintenance {
  readonly switchings: Switchings;
  readonly walkTests: WalkTests;
  private readonly health: DetectorHealth;

  constructor(private readonly context: FeatureContext) {
    const { station, openRecords, consoles } = context;
    this.switchings = new Switchings(station, openRecords(SWITCHINGS), () => consoles.stale('switched'));
    this.walkTests = new WalkTests(station, openRecords, () => consoles.stale('walk-tests'));
    this.health = new DetectorHealth(station, openRecords(TRENDS), (...point) => this.walkTests.testedAt(...point));
  }

  start(): void {
    const { station, every } = this.context;
    let turn = 0;
    every(LOOK_MS, () => this.switchings.work());
    every(SAMPLE_MS, () => {
      const panels = station.panels.all();
      const panel = panels[turn++ % panels.length];
      if (panel) this.health.sample(panel.id);
    });
  }

  /** Those with the most concerns first. */
  async healthOf(panels: string[]): Promise<Health[]> {
    const troubles = await this.context.reports.troubles(Date.now() - HEALTH_WEEKS * 7 * 86_400_000);
    const lists: Health[][] = [];
    for (const panel of panels) {
      this.health.sample(panel);
      lists.push(this.health.of(panel, troubles));
      await setImmediate();
    }
    return lists.flat().sort((a, b) => b.concerns.length - a.concerns.length);
  }
}
