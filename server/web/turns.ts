// Node handles every socket that is ready before it looks at any again. When hundreds of requests come at once, a
// panel's message would wait behind all of them. So requests take turns, and the links are read between any two.

import type { IncomingMessage, ServerResponse } from 'node:http';

type Handle = (request: IncomingMessage, response: ServerResponse) => void;

/** A command does not wait behind reads. */
export function inTurns(handle: Handle): Handle {
  const waiting: Parameters<Handle>[] = [];
  function next(): void {
    const [request, response] = waiting.shift() ?? [];
    if (waiting.length > 0) setImmediate(next);
    if (request && response && !response.destroyed) handle(request, response);
  }
  return (request, response) => {
    if (request.url === '/api/v1/commands') return handle(request, response);
    if (waiting.push([request, response]) === 1) setImmediate(next);
  };
}
