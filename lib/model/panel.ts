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
