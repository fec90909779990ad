import { z } from 'zod';
import { ROLES } from '../model/role';

export const scenarioChange = z.object({ running: z.boolean() });
export const oneTapRequest = z.object({ role: z.enum(ROLES) });
