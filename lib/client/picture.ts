import type { Change, Snapshot } from '../model/live';

const ENDED_COMMANDS_KEPT = 100;

export const NO_PICTURE: Snapshot = { seq: 0, panels: [], events: [], readings: [], commands: [] };

/** Undefined if a change was missed. Lists that the change leaves alone keep their identity. */
export function applyChange(picture: Snapshot, change: Change): Snapshot | undefined {
  if (change.seq !== picture.seq + 1) return undefined;
  const commands = merge(picture.commands, change.commands, [], ({ id }) => id);
  return {
    seq: change.seq,
    panels: merge(picture.panels, change.panels, change.forgotten, ({ id }) => id),
    events: merge(picture.events, change.events, change.closed, ({ id }) => id),
    readings: merge(picture.readings, change.readings, [], ({ panel, address }) => `${panel} ${address}`),
    commands: commands.filter(({ status }, n) => status === 'pending' || n >= commands.length - ENDED_COMMANDS_KEPT),
  };
}

function merge<T>(before: T[], changed: T[], gone: string[], keyOf: (item: T) => string): T[] {
  if (changed.length + gone.length === 0) return before;
  const items = new Map([...before, ...changed].map((item) => [keyOf(item), item]));
  for (const key of gone) items.delete(key);
  return [...items.values()];
}
