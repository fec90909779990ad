import { Reconnecting, type Attempt } from './reconnect';
import { connectSerial } from './serial';
import type { Endpoint, Stream, StreamListener } from './stream';
import { connectTcp } from './tcp';

export function openStream(endpoint: Endpoint, listener: StreamListener): Stream {
  function connect(attempt: Attempt): Stream {
    const own: StreamListener = {
      opened: () => attempt.isCurrent && listener.opened?.(),
      data(bytes) {
        if (!attempt.isCurrent) return;
        attempt.worked();
        listener.data(bytes);
      },
      lost: (cause) => attempt.lost(cause),
    };
    return 'serial' in endpoint ? connectSerial(endpoint.serial, own) : connectTcp(endpoint.tcp, own);
  }
  const line = new Reconnecting(connect, (cause) => listener.lost(cause));
  return { write: (bytes) => line.current?.write(bytes), close: () => line.close() };
}
