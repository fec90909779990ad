import { SerialPort } from 'serialport';
import { text } from '@/lib/words/text';
import { StalledError, UNSENT_LIMIT_BYTES, type SerialSettings, type Stream, type StreamListener } from './stream';

const HEALTH_CHECK_MS = 500;

/** One opening of a port. */
export function connectSerial({ baud, ...settings }: SerialSettings, listener: StreamListener): Stream {
  const { path } = settings;
  const port = new SerialPort({ ...settings, baudRate: baud, autoOpen: false });
  let closed = false;
  let healthCheck: NodeJS.Timeout | undefined;

  function close(): void {
    closed = true;
    clearInterval(healthCheck);
    // A port that has vanished fails to close, and there is nothing more to do about it.
    if (port.isOpen) port.close(() => undefined);
  }

  port.on('data', (bytes: Buffer) => listener.data(bytes));
  port.on('error', (error) =>
    listener.lost(
      text('link.serial-failed', {
        path,
        cause: error instanceof StalledError ? text('link.takes-no-data') : error.message,
      }),
    ),
  );
  port.on('close', () => listener.lost(text('link.serial-gone', { path })));
  port.open((error) => {
    if (error)
      return listener.lost(text('link.serial-not-opened', { path, cause: error.message.replace(/^Error:? /, '') }));
    if (closed) return close();
    // When a port vanishes while data flows, serialport says nothing and spins: its unix-read retries a read of 0 bytes.
    healthCheck = setInterval(() => {
      const binding = port.port as { getBaudRate(): Promise<unknown> } | undefined;
      binding?.getBaudRate().catch((problem: Error) => {
        if (!problem.message.includes('not implemented')) listener.lost(text('link.serial-gone', { path }));
      });
    }, HEALTH_CHECK_MS);
    listener.opened?.();
  });
  return {
    write(bytes) {
      if (!port.isOpen) return;
      if (port.writableLength > UNSENT_LIMIT_BYTES) port.destroy(new StalledError());
      else port.write(bytes);
    },
    close,
  };
}
