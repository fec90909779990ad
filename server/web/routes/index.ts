// The routes that belong to no feature.

import type { SiteFileState } from '@/lib/api/site';
import type { Auth } from '../../auth/auth';
import type { History } from '../../journal/history';
import type { LinkMonitor } from '../../monitor/monitor';
import type { Station } from '../../station/api';
import type { Database } from '../../storage/database';
import type { JsonPieces } from '../json-pieces';
import type { PointLists } from '../point-lists';
import type { Route } from '../route';
import { accountRoutes } from './accounts';
import { commandRoutes } from './commands';
import { eventRoutes } from './events';
import { exportRoutes } from './exports';
import { historyRoutes } from './history';
import { incidentRoutes } from './incidents';
import { monitorRoutes } from './monitor';
import { sessionRoutes } from './session';
import { stationRoutes } from './station';

const NO_SITE_FILE: SiteFileState = { file: null, loadedAt: null, problems: [], isRefused: false };

interface CoreParts {
  station: Station;
  database: Database;
  history: History;
  monitors: ReadonlyMap<string, LinkMonitor>;
  pointLists: PointLists;
  pieces: JsonPieces;
  auth: Auth;
  info: Parameters<typeof sessionRoutes>[1];
  /** The demo has none. */
  siteFile: SiteFileState | undefined;
}

export function coreRoutes({
  station,
  database,
  history,
  monitors,
  pointLists,
  pieces,
  auth,
  info,
  siteFile,
}: CoreParts): Route[] {
  const note = history.journal.note.bind(history.journal);
  return [
    ...stationRoutes(station, pointLists, siteFile ?? NO_SITE_FILE),
    ...commandRoutes(station, database, history),
    ...eventRoutes(station, pieces, history),
    ...historyRoutes(history, station),
    ...incidentRoutes(history),
    ...exportRoutes(history, station),
    ...monitorRoutes(station, monitors, info),
    ...sessionRoutes(auth, info, note, history.failedLogins),
    ...accountRoutes(auth, note),
  ];
}
