import { z } from 'zod';
import { EVENT_ACTIONS, POINT_ACTIONS } from '../model/action';

export const REASON_LIMIT = 500;

const common = {
  reason: z.string().trim().max(REASON_LIMIT).optional(),
  /** The last change that the console showed. */
  seq: z.int().nonnegative().optional(),
  /** By the station's clock. A request that was held up on the network is refused after this. */
  notAfter: z.iso.datetime().optional(),
};
const identifier = z.string().min(1).max(100);

export const commandRequest = z.discriminatedUnion('action', [
  z.object({
    action: z.enum(EVENT_ACTIONS),
    event: identifier,
    /** For a flood: also acknowledges all of that panel and category that the station keeps and `seq` had shown. */
    alike: z.boolean().optional(),
    ...common,
  }),
  z.object({
    action: z.enum(POINT_ACTIONS),
    panel: identifier,
    address: identifier,
    value: z.number().nullish(),
    ...common,
  }),
]);
export type CommandRequest = z.infer<typeof commandRequest>;
