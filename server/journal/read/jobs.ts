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
import { troublesSince, type Troubles } from './troubles';

export interface Reading {
  search(query: HistoryQuery): HistoryPage;
  logbook(query: LogbookQuery): LogbookPage;
  users(): string[];
  findEvent(id: string): Subject | undefined;
  board(query: BoardQuery): Board;
  incidents(query: IncidentQuery): IncidentPage;
  incident(id: number): Incident;
  story(id: number, query: TimelineQuery): IncidentStory;
  storyOfEvent(event: string, query: TimelineQuery): IncidentStory;
  report(period: Period): Promise<Report>;
  troubles(from: number): Troubles[];
}

export function readingJobs(sql: Sql, timeZone: string): Reading {
  const cache = new PairCache();
  return {
    search: (query) => search(sql, query, timeZone, cache),
    logbook: (query) => logbook(sql, query, timeZone, cache),
    users: () => users(sql),
    findEvent: (id) => findEvent(sql, id),
    board: (query) => board(sql, query, timeZone),
    incidents: (query) => incidents(sql, query, timeZone),
    incident: (id) => incident(sql, id),
    story: (id, query) => story(sql, id, query),
    storyOfEvent: (event, query) => storyOfEvent(sql, event, query),
    report: (period) => report(sql, period, timeZone),
    troubles: (from) => troublesSince(sql, from),
  };
}
