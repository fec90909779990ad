// The point list: what an installer has said of each point, beyond the site file and the panel's own texts.

import type { Point } from './point';

export const POINT_LIST_LIMITS = { mb: 20, rows: 200_000, textLength: 120 };
export const LISTED_FIELDS = ['name', 'location', 'kind', 'zone'] as const;
export type ListedField = (typeof LISTED_FIELDS)[number];

/** An empty text says nothing. `kind` is people's word for the device, and `zone` an address. */
export type Listing = Record<ListedField, string>;

export interface ListedPoint extends Listing {
  panel: string;
  address: string;
}

export const UNLISTED: Listing = { name: '', location: '', kind: '', zone: '' };

export function isSameListing(a: Listing, b: Listing): boolean {
  return LISTED_FIELDS.every((field) => a[field] === b[field]);
}

/** The list changes a point's words and what it is shown under, and never what it can do. */
export function withListing(point: Point, { name, location, kind, zone }: Listing, isGroup: boolean): Point {
  // A spread that adds keys takes ten times as long, and a panel's list makes thousands of these.
  const listed = Object.assign({}, point);
  listed.name = name || point.name;
  listed.location = location || undefined;
  listed.device = kind || undefined;
  if (zone && isGroup) listed.group = zone;
  else if (zone) listed.zone = listed.parent = zone;
  return listed;
}

/** A point as a row of the list shows it, wherever its words come from. */
export function listingOf({ name, label, location = '', device = '', zone, group }: Point): Listing {
  return { name: name === label ? '' : name, location, kind: device, zone: zone ?? group ?? '' };
}

/** A panel is named in the site file, and the others are not places. */
export function isListable({ kind }: Point): boolean {
  return kind !== 'panel' && kind !== 'scan';
}

/** A section or a net reads well as it is. */
export function wantsName({ name, label, kind }: Point): boolean {
  return name === label && kind !== 'section' && kind !== 'net';
}
