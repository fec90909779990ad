import type { BoardQuery, HistoryPage, HistoryQuery } from '@/lib/api/history';
import type { IncidentPage, IncidentQuery, IncidentStory, TimelineQuery } from '@/lib/api/incidents';
import type { Period } from '@/lib/api/query';
import type { LogbookPage, LogbookQuery } from '@/lib/api/reports';
import type { Board } from '@/lib/model/board';
import type { Incident } from '@/lib/model/incident';
import type { Report } from '@/lib/model/report';
import type { Subject } from '@/lib/model/event';
import type { Sql } from '../../storage/sql';
import { board } from './board';
import { incident, incidents, story, storyOfEvent } from './incidents';
import { PairCache } from './pairs';
import { report } from './report';
import { findEvent, logbook, search, users } from './search';

/** An answer that can be large leaves the worker as JSON, so that the drivers' thread only passes it on. */
export type JsonBytes<Shape> = Uint8Array & { readonly shape?: Shape };

export interface Reading {
  search(query: HistoryQuery): JsonBytes<HistoryPage>;
  logbook(query: LogbookQuery): JsonBytes<LogbookPage>;
  users(): string[];
  findEvent(id: string): Subject | undefined;
  board(query: BoardQuery): JsonBytes<Board>;
  incidents(query: IncidentQuery): JsonBytes<IncidentPage>;
  incident(id: number): Incident;
  story(id: number, query: TimelineQuery): JsonBytes<IncidentStory>;
  storyOfEvent(event: string, query: TimelineQuery): JsonBytes<IncidentStory>;
  report(period: Period): Promise<JsonBytes<Report>>;
}

export function readingJobs(sql: Sql, timeZone: string): Reading {
  const cache = new PairCache();
  return {
    search: (query) => bytesOf(search(sql, query, timeZone, cache)),
    logbook: (query) => bytesOf(logbook(sql, query, timeZone, cache)),
    users: () => users(sql),
    findEvent: (id) => findEvent(sql, id),
    board: (query) => bytesOf(board(sql, query, timeZone)),
    incidents: (query) => bytesOf(incidents(sql, query, timeZone)),
    incident: (id) => incident(sql, id),
    story: (id, query) => bytesOf(story(sql, id, query)),
    storyOfEvent: (event, query) => bytesOf(storyOfEvent(sql, event, query)),
    report: async (period) => bytesOf(await report(sql, period, timeZone)),
  };
}

function bytesOf<Shape>(answer: Shape): JsonBytes<Shape> {
  return new TextEncoder().encode(JSON.stringify(answer));
}
