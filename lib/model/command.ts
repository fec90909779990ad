import type { Action } from './action';
import type { Text } from './text';

/**
 * - confirmed: the panel reported the result, or the station itself carried it out
 * - delivered: handed over, and the protocol has no report for it
 * - unconfirmed: it left, or may have, and no report came
 * - failed: it did not leave, or the panel refused it
 */
export type CommandStatus = 'pending' | 'confirmed' | 'delivered' | 'unconfirmed' | 'failed';

export interface Command {
  id: string;
  action: Action;
  panel: string;
  address: string;
  name: string;
  event: string | null;
  user: string;
  at: string;
  status: CommandStatus;
  /** Why it failed or is unconfirmed. */
  problem: string | null;
  problemCode: Text | null;
}
