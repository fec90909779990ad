// The links of the site file as it is now, each with its monitor.

import type { Logger } from 'pino';
import type { SiteFileState } from '@/lib/api/site';
import type { EntryDetails } from '@/lib/model/entry';
import type { History } from '../journal/history';
import { LineMonitor } from '../monitor/monitor';
import { plansOf } from '../site/plans';
import type { Site } from '../site/schema';
import type { SiteListener } from '../site/watch';
import { Links } from '../station/links';
import type { Fact } from '../station/recorder';
import type { Station } from '../station/station';

export class Supervision implements SiteListener {
  readonly monitors = new Map<string, LineMonitor>();
  private readonly links: Links;
  private readonly listeners: ((site: Site) => void)[] = [];

  constructor(
    public site: Site,
    private readonly station: Station,
    facts: Fact[],
    private readonly history: History,
    private readonly log: Logger,
  ) {
    this.links = new Links(station, facts);
    this.follow();
  }

  onReload(listener: (site: Site) => void): void {
    this.listeners.push(listener);
  }

  /** The demo's history knows of no site file. */
  start(isDemo: boolean): void {
    this.history.begin(this.panels(), isDemo ? undefined : this.site);
    this.station.open(this.links.all());
    this.links.start();
  }

  stop(): void {
    this.links.stop();
  }

  loaded(site: Site): void {
    const before = this.site;
    this.site = site;
    this.follow();
    this.history.follow(before, site, this.panels());
    this.station.fit(this.links.all());
    this.links.start();
    this.log.info('The site file was read again');
    for (const listener of this.listeners) listener(site);
  }

  refused(): void {
    this.history.journal.note('A changed site file was refused. The old one runs on.', undefined, 'site-refused');
  }

  judged({ problems, isRefused }: SiteFileState): void {
    if (problems.length === 0) return this.station.setOwnFault('site-file-fault', null);
    const text = isRefused
      ? 'The site file is refused, and the last good one runs. An admin sees why under Setup.'
      : 'The site file runs in spite of its mistakes. An admin sees them under Setup.';
    this.log.error({ problems }, text);
    this.station.setOwnFault('site-file-fault', text);
  }

  private follow(): void {
    for (const id of this.monitors.keys())
      if (!this.site.links.some((link) => link.id === id)) this.monitors.delete(id);
    this.links.follow(
      plansOf(this.site, (link, ways) => {
        const log = this.log.child({ link: link.id });
        const monitor = new LineMonitor(link, log);
        this.monitors.set(link.id, monitor);
        return { log, ...monitor.tap(ways), onDown: (cause) => monitor.dropped(cause) };
      }),
    );
  }

  private panels(): EntryDetails['panels'] {
    return this.links
      .all()
      .flatMap((link) => link.driver.panels().map(({ id, name }) => ({ id, name, link: link.id })));
  }
}
