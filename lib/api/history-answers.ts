// What the history's routes answer. The compiler holds each against the model, and OpenAPI publishes them.

import { z } from 'zod';
import { ACTIONS } from '../model/action';
import type { Board } from '../model/board';
import { CATEGORIES } from '../model/category';
import { ENTRY_KINDS, type Entry } from '../model/entry';
import { FALSE_ALARM_CAUSES, VERDICTS, type Incident } from '../model/incident';
import { HAZARDS } from '../model/point';
import type { Report } from '../model/report';
import { eventAnswer } from './answers';

const time = z.iso.datetime();
const text = z.string().nullable();
const number = z.number();
const action = z.enum(ACTIONS);

export const nextAnswer = text.describe('The cursor for the following page, with the same filter. Null on the last.');
export const archivedToAnswer = time
  .nullable()
  .describe('If the period reaches back into the archives: the time of the last entry that has gone there');
export const storedAnswer = z
  .boolean()
  .describe('False while storage is failing: the entry waits in memory, and is lost if the station stops first');

const details: z.ZodType<Entry['details']> = z
  .looseObject({})
  .nullable()
  .describe("Its textCode is the text as a code, where that is the station's own");

export const entryAnswer = z.object({
  id: z.string(),
  at: time,
  kind: z.enum(ENTRY_KINDS),
  panel: text,
  address: text,
  name: text,
  state: text,
  category: z.enum(CATEGORIES).nullable(),
  event: text,
  command: text,
  action: action.nullable(),
  user: text,
  text,
  raw: text,
  routine: z.boolean(),
  panelTime: text,
  details,
}) satisfies z.ZodType<Entry>;

const picture = {
  at: time,
  entry: z.string().describe('The last entry that the board includes'),
  panels: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      link: z.string(),
      status: z.enum(['offline', 'syncing', 'online', 'unknown']),
      since: time,
    }),
  ),
  events: z.array(eventAnswer),
};
export const boardAnswer: z.ZodType<Board> = z.discriminatedUnion('coverage', [
  z.object({ coverage: z.literal('running'), ...picture }),
  z.object({ coverage: z.literal('not-running'), since: time, until: time.nullable(), ...picture }),
  z.object({ coverage: z.literal('before-history'), at: time.nullable(), keptFrom: time.nullable() }),
]);

export const namedPoint = z.object({ panel: z.string(), address: z.string(), name: z.string() });
const cause = z.enum(FALSE_ALARM_CAUSES);

export const classificationAnswer = z.object({
  verdict: z.enum(VERDICTS),
  cause: cause.nullable(),
  remark: text,
  user: z.string(),
  at: time,
});

export const incidentAnswer: z.ZodType<Incident> = z.object({
  id: z.string(),
  startedAt: time,
  endedAt: time.nullable(),
  category: z.enum(['alarm', 'prealarm']),
  first: namedPoint.extend({ event: z.string(), state: z.string(), hazard: z.enum(HAZARDS).nullable() }),
  points: number,
  panels: z.array(z.string()),
  acknowledged: z.object({ at: time, user: text, afterMs: number, onArrival: z.boolean() }).nullable(),
  classification: classificationAnswer.nullable(),
});

const counts = { alarm: number, prealarm: number, fault: number };
const acknowledgeTimes = z.object({
  ...{ acknowledged: number, unacknowledged: number },
  ...{ medianMs: number.nullable(), p95Ms: number.nullable(), longestMs: number.nullable() },
  bars: z.array(z.object({ upToMs: number.nullable(), count: number })),
});

function ranking<Item extends z.ZodType>(item: Item): z.ZodObject<{ total: z.ZodNumber; items: z.ZodArray<Item> }> {
  return z.object({ total: number.describe('How many there are, listed or not'), items: z.array(item) });
}

export const reportAnswer: z.ZodType<Report> = z.object({
  from: time,
  to: time,
  beginsBeforeHistory: z.boolean(),
  unknownMs: number.describe('How long the station was not running'),
  totals: z.object(counts),
  days: z.array(z.object({ day: z.iso.date(), unknownMs: number, ...counts })),
  acknowledgeTimes: z.object({ alarm: acknowledgeTimes, prealarm: acknowledgeTimes, fault: acknowledgeTimes }),
  incidents: z.record(z.enum([...VERDICTS, 'unclassified']), number),
  falseAlarms: z.object({
    byCause: z.array(z.object({ cause, count: number })),
    byPoint: ranking(namedPoint.extend({ count: number })),
  }),
  frequent: z.array(namedPoint.extend({ ...counts, count: number })),
  chattering: ranking(namedPoint.extend({ bursts: number, count: number, lastAt: time })),
  floods: ranking(z.object({ from: time, to: time, count: number })),
  longOpen: ranking(
    namedPoint.extend({
      ...{ event: z.string(), state: z.string(), category: z.enum(CATEGORIES) },
      ...{ raisedAt: time, closedAt: time.nullable(), openMs: number },
    }),
  ),
  switchedOff: ranking(namedPoint.extend({ times: number, offMs: number })).extend({ totalMs: number }),
  availability: z.array(
    z.object({
      ...{ id: z.string(), name: z.string(), link: z.string(), outages: number, share: number },
      ...{ onlineMs: number, syncingMs: number, offlineMs: number, unknownMs: number },
    }),
  ),
});
