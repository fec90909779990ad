// Where each point's register is, and what its bits mean (chapter 5).

import type { Indication } from '@/lib/model/panel';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import { addressOf, COMPONENTS, GROUPS, NETS, upTo, type Location } from '../location';
import type { PanelSettings } from '../settings';
import { categoryOf } from '../states';

export type Level = 'component' | 'group' | 'net' | 'panel';

export interface Register {
  number: number;
  level: Level;
  panel: string;
  address: string;
  /** The summary of a net that the site file lacks. The panel may well refuse it. */
  optional?: boolean;
}

export const OUT_OF_SERVICE = 0x0020;
export const IN_TEST = 0x0040;
export const RESET = 0x8000;
/** Modbus's own limit. The manual's 126 does not fit in a frame. */
const READ_LIMIT = 125;
const GENERAL_FAULT = 0x8000;
const SWITCHED = { off: OUT_OF_SERVICE, test: IN_TEST };

const STATES: Record<Level, Record<string, number>> = {
  component: {
    open: 0x0100,
    prealarm: 0x0200,
    'alarm-1': 0x0400,
    'alarm-2': 0x0800,
    short: 0x1000,
    'sprinkler-alarm': 0x4000,
    technical: 0x0001,
    'type-fault': 0x0002,
    'double-address': 0x0004,
    evacuation: 0x0010,
    'wireless-fault': 0x0080,
    ...SWITCHED,
  },
  group: SWITCHED,
  net: { 'line-fault': 0x0100, 'parameter-fault': 0x0200, ...SWITCHED },
  panel: { evacuation: 0x0002, 'system-fault': 0x0008, 'power-fault': 0x0010, 'siren-circuit-fault': 0x0080 },
};

/** Bits that only say that something below has this state. */
const SUMMARIES: Record<Level, Record<string, number>> = {
  component: {},
  group: { alarm: 0x0080, fault: 0x0010 },
  net: { alarm: 0x0080, fault: 0x0010 | GENERAL_FAULT },
  panel: { alarm: 0x0001, fault: 0x0004, 'part-off': 0x0100, test: 0x0200 },
};

const INDICATIONS: Partial<Record<Indication, number>> = {
  'sirens-active': 0x1000,
  silenced: 0x0020,
  'evacuation-delay': 0x0040,
  'warning-off': 0x0400,
};

export function statesIn(level: Level, value: number): string[] {
  const states = namesIn(STATES[level], value);
  const isBareFault =
    level === 'component' && value & GENERAL_FAULT && !states.some((state) => categoryOf(state) === 'fault');
  return isBareFault ? [...states, 'fault'] : states;
}

export function summariesIn(level: Level, value: number): string[] {
  return namesIn(SUMMARIES[level], value);
}

export function indicationsIn(value: number): Indication[] {
  return namesIn(INDICATIONS, value) as Indication[];
}

export function registerOf({ id, central }: PanelSettings, location: Partial<Location>): Register {
  const { net = 0, component = 0, group = 0 } = location;
  const at = { panel: id, address: addressOf(location) };
  if (at.address === PANEL_ADDRESS) return { ...at, level: 'panel', number: 4451 + central };
  if (group > 0) return { ...at, level: 'group', number: 4100 + group };
  if (component === 0) return { ...at, level: 'net', number: 4300 + net };
  return { ...at, level: 'component', number: (net - 1) * 128 + component };
}

/** Nets first and panels last, so that a cause is known before what sums it up. */
export function summaryRegisters(panels: PanelSettings[]): Register[] {
  const detailed = panels.filter(({ nets }) => nets.length > 0);
  return [
    ...detailed.flatMap((panel) =>
      upTo(NETS).map((net) => ({ ...registerOf(panel, { net }), optional: !panel.nets.includes(net) })),
    ),
    ...detailed.flatMap((panel) => upTo(GROUPS).map((group) => registerOf(panel, { group }))),
    ...panels.toSorted((a, b) => a.central - b.central).map((panel) => registerOf(panel, {})),
  ];
}

export function componentRegisters(panel: PanelSettings, net: number): Register[] {
  return upTo(COMPONENTS).map((component) => registerOf(panel, { net, component }));
}

/** Splits registers into reads that touch no gap. */
export function blocksOf(registers: Register[]): Register[][] {
  const blocks: Register[][] = [];
  for (const register of registers) {
    const block = blocks.at(-1);
    if (block && block.length < READ_LIMIT && block.at(-1)?.number === register.number - 1) block.push(register);
    else blocks.push([register]);
  }
  return blocks;
}

function namesIn(bits: Partial<Record<string, number>>, value: number): string[] {
  return Object.keys(bits).filter((name) => value & (bits[name] ?? 0));
}
