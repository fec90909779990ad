import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { createSecureContext } from 'node:tls';
import { getRequestListener } from '@hono/node-server';
import type { Logger } from 'pino';
import { UsageError } from '../usage-error';
import type { App } from './app';
import { oneEachRound } from './one-each-round';

const RENEW_MS = 3_600_000;
const WARN_DAYS = 14;
/** Longer than proxies and clients keep an idle connection, or a request could be sent on one as it is closed. */
const IDLE_MS = 75_000;

export interface TlsFiles {
  tlsCert?: string;
  tlsKey?: string;
}

interface Certificate {
  cert: Buffer;
  key: Buffer;
}

/** Undefined for plain HTTP. */
export function certificateOf({ tlsCert, tlsKey }: TlsFiles): Certificate | undefined {
  if (tlsCert === undefined && tlsKey === undefined) return undefined;
  if (!tlsCert || !tlsKey) throw new UsageError('HTTPS needs both --tls-cert and --tls-key.');
  try {
    const certificate = { cert: readFileSync(tlsCert), key: readFileSync(tlsKey) };
    createSecureContext(certificate);
    if (certificate.cert.length === 0 || certificate.key.length === 0) throw new Error('a file is empty');
    return certificate;
  } catch (error) {
    const mend = 'Both must be readable PEM files that belong together, the key without a passphrase';
    throw new UsageError(`Cannot use ${tlsCert} with ${tlsKey} (${(error as Error).message}). ${mend}.`);
  }
}

/** A renewed certificate is taken up within the hour, or on SIGHUP. A bad one leaves the old one in use. */
export function createWebServer(app: App, files: TlsFiles, log: Logger): Server {
  const listener = getRequestListener(app.fetch);
  const inTurn = oneEachRound();
  function handle(request: IncomingMessage, response: ServerResponse): void {
    // A command does not wait behind reads.
    if (request.url === '/api/v1/commands') void listener(request, response);
    else inTurn(() => void (response.destroyed || listener(request, response)));
  }
  const first = certificateOf(files);
  if (!first) return createServer({ keepAliveTimeout: IDLE_MS }, handle);
  const server = createSecureServer({ ...first, keepAliveTimeout: IDLE_MS }, handle);
  function renew(): void {
    try {
      const certificate = certificateOf(files) as Certificate;
      server.setSecureContext(certificate);
      const { validTo } = new X509Certificate(certificate.cert);
      if (Date.parse(validTo) - Date.now() < WARN_DAYS * 86_400_000) log.warn({ validTo }, 'Renew the certificate');
    } catch (error) {
      log.error({ cause: (error as Error).message }, 'The certificate in use stays');
    }
  }
  renew();
  setInterval(renew, RENEW_MS).unref();
  process.on('SIGHUP', renew);
  return server;
}
