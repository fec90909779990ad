// Wires the three parts of maintenance to each other and to their timers.

import type { Remote } from '../../storage/remote';
import type { FeatureContext } from '../feature';
import { DetectorHealth } from './health';
import type { MaintenanceJobs } from './jobs';
import { Switchings } from './switchings';
import { WalkStore } from './walk-store';
import { WalkTests } from './walk-tests';

const END_TIMES_MS = 500;
const TICKS_MS = 200;
/** One panel's values are noted this often, each in its turn. */
const SAMPLE_MS = 600_000;

export interface Maintenance {
  switchings: Switchings;
  walkTests: WalkTests;
  walkStore: WalkStore;
  health: DetectorHealth;
  load: () => Promise<void>;
  start: () => void;
  stop: () => Promise<unknown>;
}

export function createMaintenance(context: FeatureContext, worker: Remote<MaintenanceJobs>): Maintenance {
  const health = new DetectorHealth(context, worker);
  const walkStore = new WalkStore(context, () => health.outdate());
  const walkTests = new WalkTests(context, walkStore, worker);
  const switchings = new Switchings(context, (command) => walkTests.reasonCodeOf(command));
  return {
    ...{ switchings, walkTests, walkStore, health },
    load: () => walkStore.loaded(),
    start() {
      context.every(END_TIMES_MS, () => switchings.work());
      context.every(TICKS_MS, () => walkTests.work());
      context.every(SAMPLE_MS, () => health.sampleNext());
    },
    stop: () => Promise.all([walkStore.hasUnsaved && walkStore.saveTicks(), worker.close()]),
  };
}
