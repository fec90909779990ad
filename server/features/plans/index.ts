import { z } from 'zod';
import type { Plan } from '@/lib/model/plan';
import { defineFeature } from '../feature';
import { Plans } from './plans';
import { planRoutes } from './routes';

export type PlansApi = Pick<Plans, 'all' | 'add'>;

export const plans = defineFeature({
  name: 'plans',
  create({ station, openRecords, journal, consoles, dataFolder }) {
    const records = openRecords({ name: 'plans', version: 1, schema: z.custom<Plan>() });
    const api = new Plans(records, journal, dataFolder, () => consoles.stale('plans'));
    return { routes: planRoutes(api, station), api: api as PlansApi };
  },
});
