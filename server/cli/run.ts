// Builds the parts of a station and wires them together.

import { createAuth } from '../auth/auth';
import { watchUsers } from '../auth/user-watch';
import { takeDataFolder } from '../db/data-folder';
import { connectInWorker } from '../db/in-worker';
import { claimFor } from '../db/settings';
import { ONE_TAP_ROLES } from '../demo/one-tap';
import { simulatedPast } from '../demo/past';
import type { Simulation } from '../demo/simulation';
import { History } from '../journal/history';
import { Shelves } from '../journal/shelf';
import { beginRun } from '../journal/store';
import { PointListFollower } from '../point-list/follower';
import { PointListChild } from '../point-list/in-child';
import { consoleOriginOf } from '../site/flaws';
import type { Site } from '../site/schema';
import type { SiteFile } from '../site/watch';
import { Station } from '../station/station';
import { createApp } from '../web/app';
import { listen } from '../web/listen';
import { described } from '../web/openapi';
import { peerReader } from '../web/peer';
import { Repeats } from '../web/repeats';
import { accountRoutes } from '../web/routes/accounts';
import { commandRoutes } from '../web/routes/commands';
import { eventRoutes } from '../web/routes/events';
import { exportRoutes } from '../web/routes/exports';
import { historyRoutes } from '../web/routes/history';
import { incidentRoutes } from '../web/routes/incidents';
import { maintenanceRoutes } from '../web/routes/maintenance';
import { monitorRoutes } from '../web/routes/monitor';
import { outboundRoutes } from '../web/routes/outbound';
import { planRoutes } from '../web/routes/plans';
import { pointListRoutes } from '../web/routes/point-list';
import { procedureRoutes } from '../web/routes/procedures';
import { sessionRoutes } from '../web/routes/session';
import { simulationRoutes } from '../web/routes/simulation';
import { stationRoutes } from '../web/routes/station';
import { certificateOf, createWebServer, type TlsFiles } from '../web/server';
import { createConsoles } from '../web/socket';
import { buildBeside } from './beside';
import { watchClock } from './clock-fault';
import { announce, createLog, stopOnSignal } from './process';
import { showStorageFaults } from './storage-faults';
import { Supervision } from './supervision';

export interface RunOptions extends TlsFiles {
  data: string;
  host: string;
  port: number;
  logLevel: string;
  trustProxy?: string[];
}

/** A real site comes from a file, and the demo's from its simulation. */
export async function run(
  site: Site,
  options: RunOptions,
  { siteFile, simulation }: { siteFile?: SiteFile; simulation?: Simulation },
): Promise<void> {
  const log = createLog(options.logLevel);
  const mode = simulation ? 'demo' : 'site';
  const isSecure = certificateOf(options) !== undefined;
  const folder = await takeDataFolder(options.data, (id, lastId) => log.info({ id, lastId }, 'Sealing old entries'));
  const { file } = folder;
  const database = connectInWorker(file);
  const [history] = await Promise.all([
    History.open({ file, timeZone: site.timeZone }, log),
    claimFor(mode, database, options.data),
  ]);

  const { journal } = history;
  const past = await beginRun(database);
  if (simulation && past.facts.length === 0) past.facts = simulatedPast();
  await history.complete(past.events);
  const station = new Station(journal, log, past);
  const supervision = new Supervision(site, station, past.facts, history, log);
  const pointList = new PointListFollower(database, station, log);
  const [auth] = await Promise.all([
    createAuth(database, mode, () => consoleOriginOf(supervision.site), log),
    pointList.catchUp(),
  ]);
  const unwatchUsers = watchUsers(database, auth.guard, log);
  const shelves = new Shelves(journal, past.facts);
  const peerOf = peerReader(options.trustProxy ?? []);
  const consoles = createConsoles(station, auth.guard, peerOf);
  const { plans, procedures, maintenance, outbound } = buildBeside(
    station,
    history,
    shelves,
    consoles,
    options.data,
    log,
  );
  const note = journal.note.bind(journal);
  const info = {
    site: site.site,
    timeZone: site.timeZone,
    simulation: !!simulation,
    oneTapRoles: simulation ? ONE_TAP_ROLES : [],
  };
  const routes = [
    ...stationRoutes(station, siteFile?.state ?? { file: null, loadedAt: null, problems: [], isRefused: false }),
    ...commandRoutes(station, database, history, maintenance.switchings),
    ...eventRoutes(station, history),
    ...historyRoutes(history, station),
    ...incidentRoutes(history),
    ...exportRoutes(history, station),
    ...pointListRoutes(station, new PointListChild(file, () => supervision.site), pointList),
    ...planRoutes(plans, station),
    ...procedureRoutes(procedures),
    ...maintenanceRoutes(maintenance, station),
    ...monitorRoutes(station, supervision.monitors, info),
    ...outboundRoutes({
      station,
      journal,
      monitors: supervision.monitors,
      outbound,
      dataFolder: options.data,
      watchers: () => consoles.watchers(),
    }),
    ...sessionRoutes(auth, info, note, history.failedLogins),
    ...accountRoutes(auth, note),
    ...(simulation ? simulationRoutes(simulation, auth, note) : []),
  ];
  const app = createApp(described(routes), auth.guard, new Repeats(shelves.open('answers')), peerOf, log);
  const http = createWebServer(app, options, log);
  consoles.attach(http);
  const addresses = await listen(http, options.host, options.port, isSecure);

  supervision.start(mode === 'demo');
  const unwatchStorage = showStorageFaults(station, journal, options.data, folder.setAsideTo, log);
  const unwatchClock = watchClock(station, history.lastAliveAt);
  maintenance.start();
  outbound.configure(site);
  supervision.onReload((changed) => {
    Object.assign(info, { site: changed.site, timeZone: changed.timeZone });
    outbound.configure(changed);
    consoles.stale('session');
  });
  const unwatch = await siteFile?.watch(supervision, log);

  stopOnSignal(log, async () => {
    unwatch?.();
    unwatchStorage();
    unwatchClock();
    unwatchUsers();
    pointList.stop();
    maintenance.stop();
    supervision.stop();
    station.commands.stop();
    await Promise.all([consoles.close(), outbound.close()]);
    await history.close();
    await Promise.all([database.$disconnect(), simulation?.stop()]);
    folder.unlock();
  });
  if (simulation) await (await import('../demo/furnishing')).furnish(station.panels, plans, procedures);
  log.info({ addresses, mode }, 'Serving');
  announce(info, addresses, auth.firstRun.token);
}
