import type { StationEvent } from './event';
import { meaningOf } from './states';

export type PanelStatus = 'offline' | 'syncing' | 'online';

/** The address of a panel's own point. */
export const PANEL_ADDRESS = 'panel';
/** Holds Watchroom's own faults. No site file can take this id, since ids there have no underscore. */
export const STATION_ID = '_station';

/** What a panel shows about itself without its being an event. */
export type Indication =
  'sirens-active' | 'silenced' | 'evacuation-delay' | 'warning-off' | 'unsupervised' | 'out-of-scan';

/** A control unit, or the link that leads to some. */
export interface Panel {
  id: string;
  name: string;
  model: string;
  /** The link's id; a link has its own id here. */
  link: string;
  status: PanelStatus;
  /** When the status began. */
  since: string;
  indications: Indication[];
  /** Changes when the list of the panel's points does. */
  revision: number;
}

/** How the talk with a panel is going. It changes too often to be pushed. */
export interface Contact {
  lastHeard: string | null;
  /** The parts in which the panel is read, such as its sectors. */
  parts: { name: string; state: 'read' | 'reading' | 'unread' }[];
}

export function isLink(panel: Panel): boolean {
  return panel.id === panel.link;
}

/**
 * The panels and links from which a fire might not reach the station: those that are not online, only partly read,
 * out of scan, or on a line that would look the same if it were dead. The station hears its panels while there are none.
 */
export function unheard(panels: Panel[], events: Pick<StationEvent, 'panel' | 'state' | 'active'>[]): Panel[] {
  const inDoubt = partlyRead(events);
  return panels.filter(
    ({ id, status, indications }) =>
      status !== 'online' ||
      inDoubt.has(id) ||
      indications.includes('out-of-scan') ||
      indications.includes('unsupervised'),
  );
}

/** The ids of the panels that are online and yet not fully read. */
export function partlyRead(events: Pick<StationEvent, 'panel' | 'state' | 'active'>[]): Set<string> {
  return new Set(
    events.flatMap(({ panel, state, active }) => (active && meaningOf(state).leavesPanelInDoubt ? panel : [])),
  );
}
