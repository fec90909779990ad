import { z } from 'zod';
import { WALK_ZONE_LIMIT } from '../model/maintenance';
import { commandConditions, endTime, reason } from './commands';

export const newEndTime = z.object({ until: endTime, reason: reason.optional() });

export const newWalkTest = z.object({
  panel: z.string().min(1).max(100),
  zones: z.array(z.string().min(1).max(100)).min(1).max(WALK_ZONE_LIMIT),
  until: endTime.optional().describe('By default four hours from now'),
  ...commandConditions,
});
export type NewWalkTest = z.infer<typeof newWalkTest>;

export const walkTestEnd = z.object(commandConditions);
export type WalkTestEnd = z.infer<typeof walkTestEnd>;
