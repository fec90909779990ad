import type { OpenStream } from './stream';

/** For a link that must leave its port to the link `rival`. It only says so. */
export function closedFor(rival: string): OpenStream {
  return (_, listener) => {
    const telling = setImmediate(() => listener.lost(`The link ${rival} has the same port, so this one stays closed`));
    return { write: () => undefined, close: () => clearImmediate(telling) };
  };
}
