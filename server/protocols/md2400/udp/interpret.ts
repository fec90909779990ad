// From one packet to what it says about one panel (3.2).

import { PANEL_ADDRESS } from '@/lib/model/panel';
import type { Text } from '@/lib/model/text';
import { defaultName } from '@/lib/words/default-names';
import { joined, named, text, verbatim } from '@/lib/words/text';
import type { Condition, Standing } from '../../driver';
import type { Learned } from '../catalogue';
import { addressOf, COMPONENTS, GROUPS, NETS, upTo } from '../location';
import { condition, isResettable } from '../states';
import { CODE, textAt, type Packet } from './packet';

export interface Meaning {
  /** The point that the packet is about. */
  address: string;
  begins?: { address: string; condition: Condition }[];
  ends?: (standing: Standing) => boolean;
  /** States that the packet decides either way, and that a late packet must not turn back. */
  switches?: { address: string; state: string; holds: boolean; detail?: Text }[];
  memories?: [address: string, learned: Learned][];
}

const COMPONENT_STATES: Record<number, string> = {
  0x01: 'open',
  0x02: 'prealarm',
  0x03: 'alarm-1',
  0x04: 'alarm-2',
  0x05: 'short',
  0x06: 'fault',
  0x0a: 'type-fault',
  0x0b: 'double-address',
};

const NET_FAULT = 0x01;
const LINE_BROKEN = 0x01;
const PARAMETER_CORRUPT = 0x04;
/** In a slot, between a kind of panel fault and what tells it from others of that kind. */
const WHICH = ' #';
const PANEL_FAULTS: Record<number, string> = {
  0x02: 'system-fault',
  0x04: 'periphery-fault',
  0x06: 'net-communication-fault',
  0x07: 'token-fault',
  0x09: 'siren-circuit-fault',
  0x0a: 'power-fault',
  0x0b: 'redundancy-fault',
  0x0c: 'printer-fault',
  0x0d: 'espa-fault',
  0x0f: 'battery-fault',
  0x10: 'reserved-fault',
  0x1e: 'eam-fault',
};

export const CENTRAL_EVENT = { silence: 1, reset: 2, evacuation: 3 } as const;
export const VALUES = { analog: 0, status: 1 } as const;
const TECHNICIAN_MODES: Record<number, Text> = {
  1: text('md2400.mode-local'),
  2: text('md2400.mode-sprinkler'),
  3: text('md2400.mode-global'),
};
/** By the data byte of codes 17 and 18. */
export const SWITCHINGS = [
  { action: 'enable', state: 'off', holds: false },
  { action: 'disable', state: 'off', holds: true },
  { action: 'test', state: 'test', holds: true },
  { action: 'end-test', state: 'test', holds: false },
] as const;
const STATUS_BITS = { off: 1, test: 2, present: 4 };

export function interpret(packet: Packet): Meaning {
  const { code, subcode, net, data } = packet;
  const address = addressOf(packet);
  switch (code) {
    case CODE.detectorEvent:
      return componentEvent(packet);
    case CODE.centralFault:
      return panelFault(packet);
    case CODE.removeEvent:
      return removal(packet);
    case CODE.centralEvent:
      if (subcode === CENTRAL_EVENT.reset) return { address, ends: isResettable };
      return {
        address,
        begins: subcode === CENTRAL_EVENT.evacuation ? [{ address, condition: condition('evacuation') }] : [],
      };
    case CODE.startupCentral:
      // All may end here (3.2.11). What the panel re-sends is left to that, so that a standing alarm stays itself.
      return { address: PANEL_ADDRESS, ends: isPanelMode };
    case CODE.technician:
      return {
        address,
        switches: [{ address, state: 'technician-mode', holds: subcode > 0, detail: TECHNICIAN_MODES[subcode] }],
      };
    case CODE.changeState: {
      const switching = SWITCHINGS[data[0] ?? -1];
      return { address, switches: switching && [{ address, ...switching }], memories: [[address, {}]] };
    }
    case CODE.netStatus:
      return isNet(net) && data[0] !== undefined
        ? { address, switches: statusOf(address, data[0]), memories: [[address, {}]] }
        : { address };
    case CODE.values:
      return isNet(net) && subcode === VALUES.status ? componentStatuses(packet) : { address };
    case CODE.absent:
      return { address, memories: address === PANEL_ADDRESS ? [] : [[address, { absent: true }]] };
    default:
      return { address: PANEL_ADDRESS };
  }
}

export function isNet(net: number): boolean {
  return net >= 1 && net <= NETS;
}

export function isKey({ code, subcode }: Packet, key: number): boolean {
  return code === CODE.centralEvent && subcode === key;
}

/** The panel sends these only when someone chooses them there, and is not known to re-send them. */
export function isPanelMode({ state }: Standing): boolean {
  return state === 'evacuation' || state === 'technician-mode';
}

/** Whether it has ended if a re-send leaves it out. */
export function isResent(standing: Standing): boolean {
  return isResettable(standing) && !isPanelMode(standing);
}

function componentEvent({ subcode, net, component, group, data }: Packet): Meaning {
  const address = addressOf({ net, component });
  const [name, groupName] = [textAt(data, 52, 50), textAt(data, 134, 32)];
  const isInRange = address.includes('.');
  const detail = isInRange ? panelsWords(textAt(data, 20, 32)) : outOfRange(net, component, name);
  const state = COMPONENT_STATES[subcode];
  const memories: Meaning['memories'] = [[PANEL_ADDRESS, { name: textAt(data, 0, 20) }]];
  const hasGroup = group >= 1 && group <= GROUPS;
  if (isInRange) memories.push([address, { name, group: hasGroup ? group : undefined }]);
  if (hasGroup) memories.push([addressOf({ group }), { name: groupName }]);
  const meant = state ? condition(state, detail) : unrecognised(subcode, detail, 'alarm');
  return { address, begins: [{ address, condition: meant }], memories };
}

function panelFault({ subcode, net, component: specific, data }: Packet): Meaning {
  const address = addressOf({ net });
  // Header 2 tells faults of one kind apart, such as two siren circuits. Two of its values are states of their own.
  const number = subcode === NET_FAULT && [LINE_BROKEN, PARAMETER_CORRUPT].includes(specific) ? 0 : specific;
  const strayNet = isNet(net) ? 0 : net;
  const detail = faultDetail(number, [textAt(data, 20, 19), textAt(data, 39, 32)].filter(Boolean).join(': '));
  const netFault = specific === PARAMETER_CORRUPT ? 'parameter-fault' : 'line-fault';
  const state = subcode === NET_FAULT ? netFault : PANEL_FAULTS[subcode];
  const meant = state ? condition(state, detail) : unrecognised(subcode, detail, 'fault');
  if (number || strayNet) meant.slot += `${WHICH}${strayNet}/${number}`;
  return {
    address,
    begins: [{ address, condition: meant }],
    memories: [
      [PANEL_ADDRESS, { name: textAt(data, 0, 20) }],
      [address, {}],
    ],
  };
}

function panelsWords(words: string): Text | null {
  return words ? verbatim(words) : null;
}

/** Such an event lands on the net or the panel, so its detail names the component. */
function outOfRange(net: number, component: number, name: string): Text {
  const label = named(defaultName('net-component', { n: net, m: component }));
  return name ? joined(' ', [label, verbatim(name)]) : label;
}

function faultDetail(n: number, words: string): Text | null {
  if (n === 0) return panelsWords(words);
  return words ? text('md2400.number-with', { n, words }) : text('md2400.number', { n });
}

function unrecognised(subcode: number, said: Text | null, category: 'alarm' | 'fault'): Condition {
  const detail = said
    ? text('md2400.subcode-with', { n: subcode, detail: said })
    : text('md2400.subcode', { n: subcode });
  return { ...condition('unrecognised', detail, category), slot: unknownSlot(subcode, category) };
}

function unknownSlot(subcode: number, category: string): string {
  return `unknown ${category} ${subcode}`;
}

function removal({ subcode, net, data }: Packet): Meaning {
  const address = addressOf({ net });
  if (subcode === 0) {
    const listed = removedComponents({ net, data });
    const isMinor = ({ category }: Standing): boolean => category === 'fault' || category === 'prealarm';
    return { address, ends: (standing) => listed.includes(standing.address) && isMinor(standing) };
  }
  const kinds =
    subcode === NET_FAULT
      ? ['line-fault', 'parameter-fault']
      : [PANEL_FAULTS[subcode] ?? unknownSlot(subcode, 'fault')];
  // The manual gives this packet no net. Where it has one all the same, the other nets keep their faults.
  const isHere = (standing: Standing): boolean => !isNet(net) || [address, PANEL_ADDRESS].includes(standing.address);
  const isOfKind = ({ slot }: Standing): boolean =>
    kinds.some((kind) => slot === kind || slot.startsWith(kind + WHICH));
  return { address, ends: (standing) => isOfKind(standing) && isHere(standing) };
}

export function removedComponents({ net, data }: Pick<Packet, 'net' | 'data'>): string[] {
  return [...data].map((component) => addressOf({ net, component })).filter((address) => address.includes('.'));
}

function statusOf(address: string, bits: number): NonNullable<Meaning['switches']> {
  return (['off', 'test'] as const).map((state) => ({ address, state, holds: (bits & STATUS_BITS[state]) > 0 }));
}

function componentStatuses({ net, data }: Packet): Meaning {
  const components = upTo(Math.min(COMPONENTS, Math.floor(data.length / 2))).map((component) => ({
    address: addressOf({ net, component }),
    bits: data.readUInt8(2 * component - 2),
    group: data.readUInt8(2 * component - 1),
  }));
  return {
    address: addressOf({ net }),
    switches: components.flatMap(({ address, bits }) => statusOf(address, bits)),
    memories: components.map(({ address, bits, group }) => [
      address,
      { absent: !(bits & STATUS_BITS.present), group: group <= GROUPS ? group : undefined },
    ]),
  };
}
