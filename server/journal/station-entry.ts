import type { NewEntry, StationTopic } from '@/lib/model/entry';
import { STATION_ID } from '@/lib/model/panel';

/** An entry about Watchroom itself, dated now. */
export function stationEntry(topic: StationTopic | null, text: string, more: Partial<NewEntry> = {}): NewEntry {
  return { at: new Date().toISOString(), kind: 'station', panel: STATION_ID, state: topic, text, ...more };
}
