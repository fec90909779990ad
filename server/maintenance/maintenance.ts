import { setImmediate } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Topic } from '@/lib/api/socket';
import { HEALTH_WEEKS, type Health } from '@/lib/model/maintenance';
import type { History } from '../journal/history';
import type { Shelves } from '../journal/shelf';
import type { Station } from '../station/station';
import { DetectorHealth } from './health';
import { Switchings } from './switchings';
import { WalkTests } from './walk-tests';

const LOOK_MS = 500;
/** One panel's values are noted this often, each in its turn. */
const SAMPLE_MS = 600_000;

export class Maintenance {
  readonly switchings: Switchings;
  readonly walkTests: WalkTests;
  private readonly health: DetectorHealth;
  private timers: NodeJS.Timeout[] = [];

  constructor(
    private readonly station: Station,
    private readonly history: Pick<History, 'studies'>,
    shelves: Shelves,
    changed: (topic: Topic) => void,
    private readonly log: Logger,
  ) {
    this.switchings = new Switchings(station, shelves.open('switchings'), () => changed('switched'));
    this.walkTests = new WalkTests(station, this.switchings, shelves, () => changed('walk-tests'));
    this.health = new DetectorHealth(station, shelves.open('trends'), (...point) => this.walkTests.testedAt(...point));
  }

  start(): void {
    let turn = 0;
    const sampleNext = (): void => {
      const panels = this.station.panels.all();
      const panel = panels[turn++ % panels.length];
      if (panel) this.health.sample(panel.id);
    };
    this.timers = [this.every(LOOK_MS, () => this.switchings.work()), this.every(SAMPLE_MS, sampleNext)];
  }

  stop(): void {
    this.timers.forEach(clearInterval);
  }

  /** Those with the most concerns first. */
  async healthOf(panels: string[]): Promise<Health[]> {
    const troubles = await this.history.studies.troubles(Date.now() - HEALTH_WEEKS * 7 * 86_400_000);
    const lists: Health[][] = [];
    for (const panel of panels) {
      this.health.sample(panel);
      lists.push(this.health.of(panel, troubles));
      await setImmediate();
    }
    return lists.flat().sort((a, b) => b.concerns.length - a.concerns.length);
  }

  private every(ms: number, work: () => void): NodeJS.Timeout {
    return setInterval(() => {
      try {
        work();
      } catch (error) {
        this.log.error({ err: error }, 'A round of maintenance failed');
      }
    }, ms);
  }
}
