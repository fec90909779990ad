// A real database, and a real station that writes to it on a clock that the test sets.

import { onTestFinished, vi } from 'vitest';
import { boardQuery, historyQuery } from '@/lib/api/history';
import { incidentQuery, timelineQuery } from '@/lib/api/incidents';
import { logbookQuery } from '@/lib/api/reports';
import { text } from '@/lib/words/text';
import { prepareDataFolder } from '../data-folder';
import { Sql } from '../../storage/sql';
import { scriptedStation } from '../../testing/scripted-station';
import { Workbench } from '../../testing/watchroom';
import { append } from '../append';
import { lastRun } from '../derive/runs';
import { openingEntries } from '../opening';
import { readingJobs } from '../read/jobs';
import { stationEntry } from '../station-entry';
import { writeBatch } from '../write-batch';

export const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
export const ZONE = 'Europe/Brussels';

export const parsed = (bytes) => JSON.parse(Buffer.from(bytes));

export async function records(now = '2026-03-01T12:00:00Z') {
  const bench = new Workbench();
  const sql = new Sql(await prepareDataFolder(bench.data));
  // No test here cuts the power.
  sql.run('PRAGMA synchronous=OFF');
  vi.useFakeTimers({ now: new Date(now), toFake: ['Date'] });
  onTestFinished(() => (vi.useRealTimers(), bench.clear()));
  const read = readingJobs(sql, ZONE);
  const add = (...entries) =>
    sql.write(() =>
      append(
        sql,
        entries.map((entry) => ({ at: new Date().toISOString(), kind: 'message', ...entry })),
      ),
    );
  let current;
  const flush = () => current?.batches.splice(0).forEach((batch) => writeBatch(sql, batch));
  const flushed =
    (ask) =>
    (...given) => (flush(), ask(...given));

  return {
    bench,
    sql,
    flush,
    add: flushed(add),
    pass: (ms) => vi.setSystemTime(Date.now() + ms),
    setClock: (at) => vi.setSystemTime(new Date(at)),
    /** Starts a station with the panels main and annex, as the one before left them. */
    start() {
      flush();
      const panels = ['main', 'annex'].flatMap((panel) =>
        [`${panel}-link`, panel].map((id) => ({
          id,
          name: id === 'annex' ? 'Garden house' : id,
          link: `${panel}-link`,
        })),
      );
      add(...openingEntries(lastRun(sql), panels));
      const started = (current = scriptedStation({ events: current?.station.image.all() ?? [] }));
      onTestFinished(started.stop);
      started.main.up();
      started.annex.up();
      return started;
    },
    stop: flushed(() => add(stationEntry('stopped', text('history.stopped')))),
    search: flushed((query = {}) => parsed(read.search(historyQuery.parse(query)))),
    texts: flushed((query = {}) => parsed(read.search(historyQuery.parse(query))).entries.map(({ text }) => text)),
    users: flushed(read.users),
    logbook: flushed((query = {}) => parsed(read.logbook(logbookQuery.parse(query)))),
    board: flushed((query) => parsed(read.board(boardQuery.parse(query)))),
    incidents: flushed((query = {}) => parsed(read.incidents(incidentQuery.parse(query)))),
    story: flushed((id, query = {}) => parsed(read.story(Number(id), timelineQuery.parse(query)))),
    storyOfEvent: flushed((id) => parsed(read.storyOfEvent(id, timelineQuery.parse({})))),
    report: flushed(async (period = {}) => parsed(await read.report(period))),
    classify: flushed((incident, state, cause = undefined) =>
      add({ kind: 'classified', state, user: 'ann', details: { incident, cause } }),
    ),
  };
}
