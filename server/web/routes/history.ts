import { boardQuery, historyQuery, type HistoryUsers } from '@/lib/api/history';
import { logbookQuery, newServiceEntry, reportQuery } from '@/lib/api/reports';
import { STATION_ID } from '@/lib/model/panel';
import type { History } from '../../journal/history';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/station';
import { bodyOf, queryOf, type Route } from '../route';

/** A long report holds its figures in memory. */
const REPORT_LIMIT = 3;

export function historyRoutes({ searches, studies, journal }: History, station: Station): Route[] {
  let reports = 0;
  return [
    {
      method: 'GET',
      path: '/history',
      access: 'viewer',
      answer: async (call) => call.json(await searches.search(queryOf(call, historyQuery))),
    },
    {
      method: 'GET',
      path: '/history/users',
      access: 'viewer',
      answer: async (call) => call.json({ users: await searches.users() } satisfies HistoryUsers),
    },
    {
      method: 'GET',
      path: '/history/board',
      access: 'viewer',
      answer: async (call) => call.json(await studies.board(queryOf(call, boardQuery))),
    },
    {
      method: 'GET',
      path: '/reports',
      access: 'viewer',
      async answer(call) {
        const period = queryOf(call, reportQuery);
        if (reports >= REPORT_LIMIT) {
          throw new Refusal(429, 'too-many-reports', `${REPORT_LIMIT} reports are being made. Try again in a moment.`);
        }
        reports++;
        return call.json(await studies.report(period).finally(() => reports--));
      },
    },
    {
      method: 'GET',
      path: '/logbook',
      access: 'viewer',
      answer: async (call) => call.json(await searches.logbook(queryOf(call, logbookQuery))),
    },
    {
      method: 'POST',
      path: '/logbook',
      access: 'operator',
      async answer(call, who) {
        const { work, text, by, panel, day } = await bodyOf(call, newServiceEntry);
        if (panel && !station.panels.get(panel)) throw new Refusal(404, 'no-such-panel', `There is no panel ${panel}.`);
        const at = new Date().toISOString();
        const entry = { at, panel: panel ?? STATION_ID, state: work, name: by || null, user: who.name, text };
        await journal.add({ kind: 'service', ...entry, details: day ? { day } : null });
        return call.json({ at, stored: journal.isStoring }, 201);
      },
    },
  ];
}
