import type { StationEvent } from './event';
import type { PanelStatus } from './panel';

export interface PastPanel {
  id: string;
  name: string;
  /** The link's id; a link has its own id here. */
  link: string;
  /** `unknown` while the station was not running. */
  status: PanelStatus | 'unknown';
  since: string;
}

interface Picture {
  at: string;
  /** The last entry that the picture includes. */
  entry: string;
  panels: PastPanel[];
  /** Ready for `rowsOf`. Names and details are as they were when the event was raised. */
  events: StationEvent[];
}

/** The board at a past moment. Only with `running`, and for a panel that is `online`, does no event mean normal. */
export type Board =
  | ({ coverage: 'running' } & Picture)
  /** The events are as last known. `until` is the next start. */
  | ({ coverage: 'not-running'; since: string; until: string | null } & Picture)
  /** Before the first start, or archived. `keptFrom` is the earliest time that has a board. */
  | { coverage: 'before-history'; at: string | null; keptFrom: string | null };
