import { SiteFile } from '../site/watch';
import { run, type RunOptions } from './run';
import { warnIfServedElsewhere } from './site-data';

export async function serve(options: RunOptions & { config: string }): Promise<void> {
  const siteFile = new SiteFile(options.config, options.data);
  warnIfServedElsewhere(options.data);
  await run(siteFile.site, options, { siteFile });
}
