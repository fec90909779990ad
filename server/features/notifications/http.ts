// One request to someone else's server, and what its answer means.

import { request as plainRequest, type IncomingMessage } from 'node:http';
import { request as tlsRequest } from 'node:https';
import { z } from 'zod';
import { text, verbatim } from '@/lib/words/text';
import { secret, webAddress } from '../../site/servers';
import { KnownFailure, NO_ANSWER, readSmall } from '../secrets';
import type { Failure } from './channels/channel';

/** Many services put their key in the address. */
export const secretAddress = z.union(
  [webAddress, secret],
  'Write an http or https address, or { env: NAME } or { file: PATH }.',
);

/** What servers answer to a body, an address or a header that is too long. */
const REFUSALS = [400, 413, 414, 422, 431];
/** Of an answer's body, this much is read, for this long. */
const BODY = { bytes: 65_536, ms: 2000 };

interface Request {
  url: string;
  /** The path of a PEM file. */
  ca?: string | undefined;
  headers?: Record<string, string>;
  /** With it the request is a POST. */
  body?: string;
  timeoutMs: number;
  signal?: AbortSignal;
}

/** A redirect is a failure: following it would hand the headers' secrets to another host. */
export async function request({ url, ca, headers, body, timeoutMs, signal }: Request): Promise<Failure | undefined> {
  if (!/^https?:\/\//.test(url) || !URL.canParse(url)) throw new KnownFailure(text('notifications.no-web-address'));
  const options = {
    ...{ method: body === undefined ? 'GET' : 'POST', signal, ca: ca && (await readSmall(ca)) },
    headers: { 'user-agent': 'Watchroom', accept: '*/*', connection: 'close', ...headers },
  };
  const outgoing = (url.startsWith('https') ? tlsRequest : plainRequest)(url, options);
  let deadline: NodeJS.Timeout | undefined;
  try {
    const answer = await new Promise<IncomingMessage>((resolve, reject) => {
      deadline = setTimeout(reject, timeoutMs, new KnownFailure(NO_ANSWER));
      // Node's own message names the host, which may be part of a secret.
      outgoing.on('error', (cause) => reject(new Error(cause.message, { cause })));
      outgoing.on('response', resolve).end(body);
    });
    return await failureOf(answer);
  } finally {
    clearTimeout(deadline);
    outgoing.destroy();
  }
}

async function failureOf(answer: IncomingMessage): Promise<Failure | undefined> {
  const { statusCode: status = 0, headers } = answer;
  const waitMs = waitOf(headers['retry-after']);
  if (status < 200 || status > 299)
    return { problem: verbatim(`HTTP ${status}`), waitMs, isRefused: waitMs === 0 && REFUSALS.includes(status) };
  const { ok, error } = await jsonOf(answer);
  if (ok !== false) return undefined;
  // Only a code such as channel_not_found is repeated. A sentence might quote a part of a secret address.
  const isCode = typeof error === 'string' && /^[a-z_]{1,60}$/.test(error);
  const problem = isCode ? text('notifications.not-ok-because', { code: error }) : text('notifications.not-ok');
  return { problem, waitMs, isRefused: waitMs === 0 };
}

/** Seconds, or a date (RFC 9110, 10.2.3). */
function waitOf(retryAfter = ''): number {
  const ms = /^\d+(\.\d+)?$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
  return ms > 0 ? ms : 0;
}

/** Empty unless the body is JSON, short and prompt. */
async function jsonOf(answer: IncomingMessage): Promise<{ ok?: unknown; error?: unknown }> {
  const late = setTimeout(() => answer.destroy(), BODY.ms);
  try {
    let body = '';
    for await (const chunk of answer.setEncoding('latin1'))
      if ((body += chunk as string).length > BODY.bytes) return {};
    return Object(JSON.parse(body)) as object;
  } catch {
    return {};
  } finally {
    clearTimeout(late);
  }
}
