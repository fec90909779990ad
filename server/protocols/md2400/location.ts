import { PANEL_ADDRESS } from '@/lib/model/panel';

export const NETS = 16;
export const COMPONENTS = 126;
export const GROUPS = 64;

/** Zero is "none": a component has a net and a number, a net or a group only its own, and the panel nothing. */
export interface Location {
  net: number;
  component: number;
  group: number;
}

export const WHOLE_PANEL: Location = { net: 0, component: 0, group: 0 };

/** The most exact address that the numbers allow. One that is out of range says nothing. */
export function addressOf({ net = 0, component = 0, group = 0 }: Partial<Location>): string {
  const hasNet = net >= 1 && net <= NETS;
  if (hasNet && component >= 1 && component <= COMPONENTS) return `N${net}.${component}`;
  if (component === 0 && group >= 1 && group <= GROUPS) return `G${group}`;
  return hasNet ? `N${net}` : PANEL_ADDRESS;
}

export function parseAddress(address: string): Location | undefined {
  const [, net = 0, component = 0, group = 0] = /^(?:N(\d+)(?:\.(\d+))?|G(\d+))$/.exec(address) ?? [];
  const location = { net: Number(net), component: Number(component), group: Number(group) };
  return addressOf(location) === address ? location : undefined;
}

/** 1 to `count`. */
export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index + 1);
}
