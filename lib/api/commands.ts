import { z } from 'zod';
import { EVENT_ACTIONS, POINT_ACTIONS } from '../model/action';
import { LONGEST_OFF_DAYS } from '../model/maintenance';
import { problem } from './problem';

export const REASON_LIMIT = 500;

export const reason = z.string().trim().max(REASON_LIMIT);
export const endTime = z.iso
  .datetime({ offset: true })
  .refine((time) => Date.parse(time) > Date.now(), problem('command.time-to-come'))
  .refine(
    (time) => Date.parse(time) - Date.now() < LONGEST_OFF_DAYS * 86_400_000,
    problem('command.within-days', { n: LONGEST_OFF_DAYS }),
  )
  .overwrite((time) => new Date(time).toJSON() ?? time);

export const commandConditions = {
  /** The last change that the console showed. */
  seq: z.int().nonnegative().optional(),
  /** By the station's clock. A request that was held up on the network is refused after this. */
  notAfter: z.iso.datetime().optional(),
};
const common = { reason: reason.optional(), ...commandConditions };
const identifier = z.string().min(1).max(100);

export const commandRequest = z.discriminatedUnion('action', [
  z.object({
    action: z.enum(EVENT_ACTIONS),
    event: identifier,
    /** For a flood: also acknowledges all of that panel and category that the station keeps and `seq` had shown. */
    alike: z.boolean().optional(),
    atStation: z
      .boolean()
      .optional()
      .describe('For an event that is unanswered: keeps the acknowledge at the station, and sends nothing'),
    ...common,
  }),
  z.object({ action: z.literal('dismiss'), event: identifier, ...common }),
  z.object({
    action: z.enum(POINT_ACTIONS),
    panel: identifier,
    address: identifier,
    value: z.number().nullish(),
    until: endTime
      .optional()
      .describe('For disable, disable-automatic and test. After it a fault says that the point is overdue.'),
    ...common,
  }),
]);
export type CommandRequest = z.infer<typeof commandRequest>;
