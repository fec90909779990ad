// A summary bit is an event of its own only where no detailed event explains it.

import type { Standing } from '../../driver';
import type { Catalogue } from '../catalogue';
import { parseAddress } from '../location';
import { categoryOf } from '../states';
import type { Register } from './register-map';

const SLOT_PREFIX = 'summary ';

/** One set summary bit. */
export interface Summary {
  register: Register;
  state: string;
}

type Cause = Pick<Standing, 'panel' | 'address' | 'state' | 'category'>;

export function slotOf(state: string): string {
  return SLOT_PREFIX + state;
}

export function isSummary({ slot }: Standing): boolean {
  return slot.startsWith(SLOT_PREFIX);
}

/**
 * Takes the set bits, with nets before groups and groups before panels, and the panels' detailed events.
 * An unexplained bit explains those above it, so one cause rings once.
 */
export function unexplained(
  summaries: Summary[],
  details: Standing[],
  catalogue: (panel: string) => Catalogue | undefined,
): Summary[] {
  const causes: Cause[] = [...details];
  // A flood stands for many cycles, and each of its nets would go through all of it.
  const byNet = new Map<string, Cause[]>();
  for (const cause of details) {
    const dot = cause.address.indexOf('.');
    const net = dot < 0 ? cause.address : cause.address.slice(0, dot);
    if (!byNet.get(net)?.push(cause)) byNet.set(net, [cause]);
  }
  return summaries.filter(({ register, state }) => {
    const category = categoryOf(state);
    const near = register.level === 'net' ? (byNet.get(register.address) ?? []) : causes;
    const isExplained = near.some(
      (cause) =>
        cause.panel === register.panel &&
        cause.category === category &&
        isWithin(cause.address, cause.state, register, catalogue(register.panel)),
    );
    if (!isExplained) causes.push({ ...register, state, category });
    return !isExplained;
  });
}

/** For a net, only its own causes are asked about. */
function isWithin(address: string, state: string, register: Register, catalogue: Catalogue | undefined): boolean {
  if (register.level === 'group') {
    const { net = 0, component = 0 } = parseAddress(address) ?? {};
    // Modbus does not tell a component's group. Unless the site file does, it may be this one.
    const group = catalogue?.groupOf(address);
    const isNetSummary = component === 0 && net > 0 && (state === 'alarm' || state === 'fault');
    return isNetSummary || (component > 0 && (group === undefined || `G${group}` === register.address));
  }
  // The evacuation key is no fire, and must not stand in for one.
  return register.level === 'net' || state !== 'evacuation';
}
