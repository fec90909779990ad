import type { Action, PointAction } from './action';
import type { Role } from './role';

export const POINT_KINDS = [
  'panel',
  'section',
  'zone',
  'detector',
  'extinguishing',
  'gas',
  'input',
  'output',
  'net',
  'group',
  // Whether the station listens to the panel at all. Switching it sends nothing.
  'scan',
  'other',
] as const;
export type PointKind = (typeof POINT_KINDS)[number];

/** What an alarm of the point is about. */
export const HAZARDS = ['fire', 'gas', 'intrusion'] as const;
export type Hazard = (typeof HAZARDS)[number];

/** An analog reading, or `day`, `night` or `unknown`. */
export type PointValue = number | string | null;

export interface Point {
  address: string;
  /** People's name for the place; the label when it has none. */
  name: string;
  /** The address in words: "Zone 24". */
  label: string;
  /** From the point list: where it is, and people's word for the device. */
  location?: string;
  device?: string;
  kind: PointKind;
  hazard: Hazard | null;
  /** The zone or section that this point reports to. */
  parent: string | null;
  /** Its parent again, if that is a zone which an installer has put it in. */
  zone?: string;
  /** A group that it also belongs to. */
  group?: string;
  value: PointValue;
  unit?: string;
  /** Set where `value` is a remembered reading that may be hours old. */
  readAt?: string;
  /** The detection level that the panel has for it. */
  level?: number;
  /** What else the panel has said of it: "Detection level 3". */
  note?: string;
  /** The panel says that it has no such point. */
  absent?: boolean;
  /** All that the point can do, whatever its state is now. */
  actions: PointAction[];
}

export interface Reading {
  panel: string;
  address: string;
  value: PointValue;
  at: string;
}

const GUARDED_KINDS: readonly PointKind[] = ['extinguishing', 'gas', 'net', 'scan'];
const OUTPUT_ACTIONS: readonly Action[] = ['activate', 'deactivate', 'set', 'test-alarm'];

export function requiredRole(action: Action, kind: PointKind): Role {
  if (action === 'acknowledge' || action === 'reset') return 'operator';
  if (action === 'dismiss') return 'technician';
  return OUTPUT_ACTIONS.includes(action) || GUARDED_KINDS.includes(kind) ? 'technician' : 'operator';
}

/** Names one point of the site. */
export interface PointRef {
  panel: string;
  address: string;
}

/** The one key of a point across panels. Stored records have it, so its form stays. */
export function pointKey({ panel, address }: PointRef): string {
  return `${panel} ${address}`;
}
