import { startSimulation } from '../demo/simulation';
import { siteSchema } from '../site/schema';
import { run, type RunOptions } from './run';

export async function demo(options: RunOptions): Promise<void> {
  // A machine with a broken TZ setting has no zone's name to give.
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions() as { timeZone?: string };
  const simulation = await startSimulation(timeZone && /^(?!Etc\/Unknown)[A-Z]/.test(timeZone) ? timeZone : 'UTC');
  await run(siteSchema.parse(simulation.site), options, simulation);
}
