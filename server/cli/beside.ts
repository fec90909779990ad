// The parts beside the station's core, which read its changes.

import type { Logger } from 'pino';
import type { Topic } from '@/lib/api/socket';
import type { History } from '../journal/history';
import type { Shelves } from '../journal/shelf';
import { Maintenance } from '../maintenance/maintenance';
import { Outbound } from '../outbound/outbound';
import { Plans } from '../plans/plans';
import { Procedures } from '../procedures/procedures';
import type { Station } from '../station/station';
import type { Consoles } from '../web/socket';

export interface Beside {
  plans: Plans;
  procedures: Procedures;
  maintenance: Maintenance;
  outbound: Outbound;
}

export function buildBeside(
  station: Station,
  history: History,
  shelves: Shelves,
  consoles: Consoles,
  dataFolder: string,
  log: Logger,
): Beside {
  const { journal } = history;
  const changed = (topic: Topic): void => consoles.stale(topic);
  return {
    plans: new Plans(shelves.open('plans'), journal, dataFolder, () => changed('plans')),
    procedures: new Procedures(station, shelves, changed),
    maintenance: new Maintenance(station, history, shelves, changed, log),
    outbound: new Outbound({ station, journal, shelves, log, watchers: () => consoles.watchers() }),
  };
}
