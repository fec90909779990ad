import type { StationEvent } from './event';
import { STATION_ID } from './panel';
import type { PointKind } from './point';
import type { Text } from './text';

export const LONGEST_OFF_DAYS = 366;
/** The commands for all zones of a walk test go at once, and a link takes 30 at a time. */
export const WALK_ZONE_LIMIT = 24;
export const HEALTH_WEEKS = 26;
export const HEALTH_SHOWN = 2500;
export const WALKED_KINDS: readonly PointKind[] = ['zone', 'group'];

/** What the station knows of a point that is off or in test, beyond the panel's word. */
export interface Switching {
  panel: string;
  address: string;
  category: 'disabled' | 'test';
  /** Null if it was switched at the panel, and only its end time was set here. */
  user: string | null;
  reason: string | null;
  /** Only if the station wrote the reason. */
  reasonCode?: Text;
  until: string | null;
}

/** An overdue fault is the station's own, at an address that names the point. */
export function overdueAddress({ panel, address }: { panel: string; address: string }): string {
  return `${panel}/${address}`;
}

/** The point that an overdue fault is about. For any other event, its own point. */
export function pointBehind(event: Pick<StationEvent, 'panel' | 'address'>): Pick<StationEvent, 'panel' | 'address'> {
  const [panel, address] = event.address.split('/');
  return event.panel === STATION_ID && panel && address ? { panel, address } : event;
}

export interface WalkedPoint {
  address: string;
  name: string;
  testedAt: string | null;
}

export interface WalkedZone extends WalkedPoint {
  /** It was in test before, and is left so. */
  wasInTest: boolean;
  detectors: WalkedPoint[];
}

export interface WalkTest {
  id: string;
  panel: string;
  user: string;
  startedAt: string;
  endedAt: string | null;
  zones: WalkedZone[];
}

/** A zone with no known detectors counts as one. */
export function toBeTested({ zones }: Pick<WalkTest, 'zones'>): WalkedPoint[] {
  return zones.flatMap((zone) => (zone.detectors.length > 0 ? zone.detectors : zone));
}

export interface WalkSummary extends Omit<WalkTest, 'zones'> {
  tested: number;
  all: number;
}

/** One detector, or a zone where the panel tells of no detectors. */
export interface Health {
  panel: string;
  address: string;
  name: string;
  isDrifting: boolean;
  /** Counts over `HEALTH_WEEKS`. */
  drifts: number;
  faults: number;
  falseAlarms: number;
  value: number | null;
  /** The panel's detection level for it. */
  level: number | null;
  /** The middle value of the panel's detectors at that level. */
  usual: number | null;
  /** A value for each week, the oldest first. */
  trend: (number | null)[];
  testedAt: string | null;
  concerns: ('drift' | 'false-alarms' | 'faults' | 'high' | 'rising')[];
}

export interface HealthList {
  /** The first `HEALTH_SHOWN`, those with the most concerns first. */
  detectors: Health[];
  total: number;
}
