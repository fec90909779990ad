// The links of the site file as it is now, each with its monitor.

import type { Logger } from 'pino';
import type { SiteFileState } from '@/lib/api/site';
import type { EntryDetails } from '@/lib/model/entry';
import { english, text } from '@/lib/words/text';
import type { History } from '../journal/history';
import { LinkMonitor } from '../monitor/monitor';
import { linkSetupsOf } from '../site/links';
import type { Site } from '../site/schema';
import type { SiteListener } from '../site/watch';
import type { LinkControl, Station } from '../station/api';

export class Supervision implements SiteListener {
  readonly monitors = new Map<string, LinkMonitor>();
  private panels: EntryDetails['panels'];
  private readonly listeners: ((site: Site) => void)[] = [];

  constructor(
    public site: Site,
    private readonly station: Station,
    private readonly links: LinkControl,
    private readonly history: History,
    private readonly log: Logger,
  ) {
    this.panels = this.prepareLinks();
  }

  onReload(listener: (site: Site) => void): void {
    this.listeners.push(listener);
  }

  /** The demo's history knows of no site file. */
  start(isDemo: boolean): void {
    this.history.begin(this.panels, isDemo ? undefined : this.site);
    this.links.adopt();
    this.links.start();
  }

  loaded(site: Site): void {
    const before = this.site;
    this.site = site;
    this.panels = this.prepareLinks();
    this.history.follow(before, site, this.panels);
    this.links.adopt();
    this.links.start();
    this.log.info('The site file was read again');
    for (const listener of this.listeners) listener(site);
  }

  refused(): void {
    this.history.journal.note(text('station.site-file-changed-refused'), undefined, 'site-refused');
  }

  judged({ problems, isRefused }: SiteFileState): void {
    if (problems.length === 0) return this.station.setOwnFault('site-file-fault', null);
    const detail = text(isRefused ? 'station.site-file-refused' : 'station.site-file-flawed');
    this.log.error({ problems }, english(detail));
    this.station.setOwnFault('site-file-fault', detail);
  }

  private prepareLinks(): EntryDetails['panels'] {
    for (const id of this.monitors.keys())
      if (!this.site.links.some((link) => link.id === id)) this.monitors.delete(id);
    return this.links.prepare(
      linkSetupsOf(this.site, (link, transports) => {
        const log = this.log.child({ link: link.id });
        const monitor = new LinkMonitor(link, log);
        this.monitors.set(link.id, monitor);
        return { log, ...monitor.tap(transports), onDown: (cause) => monitor.dropped(cause) };
      }),
    );
  }
}
