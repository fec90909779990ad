// The links of the site file as it is now, each with its monitor.

import type { Logger } from 'pino';
import type { EntryDetails } from '@/lib/model/entry';
import type { History } from '../journal/history';
import { LineMonitor } from '../monitor/monitor';
import { plansOf } from '../site/plans';
import type { Site } from '../site/schema';
import type { SiteListener } from '../site/watch';
import { Links } from '../station/links';
import type { Fact } from '../station/recorder';
import type { Station } from '../station/station';
import { TRANSPORTS } from '../transports/transports';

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

  refused(problems: string[]): void {
    this.log.error({ problems }, 'The changed site file is refused, and the old one runs on');
    this.history.journal.note('A changed site file was refused. The old one runs on.', undefined, 'site-refused');
  }

  private follow(): void {
    for (const id of this.monitors.keys())
      if (!this.site.links.some((link) => link.id === id)) this.monitors.delete(id);
    this.links.follow(
      plansOf(this.site, (link) => {
        const log = this.log.child({ link: link.id });
        const monitor = new LineMonitor(link, log);
        this.monitors.set(link.id, monitor);
        return { log, ...monitor.tap(TRANSPORTS), onDown: (cause) => monitor.dropped(cause) };
      }),
    );
  }

  private panels(): EntryDetails['panels'] {
    return this.links
      .all()
      .flatMap((link) => link.driver.panels().map(({ id, name }) => ({ id, name, link: link.id })));
  }
}
