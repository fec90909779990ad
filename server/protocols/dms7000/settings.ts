import { z } from 'zod';
import { CATEGORIES } from '@/lib/model/category';
import { checkSerialOrTcp, id, name, orName, refuse, serial, tcp, timing, wholeNumber } from '../settings';
import { knownCode } from './codes';
import { isInRange, parseAddress, type Model } from './location';
import { isControlCode } from './control-codes';

const PANEL_LIMIT = 64;
export const USUAL_SECTORS = { cz10: ['Z', 'W', 'L', 'G', 'P'], cz12: ['Z', 'S', 'P'], cc11: ['Z', 'W', 'L', 'P'] };
/** The CK1142 manual's example (3.5.4) names L and polls P, so a CC11 may have either. */
const CC11_OPTIONAL_SECTORS = ['L', 'P'];
export const SERIAL_FORMAT = { baud: 2400, dataBits: 7, parity: 'even', stopBits: 2 } as const;
export const USUAL_ADDRESS = { gateway: 800, firstUnit: 111 };
export const DEVICES = ['zone', 'detector', 'monitoring', 'control', 'output'] as const;

export const dmsAddress = wholeNumber(1, 999, 111).describe('The DMS address');
export const sectorList = z
  .array(z.string('Write one capital letter, such as W.').regex(/^[A-SU-Z]$/), 'Write a list, such as [Z, W, L].')
  .min(1)
  .max(25)
  .describe('Z basic, W fire, L extinguishing, G gas, P building services, S intrusion');

const point = orName(
  z.strictObject({
    name,
    zone: z.string("Write the address of the element's zone, such as W.A1.24.").optional(),
    kind: z.enum(DEVICES).optional(),
  }),
);

const dataB = z.string('Write data B as two hexadecimal digits in quotes, such as "3C".').regex(/^[0-9A-F]{2}$/);
const code = z.strictObject({
  code: z.string('Write data A and B with a space between, such as "0A 01".').regex(/^[0-9A-F]{2} [0-9A-F]{2}$/),
  state: z.string("Write up to 40 of a-z, 0-9 and '-', such as intrusion.").regex(/^[a-z0-9-]{1,40}$/),
  category: z.enum(CATEGORIES),
  text: name.optional(),
  endsWith: dataB.optional(),
});

const panelShape = z.strictObject({
  id,
  name: name.optional(),
  model: z.enum(['cz10', 'cz12', 'cc11']),
  address: dmsAddress,
  sectors: sectorList.optional(),
  optionalSectors: sectorList
    .optional()
    .describe('Those of the sectors that the unit may lack: their silence is no fault'),
  points: z.record(z.string(), point).default({}),
  codes: z.array(code).max(1000, 'Keep to 1000 codes.').default([]),
});
type PanelShape = z.infer<typeof panelShape>;

/** The result must pass this schema again, since a capture holds it. */
const panel = panelShape
  .superRefine(checkPoints)
  .superRefine(checkCodes)
  .superRefine(checkOptionalSectors)
  .transform((settings) => ({
    ...settings,
    sectors: sectorsOf(settings),
    ...(settings.model === 'cc11' &&
      !settings.sectors && { optionalSectors: settings.optionalSectors ?? CC11_OPTIONAL_SECTORS }),
  }));

export const dms7000Link = z
  .strictObject({
    id,
    name: name.optional(),
    protocol: z.enum(['mk7022', 'ck1142']),
    serial: serial.optional(),
    tcp: tcp.optional(),
    address: dmsAddress,
    timing,
    panels: z.array(panel).max(PANEL_LIMIT, `Keep to ${PANEL_LIMIT} panels on a link.`),
  })
  .superRefine(checkSerialOrTcp)
  .superRefine((link, context) => {
    const taken = new Set([link.address]);
    link.panels.forEach(({ address }, index) => {
      if (taken.has(address))
        refuse(
          context,
          ['panels', index, 'address'],
          `${address} is taken. Each unit and the gateway have an address of their own.`,
        );
      taken.add(address);
    });
  });

export type Dms7000Link = z.infer<typeof dms7000Link>;
export type PointSettings = z.infer<typeof point>;
export type CodeSettings = z.infer<typeof code>;

export function usualModel(protocol: string): 'cc11' | 'cz10' {
  return protocol === 'ck1142' ? 'cc11' : 'cz10';
}

/** The basic sector is always there, and is polled first. */
function sectorsOf({ model, sectors }: PanelShape): string[] {
  return [...new Set(['Z', ...(sectors ?? USUAL_SECTORS[model])])];
}

function checkOptionalSectors(settings: PanelShape, context: z.RefinementCtx): void {
  const polled = sectorsOf(settings).filter((sector) => sector !== 'Z');
  for (const sector of (settings.optionalSectors ?? []).filter((each) => !polled.includes(each)))
    refuse(context, ['optionalSectors'], `${sector} cannot be optional. Choose from the unit's sectors other than Z.`);
}

function checkPoints(settings: PanelShape, context: z.RefinementCtx): void {
  const { model, points } = settings;
  for (const [address, { zone }] of Object.entries(points)) {
    const location = parseAddress(address, model);
    if (!location || !isInRange(location, model)) {
      refuse(
        context,
        ['points', address],
        `A ${model.toUpperCase()} has no such address. Write it like W.A1.24, W.03.02 or L.B1.`,
      );
    } else if (!sectorsOf(settings).includes(location.sector)) {
      refuse(context, ['points', address], `Sector ${location.sector} would never be read. Add it to sectors.`);
    } else if (zone !== undefined && (location.level !== 'element' || !isZoneFor(address, zone, model, points))) {
      refuse(
        context,
        ['points', address, 'zone'],
        'Only an element has a zone. Write a zone of its own sector, such as W.A1.24.',
      );
    }
  }
}

function isZoneFor(address: string, zone: string, model: Model, points: PanelShape['points']): boolean {
  const location = parseAddress(zone, model);
  if (!location || !isInRange(location, model) || !address.startsWith(location.sector) || points[zone]?.zone)
    return false;
  return model === 'cc11' || location.level === 'member';
}

/** The site file adds codes. It cannot turn a known alarm into something else. */
function checkCodes({ model, codes }: PanelShape, context: z.RefinementCtx): void {
  const listed = new Set<string>();
  codes.forEach(({ code, endsWith }, index) => {
    const [a = '', b = ''] = code.split(' ');
    const isTaken = (dataB: string): boolean => isControlCode(a, dataB) || knownCode(a, dataB, model) !== undefined;
    if (listed.has(code) || isTaken(b)) {
      refuse(context, ['codes', index, 'code'], `${code} already has a meaning. Remove this entry.`);
    } else if (endsWith === b) {
      refuse(context, ['codes', index, 'endsWith'], 'A code cannot end itself. Write the data B that reports its end.');
    }
    listed.add(code);
  });
}
