// A clock that is behind the history dates every entry wrongly, and lets no end time come.

import { PANEL_ADDRESS, STATION_ID } from '@/lib/model/panel';
import { text } from '@/lib/words/text';
import type { OpenEvent, Station } from '../station/api';

const CLOCK_FAULT = 'clock-fault';
const LOOK_MS = 1000;
/** A time server's correction is smaller. */
const TOLERANCE_MS = 120_000;

/**
 * The fault stands until the clock has caught up with the latest time that it ever showed. If it is that time which was
 * wrong, a technician dismisses the fault. Returns what stops the watching.
 */
export function watchClock(station: Station, lastAliveAt: number): () => void {
  const standing = (): OpenEvent | undefined =>
    station.image.standing({ panel: STATION_ID, address: PANEL_ADDRESS, slot: CLOCK_FAULT })[0];
  // The run before may have been behind too, so the fault carries the time that was reached.
  let reached = Math.max(lastAliveAt, Number(standing()?.origin ?? 0));
  let isBehind = false;
  function look(): void {
    const wasDismissed = isBehind && !standing();
    reached = wasDismissed ? Date.now() : Math.max(reached, Date.now());
    isBehind = reached - Date.now() > TOLERANCE_MS;
    const moment = new Date(reached).toISOString().slice(0, 16).replace('T', ' ');
    const detail = text('history.clock-behind', { moment });
    station.setOwnFault(CLOCK_FAULT, isBehind ? detail : null, { dismissible: true, origin: String(reached) });
  }
  look();
  const timer = setInterval(look, LOOK_MS);
  return () => clearInterval(timer);
}
