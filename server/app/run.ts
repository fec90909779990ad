// Builds the parts of a station and wires them together.

import { createAuth } from '../auth/auth';
import { watchUsers } from '../auth/user-watch';
import { ONE_TAP_ROLES } from '../demo/one-tap';
import { simulatedPast } from '../demo/past';
import { simulationRoutes } from '../demo/routes';
import type { Simulation } from '../demo/simulation';
import { FeatureHost } from '../features/host';
import { watchClock } from '../journal/clock-fault';
import { takeDataFolder } from '../journal/data-folder';
import { History } from '../journal/history';
import { openRecords } from '../journal/record-store';
import { showStorageFaults } from '../journal/storage-faults';
import { beginRun } from '../journal/store';
import { consoleOriginOf } from '../site/flaws';
import type { Site } from '../site/schema';
import type { SiteFile } from '../site/watch';
import { createStation } from '../station/api';
import { connectInWorker } from '../storage/in-worker';
import { claimFor } from '../storage/settings';
import { createApp } from '../web/app';
import { JsonPieces } from '../web/json-pieces';
import { listen } from '../web/listen';
import { described } from '../web/openapi';
import { peerReader } from '../web/peer';
import { PointLists } from '../web/point-lists';
import { FIRST_ANSWERS, Repeats } from '../web/repeats';
import { coreRoutes } from '../web/routes';
import { certificateOf, createWebServer, type TlsFiles } from '../web/server';
import { createConsoles } from '../web/socket';
import { FEATURES } from './features';
import { announce, createLog, limitHeapGrowth, outliveStrayErrors, stopOnSignal } from './process';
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
  limitHeapGrowth();
  const log = createLog(options.logLevel);
  const mode = simulation ? 'demo' : 'site';
  const isSecure = certificateOf(options) !== undefined;
  const folder = await takeDataFolder(options.data, (id, lastId) => log.info({ id, lastId }, 'Sealing old entries'));
  const database = connectInWorker(folder.file);
  const [history] = await Promise.all([
    History.open({ file: folder.file, timeZone: site.timeZone }, log),
    claimFor(mode, database, options.data),
  ]);

  const { journal } = history;
  const past = await beginRun(database);
  if (simulation && past.memories.length === 0) Object.assign(past, simulatedPast());
  await history.complete(past.events);
  const { station, links } = createStation(journal, log, past);
  const supervision = new Supervision(site, station, links, history, log);
  const { monitors } = supervision;
  const auth = await createAuth(database, mode, () => consoleOriginOf(supervision.site), log);
  const peerOf = peerReader(options.trustProxy ?? []);
  const pieces = new JsonPieces(station);
  // Before the features, so that the consoles are the first to hear of each change.
  const consoles = createConsoles(station, pieces, auth.guard, peerOf);
  const pointLists = new PointLists(station);
  const features = new FeatureHost(FEATURES, {
    ...{ station, log, database, journal, consoles, monitors, pointLists, dataFolder: options.data },
    ...{ recorder: journal, records: past.records },
  });
  await features.load();

  const oneTapRoles = simulation ? ONE_TAP_ROLES : [];
  const info = { site: site.site, timeZone: site.timeZone, simulation: !!simulation, oneTapRoles };
  const routes = [
    ...coreRoutes({ station, database, history, monitors, pointLists, pieces, auth, info, siteFile: siteFile?.state }),
    ...features.routes,
    ...(simulation ? simulationRoutes(simulation, auth, journal.note.bind(journal)) : []),
  ];
  const repeats = new Repeats(openRecords(FIRST_ANSWERS, past.records, journal, (err) => log.error({ err })));
  const http = createWebServer(createApp(described(routes), auth.guard, repeats, peerOf, log), options, log);
  consoles.attach(http);
  const addresses = await listen(http, options.host, options.port, isSecure);

  supervision.start(mode === 'demo');
  outliveStrayErrors(station, log);
  const watches = [
    showStorageFaults(station, journal, options.data, folder.setAsideTo, log),
    watchClock(station, history.lastAliveAt),
    watchUsers(database, auth.guard, log),
  ];
  features.start(site);
  supervision.onReload((changed) => {
    Object.assign(info, { site: changed.site, timeZone: changed.timeZone });
    features.configure(changed);
    consoles.stale('session');
  });
  if (siteFile) watches.push(await siteFile.watch(supervision, log));

  stopOnSignal(log, async () => {
    for (const unwatch of watches) unwatch();
    links.stop();
    await Promise.all([consoles.close(), features.stop()]);
    await history.close();
    await Promise.all([database.$disconnect(), simulation?.stop()]);
    folder.unlock();
  });
  if (simulation) await (await import('../demo/samples')).addSamples(station.panels, features.use);
  log.info({ addresses, mode }, 'Serving');
  announce(info, addresses, auth.firstRun.token);
}
