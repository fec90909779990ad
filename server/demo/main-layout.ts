// The demo's main building, written once for both the simulated panel and the station's site file.

import type { ControlContactLayout, Cz10Layout, ZoneLayout } from '../protocols/dms7000/simulator/settings';

export const GATEWAY_ADDRESS = 800;
export const PANEL_ADDRESS = 111;
export const SECTORS = ['Z', 'W', 'L', 'G', 'P'];

interface NamedZone {
  address: string;
  name: string;
  kind?: ZoneLayout['kind'];
  /** Names by address. */
  elements: Record<string, string>;
}

type SitePoint = string | { name: string; zone?: string; kind?: 'monitoring' | 'control' };

/** Zone 01 first. Each row: name, line, number of the first detector, and where the detectors are. */
const FIRE_ZONES: [string, number, number, string[]][] = [
  ['Goods inward', 1, 1, ['dock 1', 'dock 2', 'inspection bench']],
  ['Raw material store', 1, 4, ['aisle A', 'aisle B', 'aisle C', 'mezzanine']],
  ['Cutting shop', 1, 8, ['laser cutter', 'band saws', 'extraction duct']],
  ['Press shop', 1, 11, ['press line', 'hydraulic unit', 'die store']],
  ['Machine hall, north', 1, 14, ['lathes', 'milling centres', 'crane track']],
  ['Machine hall, south', 1, 17, ['grinders', 'coolant plant', 'crane track']],
  ['Tool room', 1, 20, ['benches', 'hardening furnace']],
  ['Welding bay', 1, 22, ['booths', 'robot cell', 'fume filter']],
  ['Assembly line 1', 2, 1, ['infeed', 'middle', 'outfeed']],
  ['Assembly line 2', 2, 4, ['infeed', 'middle', 'outfeed']],
  ['Test laboratory', 2, 7, ['test rigs', 'climate chamber']],
  ['Paint shop', 2, 9, ['spray booth', 'drying oven', 'mixing room', 'exhaust duct']],
  ['Solvent store', 2, 13, ['drum racks', 'decanting point']],
  ['Packing hall', 2, 15, ['packing tables', 'carton store', 'shrink tunnel']],
  ['Finished goods store', 2, 18, ['aisle A', 'aisle B', 'aisle C', 'aisle D']],
  ['Dispatch', 2, 22, ['dock 3', 'dock 4']],
  ['Switchgear room', 4, 1, ['main board', 'cable trench']],
  ['Compressor room', 4, 3, ['compressors', 'air dryer']],
  ['Maintenance workshop', 4, 5, ['benches', 'oil store']],
  ['Offices, first floor', 3, 15, ['open office', 'meeting room', 'print room', 'corridor']],
  ['Reception', 3, 12, ['entrance hall', 'stairwell', 'post room']],
  ['Changing rooms', 3, 9, ['lockers', 'drying room']],
  ['Canteen', 3, 5, ['servery', 'dining area', 'vending corner']],
  ['Kitchen, ground floor', 3, 1, ['preparation area', 'above the range', 'dry store']],
];

const ZONES: NamedZone[] = [
  ...FIRE_ZONES.map(([name, line, first, rooms], index) => ({
    address: `W.A1.${twoDigits(index + 1)}`,
    name,
    elements: Object.fromEntries(
      rooms.map((room, offset) => [`W.${twoDigits(line)}.${twoDigits(first + offset)}`, `${name}: ${room}`]),
    ),
  })),
  {
    address: 'W.A1.25',
    name: 'Manual call points',
    kind: 'call-point',
    elements: {
      'W.05.01': 'Call point, main entrance',
      'W.05.02': 'Call point, machine hall exit',
      'W.05.03': 'Call point, dispatch door',
    },
  },
  {
    address: 'P.E2.01',
    name: 'Fire doors',
    kind: 'monitoring',
    elements: { 'P.06.01': 'Fire door, paint shop', 'P.06.02': 'Fire door, finished goods store' },
  },
  {
    address: 'P.E2.02',
    name: 'Sprinkler valves',
    kind: 'monitoring',
    elements: { 'P.06.03': 'Sprinkler valve, stores', 'P.06.04': 'Sprinkler valve, packing hall' },
  },
  { address: 'P.E2.11', name: 'Smoke vents, machine hall', kind: 'control', elements: {} },
  { address: 'P.E2.12', name: 'Ventilation shutdown', kind: 'control', elements: {} },
];

const EXTINGUISHING_SECTIONS = { 'L.B1': 'Server room', 'L.B2': 'Archive' };
const GAS_SECTIONS = { 'G.D1': 'Boiler room', 'G.D2': 'Battery charging bay' };

const SIGNAL_CONTACTS = {
  'P.E1.01': 'Fire brigade gate open',
  'P.E1.02': 'Sprinkler pump running',
  'P.E1.03': 'Standby generator running',
};

const CONTROL_CONTACTS: (ControlContactLayout & { address: string; name: string })[] = [
  { address: 'P.E1.17', name: 'Open the fire brigade gate', signalContact: 'P.E1.01' },
  { address: 'P.E1.18', name: 'Start the standby generator', signalContact: 'P.E1.03' },
];

export const LAYOUT: Cz10Layout = {
  zones: ZONES.map(({ address, kind, elements }) => ({ address, kind, elements: Object.keys(elements) })),
  extinguishingSections: Object.keys(EXTINGUISHING_SECTIONS),
  gasSections: Object.keys(GAS_SECTIONS),
  signalContacts: Object.keys(SIGNAL_CONTACTS),
  controlContacts: CONTROL_CONTACTS,
};

/** For the site file of a station that reaches the gateway at `tcp`. */
export function linkAt(tcp: { host: string; port: number }): object {
  const panel = {
    id: 'main',
    name: 'Main building',
    model: 'cz10',
    address: PANEL_ADDRESS,
    sectors: [...SECTORS],
    points: sitePoints(),
  };
  const link = { id: 'loop', name: 'Cerberus loop', protocol: 'mk7022', tcp, address: GATEWAY_ADDRESS };
  return { ...link, timing: { responseMs: 3000 }, panels: [panel] };
}

function sitePoints(): Record<string, SitePoint> {
  const points: Record<string, SitePoint> = {};
  for (const { address, name, kind, elements } of ZONES) {
    const service = kind === 'monitoring' || kind === 'control' ? { kind } : undefined;
    points[address] = service ? { name, ...service } : name;
    for (const [element, elementName] of Object.entries(elements)) {
      points[element] = { name: elementName, zone: address, ...service };
    }
  }
  const outputs = Object.fromEntries(CONTROL_CONTACTS.map(({ address, name }) => [`${address}.out`, name]));
  return { ...points, ...EXTINGUISHING_SECTIONS, ...GAS_SECTIONS, ...SIGNAL_CONTACTS, ...outputs };
}

function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}
