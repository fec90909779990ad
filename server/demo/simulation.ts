import type { Scenario } from '@/lib/model/scenario';
import { english, text } from '@/lib/words/text';
import type { Script } from './demo-link';
import { startAnnex, startDepot } from './limotec';
import { startMainBuilding } from './main-building';
import { startStore } from './store';

/** Keeps track of which scenarios are running. */
export class Scenarios {
  private readonly running = new Set<string>();

  constructor(private readonly scripts: Script[]) {}

  list(): Scenario[] {
    return this.scripts.map(({ id }) => {
      const [titleCode, descriptionCode] = [text(`demo.${id}-title`), text(`demo.${id}-description`)];
      const [startCode, stopCode] = [text(`demo.${id}-start`), text(`demo.${id}-stop`)];
      return {
        id,
        title: english(titleCode),
        titleCode,
        description: english(descriptionCode),
        descriptionCode,
        start: english(startCode),
        startCode,
        stop: english(stopCode),
        stopCode,
        running: this.running.has(id),
      };
    });
  }

  set(id: string, running: boolean): void {
    if (running === this.running.has(id)) return;
    this.running[running ? 'add' : 'delete'](id);
    this.scripts.find((script) => script.id === id)?.apply(running);
  }
}

export interface Simulation {
  /** What a site file for this simulation would hold. */
  site: { site: string; timeZone: string; links: object[] };
  scenarios: Scenarios;
  stop(): Promise<void>;
}

/** Runs Riverside Works: one link of each protocol, on free loopback ports. */
export async function startSimulation(timeZone: string): Promise<Simulation> {
  const demoLinks = await Promise.all([startMainBuilding(), startAnnex(), startDepot(), startStore()]);
  return {
    site: { site: 'Riverside Works', timeZone, links: demoLinks.map(({ link }) => link) },
    scenarios: new Scenarios(demoLinks.flatMap(({ scripts }) => scripts)),
    stop: async () => void (await Promise.all(demoLinks.map((each) => each.stop()))),
  };
}
