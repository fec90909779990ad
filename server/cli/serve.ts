import { SiteFile } from '../site/watch';
import { run, type RunOptions } from './run';

export async function serve(options: RunOptions & { config: string }): Promise<void> {
  const siteFile = new SiteFile(options.config, options.data);
  await run(siteFile.site, options, { siteFile });
}
