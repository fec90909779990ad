import { SITE_FORMAT } from '../app/features';
import { SiteFile } from '../site/watch';
import { run, type RunOptions } from '../app/run';
import { warnIfServedElsewhere } from '../storage/site-data';

export async function serve(options: RunOptions & { config: string }): Promise<void> {
  const siteFile = new SiteFile(SITE_FORMAT, options.config, options.data);
  warnIfServedElsewhere(options.data);
  await run(siteFile.site, options, { siteFile });
}
