// Between a telegram's sector, ADF1 and ADF2 and a point's address (CS10 manual, 3.1 and 4.8).

import { PANEL_ADDRESS } from '@/lib/model/panel';

export type Model = 'cz10' | 'cz12' | 'cc11' | 'gateway';

export interface AddressFields {
  sector: string;
  adf1: string;
  adf2: string;
}

/**
 * - member: a zone, an E1 contact or the external alarm input, which all belong to a section
 * - element: a detector or another device on a line; on a CC11, any point that is not an area
 * - output: an E1 control contact, which is only ever commanded
 */
export type Level = 'unit' | 'section' | 'member' | 'element' | 'output';

export interface Location extends AddressFields {
  address: string;
  level: Level;
}

const MEANS_THE_SECTION = new Set(['00', 'AE', 'CD', 'CE', 'E4', 'E9', 'EA', 'EB', 'EC', 'ED', 'EF']);
export const EXTERNAL_ALARM = 'CF';

const ZONE = '(0[1-9]|[1-8]\\d|9[0-6])';
const ELEMENT = '(0[1-9]|1\\d|2[0-4])\\.(0[1-9]|[1-4]\\d|50)';
const CZ10_ADDRESS = new RegExp(
  `^(panel|(W\\.A1|P\\.E2)(\\.${ZONE}|\\.CF)?|[WP]\\.${ELEMENT}|L\\.B[1-8]|G\\.D[1-8]|P\\.E1(\\.${ZONE}(\\.out)?|\\.B[CDE])?)$`,
);
const ANY_ADDRESS = /^([A-SU-Z])\.([0-9A-F]{2})(?:\.([0-9A-F]{2})(\.out)?)?$/;

export function locate({ sector, adf1, adf2 }: AddressFields, model: Model): Location {
  const location = { sector, adf1, adf2, address: `${sector}.${adf1}.${adf2}` };
  if (sector === 'Z' && adf1 === '00' && adf2 === '00') return { ...location, address: PANEL_ADDRESS, level: 'unit' };
  // A CC11 numbers its points in hexadecimal, and only A1, A2, … are areas.
  if (!(model === 'cc11' ? /^A[^0]/ : /^[A-F]/).test(adf1)) return { ...location, level: 'element' };
  if (!MEANS_THE_SECTION.has(adf2)) return { ...location, level: 'member' };
  return { ...location, address: `${sector}.${adf1}`, level: 'section' };
}

/** Any address that a telegram could lead to, in its one spelling. */
export function parseAddress(address: string, model: Model): Location | undefined {
  if (address === PANEL_ADDRESS) return locate({ sector: 'Z', adf1: '00', adf2: '00' }, model);
  const [, sector, adf1, adf2 = '00', out] = ANY_ADDRESS.exec(address) ?? [];
  if (!sector || !adf1) return undefined;
  const location = locate({ sector, adf1, adf2 }, model);
  if (out)
    return model !== 'cc11' && CZ10_ADDRESS.test(address) ? { ...location, address, level: 'output' } : undefined;
  return location.address === address ? location : undefined;
}

/** We have the CZ10's ranges only, so the other models may use any address. */
export function isInRange({ address }: Location, model: Model): boolean {
  if (model === 'gateway') return address === PANEL_ADDRESS;
  return model !== 'cz10' || CZ10_ADDRESS.test(address);
}

/** The section that a point reports to, where its address tells. */
export function sectionOf(location: Location, model: Model): string | null {
  if (location.level === 'unit') return null;
  if (location.level !== 'element') return `${location.sector}.${location.adf1}`;
  if (model !== 'cz10') return null;
  return { W: 'W.A1', P: 'P.E2' }[location.sector] ?? null;
}
