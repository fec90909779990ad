// From a person's request to the record that carries it.

import { isEventAction, type Action } from '@/lib/model/action';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import type { Request } from '../driver';
import { analogCommand, digitalCommand, fitsFloat, GENERAL_COMMAND, type FloatOrder } from './codec';
import type { CommandSettings, SubsystemSettings } from './settings';

export type Command = { record: Buffer } | { problem: Text };

export function commandFor(
  { action, address, value }: Pick<Request, 'action' | 'address' | 'value'>,
  { cluster, treatByPoint, points, commands: own }: SubsystemSettings,
  floatOrder: FloatOrder,
): Command {
  const point = Number(address);
  if (isEventAction(action)) {
    return { record: digitalCommand(cluster, GENERAL_COMMAND[action], treatByPoint ? [point] : []) };
  }
  const commands: Partial<Record<Action, CommandSettings>> | undefined =
    address === PANEL_ADDRESS ? own : points[address]?.commands;
  const command = commands?.[action];
  if (!command) return { problem: text('cdsf.no-command') };
  const { number, parameters } = command;
  if (action !== 'set') return { record: digitalCommand(cluster, number, parameters) };
  if (value === null || !fitsFloat(value)) return { problem: text('cdsf.value-too-large', { value: value ?? 'null' }) };
  return { record: analogCommand({ cluster, number, point, value }, floatOrder) };
}
