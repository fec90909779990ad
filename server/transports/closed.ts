import { text } from '@/lib/words/text';
import type { OpenStream } from './stream';

/** For a link that must leave its port to the link `rival`. It only says so. */
export function closedFor(rival: string): OpenStream {
  return (_, listener) => {
    const telling = setImmediate(() => listener.lost(text('link.same-port', { id: rival })));
    return { write: () => undefined, close: () => clearImmediate(telling) };
  };
}
