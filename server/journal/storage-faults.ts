import type { Logger } from 'pino';
import { text } from '@/lib/words/text';
import { watchDisk } from './disk-watch';
import type { Journal } from './journal';
import type { Station } from '../station/api';

/** `setAsideTo` is where a damaged database was put at this start. Returns what stops the watching. */
export function showStorageFaults(
  station: Station,
  journal: Journal,
  dataFolder: string,
  setAsideTo: string | undefined,
  log: Logger,
): () => void {
  if (setAsideTo) {
    const detail = text('history.database-damaged', { file: setAsideTo });
    log.error({ setAsideTo }, 'The database was damaged, and is set aside');
    journal.note(detail, undefined, 'entries-lost');
    station.setOwnFault('database-damaged', detail, { endsWhenAcknowledged: true });
  }
  station.setOwnFault('storage-fault', null);
  journal.onTrouble = (cause) => station.setOwnFault('storage-fault', cause);
  journal.onRefused = () =>
    station.setOwnFault('record-refused', text('history.record-quoted'), {
      endsWhenAcknowledged: true,
    });
  return watchDisk(dataFolder, (warning) => station.setOwnFault('disk-low', warning));
}
