import { z } from 'zod';
import {
  HEALTH_SHOWN,
  WALK_ZONE_LIMIT,
  type Health,
  type Switching,
  type WalkSummary,
  type WalkTest,
} from '../model/maintenance';
import { commandConditions, endTime, reason } from './commands';
import { textAnswer, type Endpoints } from './endpoint';

const newEndTime = z.object({ until: endTime, reason: reason.optional() });

const newWalkTest = z.object({
  panel: z.string().min(1).max(100),
  zones: z.array(z.string().min(1).max(100)).min(1).max(WALK_ZONE_LIMIT),
  until: endTime.optional().describe('By default four hours from now'),
  ...commandConditions,
});
export type NewWalkTest = z.infer<typeof newWalkTest>;

const walkTestEnd = z.object(commandConditions);
export type WalkTestEnd = z.infer<typeof walkTestEnd>;

const time = z.iso.datetime();

const switching = z.object({
  panel: z.string(),
  address: z.string(),
  category: z.enum(['disabled', 'test']),
  user: z.string().nullable(),
  reason: z.string().nullable(),
  reasonCode: textAnswer.optional(),
  until: time.nullable(),
}) satisfies z.ZodType<Switching>;

const walkHead = z.object({
  id: z.string(),
  panel: z.string(),
  user: z.string(),
  startedAt: time,
  endedAt: time.nullable(),
});
const walkedPoint = z.object({ address: z.string(), name: z.string(), testedAt: time.nullable() });
const walkSummary = walkHead.extend({ tested: z.int(), all: z.int() }) satisfies z.ZodType<WalkSummary>;
const walkTest = walkHead.extend({
  zones: z.array(walkedPoint.extend({ wasInTest: z.boolean(), detectors: z.array(walkedPoint) })),
}) satisfies z.ZodType<WalkTest>;

const health = z.object({
  panel: z.string(),
  address: z.string(),
  name: z.string(),
  isDrifting: z.boolean(),
  drifts: z.int(),
  faults: z.int(),
  falseAlarms: z.int(),
  value: z.number().nullable(),
  level: z.number().nullable(),
  usual: z.number().nullable(),
  trend: z.array(z.number().nullable()),
  testedAt: time.nullable(),
  concerns: z.array(z.enum(['drift', 'false-alarms', 'faults', 'high', 'rising'])),
}) satisfies z.ZodType<Health>;

export const MAINTENANCE_ENDPOINTS = {
  'GET /switched': {
    access: 'viewer',
    summary: 'Who switched what is off or in test, why, and until when',
    answer: z.object({ switched: z.array(switching) }),
  },
  'PUT /switched/:panel/:address': {
    access: 'operator',
    summary: 'Set a new end time',
    body: newEndTime,
    answer: null,
  },
  'GET /walk-tests': {
    access: 'viewer',
    summary: 'The walk tests, newest first',
    answer: z.object({ tests: z.array(walkSummary) }),
  },
  'POST /walk-tests': {
    access: 'technician',
    summary: 'Put zones or groups in test, and begin to tick their detectors off',
    body: newWalkTest,
    status: 201,
    answer: walkTest,
  },
  'GET /walk-tests/:id': { access: 'viewer', summary: "A walk test's record", answer: walkTest },
  'POST /walk-tests/:id/end': {
    access: 'technician',
    summary: 'End a walk test, and take its zones out of test',
    body: walkTestEnd,
    answer: walkTest,
  },
  'GET /panels/:panel/points/:address/tested': {
    access: 'viewer',
    summary: 'When a point last reported in a walk test',
    answer: z.object({ testedAt: time.nullable() }),
  },
  'GET /detector-health': {
    access: 'viewer',
    summary: `The first ${HEALTH_SHOWN} detectors, those with concerns first`,
    query: z.strictObject({ panel: z.string().max(100).optional() }),
    answer: z.object({ detectors: z.array(health), total: z.int() }),
  },
} as const satisfies Endpoints;
