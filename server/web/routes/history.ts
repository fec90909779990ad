import { HISTORY_ENDPOINTS } from '@/lib/api/history';
import { REPORT_ENDPOINTS } from '@/lib/api/reports';
import { STATION_ID } from '@/lib/model/panel';
import { text } from '@/lib/words/text';
import type { History } from '../../journal/history';
import type { JsonBytes } from '../../journal/read/jobs';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/api';
import { PreparedJson } from '../prepared-json';
import { routesOf, type Route } from '../route';

export async function prepared<Shape>(bytes: Promise<JsonBytes<Shape>>): Promise<PreparedJson<Shape>> {
  return new PreparedJson(await bytes);
}

export function historyRoutes({ searches, reports, journal }: History, station: Station): Route[] {
  return routesOf(
    { ...HISTORY_ENDPOINTS, ...REPORT_ENDPOINTS },
    {
      'GET /history': ({ query }) => prepared(searches.search(query())),
      'GET /history/users': async () => ({ users: await searches.users() }),
      'GET /history/board': ({ query }) => prepared(reports.board(query())),
      'GET /reports': ({ query }) => prepared(reports.report(query())),
      'GET /logbook': ({ query }) => prepared(searches.logbook(query())),
      async 'POST /logbook'({ who, body }) {
        const { work, text: typed, by, panel, day } = await body();
        if (panel && !station.panels.get(panel))
          throw new Refusal(404, 'no-such-panel', text('station.no-such-panel', { panel }));
        const at = new Date().toISOString();
        const entry = { at, panel: panel ?? STATION_ID, state: work, name: by || null, user: who.name, text: typed };
        await journal.add({ kind: 'service', ...entry, details: day ? { day } : null });
        return { at, stored: journal.isStoring };
      },
    },
  );
}
