// What each point is and can do, from its address, the site file and what it has reported.

import type { PointAction } from '@/lib/model/action';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import type { Hazard, PointKind } from '@/lib/model/point';
import { defaultName, type NumberedName } from '@/lib/words/default-names';
import type { Memory, PointInfo } from '../driver';
import { EXTERNAL_ALARM, isInRange, parseAddress, sectionOf, type Location } from './location';
import type { DEVICES } from './settings';
import type { Unit } from './unit';

/** `plain` has nothing to switch. */
export type Device = (typeof DEVICES)[number] | 'plain';

const DEVICE_BY_DATA_A: Record<string, Device> = {
  '64': 'zone',
  '67': 'detector',
  '41': 'monitoring',
  '61': 'control',
  '68': 'output',
  '34': 'plain',
  '4C': 'plain',
  '74': 'plain',
};
/** Remembered for a point that has reported without telling what it is. */
const HEARD = 'heard';

/** As `Traits`, with a label that still takes the point's number. */
type NumberedTraits = [label: NumberedName, kind: PointKind, actions: PointAction[]];

const SECTIONS: Record<string, NumberedTraits> = {
  W: ['fire-section', 'section', ['day', 'night']],
  L: ['extinguishing-section', 'extinguishing', ['disable', 'disable-automatic', 'enable']],
  G: ['gas-section', 'gas', ['disable', 'enable']],
  P: ['building-services', 'section', []],
};
const HAZARDS: Record<string, Hazard> = { W: 'fire', L: 'fire', G: 'gas', S: 'intrusion' };
const VOICE_CONTACTS: Record<string, string> = {
  BC: defaultName('voice-page'),
  BD: defaultName('voice-evacuation'),
  BE: defaultName('voice-alert'),
};

type Traits = [label: string, kind: PointKind, actions: PointAction[]];

export class Points {
  constructor(private readonly memory: Memory) {}

  /** Notes that a point has reported, and says whether that changes the unit's list. */
  learn(unit: Unit, location: Location, dataA: string): boolean {
    if (location.level === 'unit') return false;
    const before = this.memory.get(keyOf(unit, location.address));
    const device = DEVICE_BY_DATA_A[dataA] ?? before ?? HEARD;
    if (device === before) return false;
    this.memory.set(keyOf(unit, location.address), device);
    return true;
  }

  /** The panel's word comes before the site file's. */
  device(unit: Unit, location: Location): Device {
    const learned = this.memory.get(keyOf(unit, location.address));
    const device = Object.values(DEVICE_BY_DATA_A).find((known) => known === learned);
    if (device) return device;
    return (
      unit.points[location.address]?.kind ??
      (location.level === 'element' && unit.model !== 'cc11' ? 'detector' : 'zone')
    );
  }

  isKnown(unit: Unit, address: string): boolean {
    return address in unit.points || this.memory.get(keyOf(unit, address)) !== undefined;
  }

  list(unit: Unit): PointInfo[] {
    const prefix = keyOf(unit, '');
    const addresses = new Set([PANEL_ADDRESS, ...Object.keys(unit.points)]);
    if (unit.model === 'cz10' && unit.sectors.includes('W')) addresses.add('W.A1');
    for (const [key] of this.memory.entries()) if (key.startsWith(prefix)) addresses.add(key.slice(prefix.length));
    const points: PointInfo[] = [];
    // A set also iterates over what joins it on the way, so each parent is listed too.
    for (const address of addresses) {
      const point = this.describe(unit, address);
      if (point) points.push(point);
      if (point?.parent) addresses.add(point.parent);
    }
    return points.sort((a, b) => (a.address < b.address ? -1 : 1));
  }

  describe(unit: Unit, address: string): PointInfo | undefined {
    const location = parseAddress(address, unit.model);
    if (!location) return undefined;
    const inRange = isInRange(location, unit.model);
    if (!inRange && this.memory.get(keyOf(unit, address)) === undefined) return undefined;
    const [label, kind, actions]: Traits = inRange
      ? this.traits(unit, location)
      : [defaultName('point', { n: address }), 'other', []];
    const settings = unit.points[address];
    return {
      address,
      name: settings?.name ?? (location.level === 'unit' ? unit.info.name : label),
      label,
      kind,
      hazard: HAZARDS[location.sector] ?? null,
      zone: settings?.zone,
      parent: settings?.zone ?? (location.level === 'section' || !inRange ? null : this.section(unit, location)),
      value: actions.includes('day') ? 'unknown' : null,
      actions,
    };
  }

  /** A control device belongs to E1, though its address looks like that of an element of E2 (4.5.5). */
  private section(unit: Unit, location: Location): string | null {
    const section = sectionOf(location, unit.model);
    return section === 'P.E2' && location.level === 'element' && this.device(unit, location) === 'output'
      ? 'P.E1'
      : section;
  }

  private traits(unit: Unit, location: Location): Traits {
    const { level, sector, adf1, adf2 } = location;
    if (level === 'unit')
      return [defaultName(unit.model === 'gateway' ? 'gateway' : 'control-unit'), 'panel', ['refresh']];
    if (level === 'output')
      return [defaultName('control-contact', { n: Number(adf2) }), 'output', ['activate', 'deactivate']];
    if (level === 'section') {
      const [label, kind, actions] = SECTIONS[sector] ?? ['section', 'section', []];
      return [defaultName(unit.model === 'cc11' ? 'area' : label, { n: adf1 }), kind, actions];
    }
    if (level === 'member' && adf2 === EXTERNAL_ALARM) return [defaultName('external-alarm-input'), 'input', []];
    if (level === 'member' && sector === 'P' && adf1 === 'E1') {
      // A CZ12 may use any address, and not all are decimal.
      const number = /^\d+$/.test(adf2) ? Number(adf2) : adf2;
      return [VOICE_CONTACTS[adf2] ?? defaultName('signal-contact', { n: number }), 'input', []];
    }
    const [label, kind, actions] = deviceTraits(this.device(unit, location), location, unit);
    // On a CC11 any point of these sectors may hold back a release, which is a technician's business.
    const guarded = sector === 'L' || sector === 'G' ? SECTIONS[sector]?.[1] : undefined;
    return [defaultName(label, { n: numberOf(location, unit) }), guarded ?? kind, sector === 'Z' ? [] : actions];
  }
}

function deviceTraits(device: Device, { level, sector }: Location, { model }: Unit): NumberedTraits {
  const offAndOn: PointAction[] = ['disable', 'enable'];
  const withTest: PointAction[] = [...offAndOn, 'test', 'end-test'];
  switch (device) {
    case 'zone':
      return [sector === 'Z' ? 'device' : 'zone', sector === 'Z' ? 'other' : 'zone', withTest];
    case 'detector':
      return ['detector', 'detector', offAndOn];
    case 'monitoring':
      return level === 'member' ? ['monitoring-zone', 'input', withTest] : ['monitoring-contact', 'input', offAndOn];
    case 'control':
      return ['control-zone', 'output', [...offAndOn, 'activate', 'deactivate']];
    case 'output':
      // A CZ10's control device obeys only its control line (4.5.5).
      return model === 'cc11' ? ['output', 'output', offAndOn] : ['control-device', 'output', []];
    case 'plain':
      return ['device', 'other', []];
  }
}

function numberOf({ level, adf1, adf2 }: Location, { model }: Unit): string {
  if (model !== 'cz10') return adf1 + adf2;
  return level === 'member' ? String(Number(adf2)) : `${Number(adf1)}/${Number(adf2)}`;
}

function keyOf(unit: Unit, address: string): string {
  return `point ${unit.address} ${address}`;
}
