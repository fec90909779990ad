// From the site file to links that a station can run.

import { pino } from 'pino';
import { protocolOf } from '../protocols/registry';
import type { LinkSettings } from '../protocols/settings';
import { createStation } from '../station/api';
import type { DriverMemory, LinkControl, LinkOptions, LinkSetup, Recorder, Station } from '../station/api';
import { closedFor } from '../transports/closed';
import { TRANSPORTS, type Transports } from '../transports/transports';
import { digestOf } from '../digest';
import { rivalOf } from './flaws';
import type { Site } from './schema';

type LinkedSite = Pick<Site, 'timeZone' | 'links'>;
type LinkServices = Omit<LinkOptions, 'id' | 'memories' | 'timeZone' | 'createDriver'>;

/** `servicesOf` gets the transports that the link is to use. */
export function linkSetupsOf(
  { timeZone, links }: LinkedSite,
  servicesOf: (link: LinkSettings, transports: Transports) => LinkServices,
): LinkSetup[] {
  return links.map((link) => {
    const rival = rivalOf(link, links)?.id;
    const transports = rival ? { ...TRANSPORTS, openStream: closedFor(rival) } : TRANSPORTS;
    return {
      id: link.id,
      settings: digestOf([link, timeZone, rival]),
      options: () => ({
        ...servicesOf(link, transports),
        timeZone,
        createDriver: (host) => protocolOf(link).createDriver(link, host),
      }),
    };
  });
}

interface DetachedOptions extends Partial<LinkServices> {
  memories?: DriverMemory[];
  record?: Recorder['record'];
}

/** A station with no database and no console, to describe points, probe or replay. Nothing opens until `links.start`. */
export function detachedStation(
  site: LinkedSite,
  { memories = [], record, ...more }: DetachedOptions,
): { station: Station; links: LinkControl } {
  const log = pino({ level: 'silent' });
  const recorder: Recorder = { record: record ?? ((_, stored) => stored?.()) };
  const { station, links } = createStation(recorder, log, { events: [], commands: [], memories, firstSeq: 1 });
  links.prepare(linkSetupsOf(site, (_, transports) => ({ log, ...transports, ...more })));
  links.adopt();
  return { station, links };
}
