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
  seq: z.int().nonnegative().optional().describe('The last change that the person saw'),
  notAfter: z.iso.datetime().optional().describe("By the station's clock. A request that arrives later gets 409."),
};
const common = { reason: reason.optional().describe('For the history'), ...commandConditions };
const identifier = z.string().min(1).max(100);

export const commandRequest = z.discriminatedUnion('action', [
  z.object({
    action: z.enum(EVENT_ACTIONS),
    event: identifier,
    alike: z
      .boolean()
      .optional()
      .describe(
        'With seq, on an event whose acknowledgement the station keeps: also acknowledges every such event of that panel and category that seq had shown',
      ),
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
    value: z.number().nullish().describe('The number for set, which needs it'),
    until: endTime
      .optional()
      .describe('For disable, disable-automatic and test. After it a fault says that the point is overdue.'),
    ...common,
  }),
]);
export type CommandRequest = z.infer<typeof commandRequest>;
