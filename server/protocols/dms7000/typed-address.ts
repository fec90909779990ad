// W.A1.24, also as A1/24 or A124; W.03.02, also as 3/2, 03-02 or 302.

import type { AddressHints } from '../driver';
import { partsOf, withEatenZeros } from '../typed-address';
import { isInRange, parseAddress, type Location } from './location';
import type { Unit } from './unit';

/** The sections of a CZ10 whose members go by a bare number. */
const NUMBERED_SECTIONS = ['A1', 'E2', 'E1'];

export function typedAddresses(
  typed: string,
  unit: Unit,
  { zone, zoneOf }: AddressHints,
  isKnown: (address: string) => boolean,
): string[] {
  const locations = withEatenZeros(typed, 2).flatMap((text) => locationsOf(text, unit));
  if (zoneOf !== undefined) return locations.filter((location) => isZoneFor(zoneOf, location, unit)).map(addressOf);
  if (locations.some(({ level }) => level !== 'element')) return locations.map(addressOf);

  // An element without a sector is in its zone's, or else in the unit's main one. A known element of that number in
  // another sector is returned too, so the caller sees that it is ambiguous.
  const zones = locationsOf(zone ?? '', unit).map(({ sector }) => sector);
  const withZone = locations.filter(({ sector }) => zones.includes(sector));
  const open = withZone.length > 0 ? withZone : locations;
  const main = unit.model === 'cz12' ? 'S' : 'W';
  if (!open.some(({ sector }) => sector === main)) return open.map(addressOf);
  return open.filter(({ sector, address }) => sector === main || isKnown(address)).map(addressOf);
}

function addressOf({ address }: Location): string {
  return address;
}

function isZoneFor(address: string, zone: Location, { model }: Unit): boolean {
  const location = parseAddress(address, model);
  if (location?.level !== 'element' || location.sector !== zone.sector || address === zone.address) return false;
  return model === 'cc11' || (zone.level === 'member' && zone.adf1 !== 'E1');
}

function locationsOf(typed: string, unit: Unit): Location[] {
  const { model, sectors } = unit;
  // A to F may begin the address itself, so as a sector such a letter stands apart.
  const [, sector, rest = '', out = ''] =
    /^(?:([G-Z]|[A-F](?= )) ?)?([\dA-F]{1,4}(?: [\dA-F]{1,3})?)( ?OUT)?$/.exec(partsOf(typed).join(' ')) ?? [];
  const spelt = sectors
    .filter((each) => (sector ? each === sector : each !== 'Z'))
    .flatMap((each) => fieldsOf(rest, unit).map((fields) => [each, ...fields, ...(out ? ['out'] : [])].join('.')));
  return spelt
    .flatMap((address) => parseAddress(address, model) ?? [])
    .filter((location) => isInRange(location, model) && location.level !== 'unit');
}

/** ADF1, and ADF2 if there is one. */
function fieldsOf(text: string, { model }: Unit): string[][] {
  const two = (field: string): string => field.replace(/^0(?=..)/, '').padStart(2, '0');
  const [first = '', second] = text.split(' ');
  if (second) return [[two(first), two(second)]];
  if (first === '') return [];
  if ((model === 'cc11' ? /^A[^0]$/ : /^[A-F].$/).test(first)) return [[first]];
  if (model !== 'cc11' && /^[A-F]/.test(first)) return [[first.slice(0, 2), two(first.slice(2))]];
  if (model === 'cz10' && first.length <= 2) return NUMBERED_SECTIONS.map((section) => [section, two(first)]);
  return [[first.padStart(4, '0').slice(0, 2), first.padStart(4, '0').slice(2)]];
}
