// Only the demo has these routes.

import { z } from 'zod';
import { ROLES } from '../model/role';
import type { Scenario } from '../model/scenario';
import { textAnswer, type Endpoints } from './endpoint';

const scenario = z.object({
  id: z.string(),
  title: z.string(),
  titleCode: textAnswer,
  description: z.string(),
  descriptionCode: textAnswer,
  start: z.string(),
  startCode: textAnswer,
  stop: z.string(),
  stopCode: textAnswer,
  running: z.boolean(),
}) satisfies z.ZodType<Scenario>;
const scenariosAnswer = z.object({ scenarios: z.array(scenario) });

export const SIMULATION_ENDPOINTS = {
  'POST /simulation/session': {
    access: 'public',
    summary: 'Sign in to the demo',
    body: z.object({ role: z.enum(ROLES) }),
    remembered: 'never',
    answer: null,
  },
  'GET /simulation/scenarios': { access: 'viewer', summary: "The demo's scenarios", answer: scenariosAnswer },
  'PUT /simulation/scenarios/:id': {
    access: 'viewer',
    summary: 'Start or end a scenario',
    body: z.object({ running: z.boolean() }),
    answer: scenariosAnswer,
  },
} satisfies Endpoints;
