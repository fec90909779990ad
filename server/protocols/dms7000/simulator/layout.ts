// From a panel in a site file to the zones and sections of a simulated CZ10 or CZ12.
// Every zone, section and contact of a configured sector exists. Elements exist only where the file names them.

import type { Dms7000Link } from '../settings';
import { sectionOf, sectorOf } from './section';
import type { Cz10Layout, ZoneLayout } from './settings';

export type SitePanel = Dms7000Link['panels'][number];

const ZONES_IN_SECTION = 96;
const SECTIONS_IN_SECTOR = 8;
const ZONE_SECTIONS: Record<string, string> = { W: 'W.A1', S: 'S.A1', P: 'P.E2' };
const ELEMENT = /^.\.\d[\dA-F]\...$/;
const ZONE = /^(?!P\.E1)[^LGZ]\.[A-F].\.\d.$/;

export function layoutOf({ sectors, points }: SitePanel): Cz10Layout {
  const zones = new Map<string, Required<ZoneLayout>>();
  const zoneAt = (address: string): Required<ZoneLayout> => {
    const zone = zones.get(address) ?? { address, kind: zoneKind(points[address]?.kind), elements: [] };
    zones.set(address, zone);
    return zone;
  };
  for (const section of sectors.flatMap((sector) => ZONE_SECTIONS[sector] ?? [])) numbered(section).forEach(zoneAt);

  const devices: string[] = [];
  for (const [address, { zone, kind }] of Object.entries(points)) {
    if (ZONE.test(address)) zoneAt(address);
    if (!ELEMENT.test(address)) continue;
    if (kind === 'output' && sectorOf(address) === 'P') {
      devices.push(address);
      continue;
    }
    // A line takes the zone of its own number (4.2.3).
    const sector = sectorOf(address);
    const owner = zoneAt(zone ?? `${ZONE_SECTIONS[sector] ?? `${sector}.A1`}.${sectionOf(address).slice(2)}`);
    owner.elements.push(address);
    if (kind === 'monitoring') owner.kind = kind;
  }

  const hasP = sectors.includes('P');
  const sections = (prefix: string): string[] =>
    sectors.includes(sectorOf(prefix)) ? Array.from({ length: SECTIONS_IN_SECTOR }, (_, n) => prefix + (n + 1)) : [];
  return {
    zones: [...zones.values()],
    extinguishingSections: sections('L.B'),
    gasSections: sections('G.D'),
    signalContacts: hasP ? [...numbered('P.E1'), 'P.E1.BC', 'P.E1.BD', 'P.E1.BE'] : [],
    // A site file does not say what a control contact is wired to.
    controlContacts: devices.map((device) => ({ device })),
  };
}

function zoneKind(kind: string | undefined): Required<ZoneLayout>['kind'] {
  return kind === 'monitoring' || kind === 'control' ? kind : 'automatic';
}

function numbered(section: string): string[] {
  return Array.from({ length: ZONES_IN_SECTION }, (_, n) => `${section}.${String(n + 1).padStart(2, '0')}`);
}
