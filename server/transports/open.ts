import { connectSerial } from './serial';
import type { Endpoint, Stream, StreamListener } from './stream';
import { connectTcp } from './tcp';

const RETRY_MS = [250, 500, 1000, 2000];
/** With the 3 s that a TCP attempt may take, this keeps attempts within 5 s of each other. */
const LAST_RETRY_MS = 2000;

export function openStream(endpoint: Endpoint, listener: StreamListener): Stream {
  let connection: Stream | undefined;
  let retry: NodeJS.Timeout | undefined;
  let failures = 0;

  function connect(): void {
    const attempt: Stream = connectOnce(endpoint, {
      opened() {
        if (connection === attempt) listener.opened?.();
      },
      data(bytes) {
        if (connection !== attempt) return;
        failures = 0;
        listener.data(bytes);
      },
      lost(cause) {
        if (connection !== attempt) return;
        connection = undefined;
        attempt.close();
        retry = setTimeout(connect, RETRY_MS[failures++] ?? LAST_RETRY_MS);
        listener.lost(cause);
      },
    });
    connection = attempt;
  }

  connect();
  return {
    write: (bytes) => connection?.write(bytes),
    close() {
      clearTimeout(retry);
      connection?.close();
      connection = undefined;
    },
  };
}

function connectOnce(endpoint: Endpoint, listener: StreamListener): Stream {
  return 'serial' in endpoint ? connectSerial(endpoint.serial, listener) : connectTcp(endpoint.tcp, listener);
}
