// From the site file to links that a station can run.

import { pino } from 'pino';
import { createDriver, type LinkSettings } from '../protocols/registry';
import type { LinkOptions } from '../station/link-runner';
import { Links, type LinkPlan } from '../station/links';
import type { Fact, Recorder } from '../station/recorder';
import { Station } from '../station/station';
import { closedFor } from '../transports/closed';
import { TRANSPORTS, type Transports } from '../transports/transports';
import { digestOf } from './digest';
import { rivalOf } from './flaws';
import type { Site } from './schema';

type Lines = Pick<Site, 'timeZone' | 'links'>;
type Surroundings = Omit<LinkOptions, 'id' | 'facts' | 'timeZone' | 'createDriver'>;

/** `surround` gets the ways that the link is to use. */
export function plansOf(
  { timeZone, links }: Lines,
  surround: (link: LinkSettings, ways: Transports) => Surroundings,
): LinkPlan[] {
  return links.map((link) => {
    const rival = rivalOf(link, links)?.id;
    const ways = rival ? { ...TRANSPORTS, openStream: closedFor(rival) } : TRANSPORTS;
    return {
      id: link.id,
      settings: digestOf([link, timeZone, rival]),
      options: () => ({ ...surround(link, ways), timeZone, createDriver: (host) => createDriver(link, host) }),
    };
  });
}

interface Aside extends Partial<Surroundings> {
  facts?: Fact[];
  record?: Recorder['record'];
}

/** A station with no database and no console, to describe points, probe or replay. Nothing opens until `links.start`. */
export function stationAside(site: Lines, { facts = [], record, ...more }: Aside): { station: Station; links: Links } {
  const log = pino({ level: 'silent' });
  const recorder: Recorder = { record: record ?? ((_, stored) => stored?.()) };
  const station = new Station(recorder, log, { events: [], commands: [], facts, firstSeq: 1 });
  const links = new Links(station, facts);
  links.follow(plansOf(site, (_, ways) => ({ log, ...ways, ...more })));
  station.open(links.all());
  return { station, links };
}
