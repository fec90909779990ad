// A running station's dealings with its process: the log, the greeting and the signals.

import { setFlagsFromString } from 'node:v8';
import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import { text } from '@/lib/words/text';
import type { Station } from '../station/api';

const HEAP_GROWTH_PERCENT = 40;
const STOP_MS = 8000;
const LOG_BUFFER_BYTES = 4 * 2 ** 20;

/** JSON lines on standard error. A log that cannot be written must not stop the station. */
export function createLog(level: string): Logger {
  const stream = destination({ fd: 2, sync: false, maxLength: LOG_BUFFER_BYTES }).on('error', () => undefined);
  const formatters = { level: (label: string) => ({ level: label }) };
  return pino({ level, base: null, timestamp: stdTimeFunctions.isoTime, formatters }, stream);
}

/** On a machine with much memory, V8 lets a heap grow to four times what is alive before it collects. */
export function limitHeapGrowth(): void {
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
}

export function announce(info: { site: string; simulation: boolean }, addresses: string[], setupToken?: string): void {
  const lines = [
    '',
    `Watchroom is serving ${info.site}${info.simulation ? ' (SIMULATION)' : ''}.`,
    ...addresses.map((address) => `  Open ${address}`),
    ...(setupToken ? ['', 'Create the admin with this one-time link:', `  ${addresses[0]}/setup/#${setupToken}`] : []),
  ];
  process.stdout.on('error', () => undefined).write(`${lines.join('\n')}\n\n`);
}

export function stopOnSignal(log: Logger, stop: () => Promise<void>): void {
  let stopping = false;
  const exit = (code: number, error?: unknown): void => {
    if (error) log.error({ err: error }, 'Could not stop cleanly');
    process.exit(code);
  };
  for (const signal of ['SIGTERM', 'SIGINT']) {
    process.on(signal, () => {
      if (stopping) return;
      stopping = true;
      log.info({ signal }, 'Stopping');
      setTimeout(() => exit(1, new Error(`Still busy after ${STOP_MS / 1000} s`)), STOP_MS);
      stop().then(
        () => exit(0),
        (error: unknown) => exit(1, error),
      );
    });
  }
}

/** An error that no guard caught, such as one in a library's callback, is no reason to stop showing alarms. */
export function outliveStrayErrors(station: Station, log: Logger): void {
  process.on('unhandledRejection', (error) => log.error({ err: error }, 'A promise failed unnoticed'));
  process.on('uncaughtException', (error) => {
    log.error({ err: error }, 'An error was not caught');
    station.setOwnFault('internal-error', text('station.error'), {
      endsWhenAcknowledged: true,
    });
  });
}
