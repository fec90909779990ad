// A summary bit is an event of its own only where no detailed event explains it.

import type { Standing } from '../../driver';
import type { Catalogue } from '../catalogue';
import { parseAddress } from '../place';
import { categoryOf } from '../states';
import type { Register } from './register-map';

const SLOT_PREFIX = 'summary ';

/** One set summary bit. */
export interface Summary {
  register: Register;
  state: string;
}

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
  const causes = details.map(({ panel, address, state, category }) => ({ panel, address, state, category }));
  return summaries.filter(({ register, state }) => {
    const category = categoryOf(state);
    const isExplained = causes.some(
      (cause) =>
        cause.panel === register.panel &&
        cause.category === category &&
        isWithin(cause.address, cause.state, register, catalogue(register.panel)),
    );
    if (!isExplained) causes.push({ ...register, state, category });
    return !isExplained;
  });
}

function isWithin(address: string, state: string, register: Register, catalogue: Catalogue | undefined): boolean {
  switch (register.level) {
    case 'net':
      return address === register.address || address.startsWith(`${register.address}.`);
    case 'group': {
      const { net = 0, component = 0 } = parseAddress(address) ?? {};
      // Modbus does not tell a component's group. Unless the site file does, it may be this one.
      const group = catalogue?.groupOf(address);
      const isNetSummary = component === 0 && net > 0 && (state === 'alarm' || state === 'fault');
      return isNetSummary || (component > 0 && (group === undefined || `G${group}` === register.address));
    }
    default:
      // The evacuation key is no fire, and must not stand in for one.
      return state !== 'evacuation';
  }
}
