import { historyAnswer } from '@/lib/api/answers';
import { boardQuery, historyQuery, type HistoryUsers } from '@/lib/api/history';
import { logbookQuery, newServiceEntry, reportQuery } from '@/lib/api/reports';
import { STATION_ID } from '@/lib/model/panel';
import type { History } from '../../journal/history';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/api';
import { route, type Route } from '../route';

/** A long report holds its figures in memory. */
const REPORT_LIMIT = 3;

export function historyRoutes({ searches, reports, journal }: History, station: Station): Route[] {
  let underWay = 0;
  return [
    route({
      method: 'GET',
      path: '/history',
      access: 'viewer',
      summary: 'Search the history',
      query: historyQuery,
      answers: historyAnswer,
      answer: async ({ call, query }) => call.json(await searches.search(query())),
    }),
    route({
      method: 'GET',
      path: '/history/users',
      access: 'viewer',
      summary: 'The names that occur in the history',
      answer: async ({ call }) => call.json({ users: await searches.users() } satisfies HistoryUsers),
    }),
    route({
      method: 'GET',
      path: '/history/board',
      access: 'viewer',
      summary: 'The open events at a past moment',
      query: boardQuery,
      answer: async ({ call, query }) => call.json(await reports.board(query())),
    }),
    route({
      method: 'GET',
      path: '/reports',
      access: 'viewer',
      summary: 'The figures of a period',
      query: reportQuery,
      async answer({ call, query }) {
        const period = query();
        if (underWay >= REPORT_LIMIT) {
          throw new Refusal(429, 'too-many-reports', `${REPORT_LIMIT} reports are being made. Try again in a moment.`);
        }
        underWay++;
        return call.json(await reports.report(period).finally(() => underWay--));
      },
    }),
    route({
      method: 'GET',
      path: '/logbook',
      access: 'viewer',
      summary: 'The log book, oldest first',
      query: logbookQuery,
      answer: async ({ call, query }) => call.json(await searches.logbook(query())),
    }),
    route({
      method: 'POST',
      path: '/logbook',
      access: 'operator',
      summary: 'Write in the log book',
      body: newServiceEntry,
      status: 201,
      async answer({ call, who, body }) {
        const { work, text, by, panel, day } = await body();
        if (panel && !station.panels.get(panel)) throw new Refusal(404, 'no-such-panel', `There is no panel ${panel}.`);
        const at = new Date().toISOString();
        const entry = { at, panel: panel ?? STATION_ID, state: work, name: by || null, user: who.name, text };
        await journal.add({ kind: 'service', ...entry, details: day ? { day } : null });
        return call.json({ at, stored: journal.isStoring }, 201);
      },
    }),
  ];
}
