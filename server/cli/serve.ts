import { loadSite } from '../site/load';
import { run, type RunOptions } from './run';

export async function serve(options: RunOptions & { config: string }): Promise<void> {
  await run(loadSite(options.config), options);
}
