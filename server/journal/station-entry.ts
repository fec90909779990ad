import type { NewEntry, StationTopic } from '@/lib/model/entry';
import { STATION_ID } from '@/lib/model/panel';
import type { Text } from '@/lib/model/text';
import { worded } from '@/lib/words/worded';

/** An entry about Watchroom itself, dated now. */
export function stationEntry(topic: StationTopic | null, text: Text, more: Partial<NewEntry> = {}): NewEntry {
  return worded({
    at: new Date().toISOString(),
    kind: 'station' as const,
    panel: STATION_ID,
    state: topic,
    ...more,
    text,
  });
}
