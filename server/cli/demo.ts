import { startSimulation } from '../demo/simulation';
import { machineTimeZone, siteSchema } from '../site/schema';
import { run, type RunOptions } from '../app/run';

export async function demo(options: RunOptions): Promise<void> {
  const simulation = await startSimulation(machineTimeZone());
  await run(siteSchema.parse(simulation.site), options, { simulation });
}
