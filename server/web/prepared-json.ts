// An answer that grows with the site is made once, and then costs the drivers' thread nothing for each request.

import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { Context } from 'hono';
import { oneEachRound } from './one-each-round';

/** A smaller answer is not worth compressing. */
const COMPRESSED_FROM = 1024;
const TAKES_GZIP = /\bgzip\b(?!\s*;\s*q=0(?!\.0*[1-9]))/;

const inTurn = oneEachRound();
/** All who waited for one build would otherwise be answered in one go. */
const turn = (): Promise<void> => new Promise((resolve) => inTurn(resolve));

/** Its digest and its compressed form are made in Node's thread pool, once, when they are first needed. */
export class PreparedJson<Shape> {
  /** Only for the compiler, which holds it against the route's declared answer. */
  declare readonly shape: Shape;
  private digest: Promise<string> | undefined;
  private compressed: Promise<Uint8Array> | undefined;

  /** `bytes` are JSON of that shape, as a worker has written it. */
  constructor(readonly bytes: Uint8Array) {}

  /** For a value that is small enough to write on the drivers' thread. */
  static of<Shape>(value: Shape): PreparedJson<Shape> {
    return new PreparedJson(Buffer.from(JSON.stringify(value)));
  }

  /** A browser keeps it, asks each time whether it still holds, and then gets 304. */
  async respond(call: Context, status: number): Promise<Response> {
    const digest = await (this.digest ??= digestOfBytes(this.bytes));
    // Weak, since it stands for the compressed form too.
    const headers = { ETag: `W/"${digest}"`, 'Cache-Control': 'private, no-cache', Vary: 'Accept-Encoding' };
    const isRead = call.req.method === 'GET' || call.req.method === 'HEAD';
    if (isRead && call.req.header('if-none-match')?.includes(digest))
      return turn().then(() => call.body(null, 304, headers));
    const isCompressed =
      this.bytes.length >= COMPRESSED_FROM && TAKES_GZIP.test(call.req.header('accept-encoding') ?? '');
    const body = isCompressed ? await (this.compressed ??= promisify(gzip)(this.bytes)) : this.bytes;
    await turn();
    return call.body(body as Uint8Array<ArrayBuffer>, status as 200, {
      ...{ ...headers, 'Content-Type': 'application/json' },
      ...(isCompressed && { 'Content-Encoding': 'gzip' }),
    });
  }
}

/** Made in Node's thread pool. It goes by the content alone, so it outlasts a restart. */
export async function digestOfBytes(bytes: Uint8Array): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>);
  return Buffer.from(digest, 0, 18).toString('base64url');
}
