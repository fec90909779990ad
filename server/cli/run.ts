// Builds the parts of a station and wires them together.

import type { Server } from 'node:http';
import { createAdaptorServer } from '@hono/node-server';
import type { Logger } from 'pino';
import { createAuth } from '../auth/auth';
import { lockDataFolder, prepareDataFolder } from '../db/data-folder';
import { connectInWorker } from '../db/in-worker';
import { claimFor } from '../db/settings';
import { ONE_TAP_ROLES } from '../demo/one-tap';
import type { Simulation } from '../demo/simulation';
import { History } from '../journal/history';
import type { Journal } from '../journal/journal';
import { beginRun } from '../journal/store';
import { createDriver } from '../protocols/registry';
import type { Site } from '../site/schema';
import { LinkRunner } from '../station/link-runner';
import type { Past } from '../station/recorder';
import { Station } from '../station/station';
import { TRANSPORTS } from '../transports/transports';
import { createApp } from '../web/app';
import { listen } from '../web/listen';
import { described } from '../web/openapi';
import { accountRoutes } from '../web/routes/accounts';
import { commandRoutes } from '../web/routes/commands';
import { eventRoutes } from '../web/routes/events';
import { exportRoutes } from '../web/routes/exports';
import { historyRoutes } from '../web/routes/history';
import { incidentRoutes } from '../web/routes/incidents';
import { sessionRoutes } from '../web/routes/session';
import { simulationRoutes } from '../web/routes/simulation';
import { stationRoutes } from '../web/routes/station';
import { attachSocket } from '../web/socket';
import { announce, createLog, stopOnSignal } from './process';

export interface RunOptions {
  data: string;
  host: string;
  port: number;
  logLevel: string;
}

export async function run(site: Site, options: RunOptions, simulation?: Simulation): Promise<void> {
  const log = createLog(options.logLevel);
  const mode = simulation ? 'demo' : 'site';
  const file = await prepareDataFolder(options.data, (id, lastId) => log.info({ id, lastId }, 'Sealing old entries'));
  const unlock = await lockDataFolder(options.data);
  const database = connectInWorker(file);
  const [history] = await Promise.all([
    History.open({ file, timeZone: site.timeZone }, log),
    claimFor(mode, database, options.data),
  ]);

  const { journal } = history;
  const { station, links } = buildStation(site, journal, await beginRun(database), log);
  const auth = await createAuth(database, mode, log);
  const note = journal.note.bind(journal);
  const info = {
    site: site.site,
    timeZone: site.timeZone,
    simulation: !!simulation,
    oneTapRoles: simulation ? ONE_TAP_ROLES : [],
  };
  const routes = [
    ...stationRoutes(station),
    ...commandRoutes(station, database, history),
    ...eventRoutes(station, history),
    ...historyRoutes(history, station),
    ...incidentRoutes(history),
    ...exportRoutes(history, station),
    ...sessionRoutes(auth, info, note, history.failedLogins),
    ...accountRoutes(auth, note),
    ...(simulation ? simulationRoutes(simulation, auth, note) : []),
  ];
  const http = createAdaptorServer({ fetch: createApp(described(routes), auth.guard, log).fetch }) as Server;
  const closeWeb = attachSocket(http, station, auth.guard);
  const addresses = await listen(http, options.host, options.port);

  const panels = links.flatMap((link) => link.driver.panels().map(({ id, name }) => ({ id, name, link: link.id })));
  history.begin(panels, simulation ? undefined : site);
  station.open(links);
  station.setOwnFault('storage-fault', null);
  journal.onTrouble = (cause) => station.setOwnFault('storage-fault', cause);
  for (const link of links) link.start();

  stopOnSignal(log, async () => {
    for (const link of links) link.stop();
    station.commands.stop();
    await closeWeb();
    await history.close();
    await Promise.all([database.$disconnect(), simulation?.stop()]);
    unlock();
  });
  log.info({ addresses, mode }, 'Serving');
  announce(info, addresses, auth.firstRun.token);
}

function buildStation(
  site: Site,
  journal: Journal,
  past: Past,
  log: Logger,
): { station: Station; links: LinkRunner[] } {
  const station = new Station(journal, log, past);
  const links = site.links.map(
    (link) =>
      new LinkRunner(station, {
        id: link.id,
        timeZone: site.timeZone,
        log: log.child({ link: link.id }),
        facts: past.facts,
        ...TRANSPORTS,
        createDriver: (host) => createDriver(link, host),
      }),
  );
  return { station, links };
}
