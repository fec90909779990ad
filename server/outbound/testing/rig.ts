// A real station with scripted drivers, and real receivers on loopback.

import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { simpleParser } from 'mailparser';
import { pino } from 'pino';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';
import { z } from 'zod';
import { Journal } from '../../journal/journal';
import { Shelves } from '../../journal/shelf';
import { panelFault } from '../../protocols/driver';
import { desk } from '../../station/testing/desk';
import { Outbound } from '../outbound';
import { outboundKeys } from '../settings';

const QUICK = { lookMs: 20, answerMs: 1500, digestMs: 1000, firstRetryMs: 50, lastRetryMs: 200, brokerMs: 300 };

const status = (status) => ({ type: 'status', panel: 'main', status });
const indications = (...indications) => ({ type: 'indications', panel: 'main', indications });
/** Ways in which the station does not hear `main` while its link is up, each with what brings it about and ends it. */
export const DEAFNESSES = [
  ['offline', status('offline'), status('online')],
  ['partly read', panelFault('main', 'sync-fault', 'Refused'), panelFault('main', 'sync-fault', undefined)],
  ['unsupervised', indications('unsupervised'), indications()],
  ['out of scan', indications('out-of-scan'), indications()],
];

export function rig(keys, pace = {}) {
  const d = desk();
  const log = pino({ level: 'silent' });
  const written = [];
  const journal = new Journal(async ({ entries }) => void written.push(...entries), log);
  const people = { watching: 0 };
  const parts = {
    station: d.station,
    journal,
    shelves: new Shelves(journal, []),
    log,
    watchers: () => people.watching,
  };
  const outbound = new Outbound(parts, { ...QUICK, ...pace });
  const configure = (given) =>
    outbound.configure({
      site: 'Riverside Works',
      timeZone: 'Europe/Brussels',
      ...z.object(outboundKeys).parse({ url: 'https://fire.test/', ...given }),
    });
  d.main.up();
  d.annex.up();
  configure(keys);
  onTestFinished(() => outbound.close());
  const own = () => d.station.events().filter(({ panel, active }) => panel === '_station' && active);
  return { ...d, parts, outbound, configure, people, own, texts: () => written.map((entry) => entry.text) };
}

/** `mode` is 'up', 'slow' (it never answers) or an HTTP status. `stop` and `start` take it away and bring it back. */
export async function httpReceiver() {
  const receiver = { mode: 'up', requests: [], stalled: 0, url: '', port: 0, start, stop };
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => '');
    if (receiver.mode === 'slow') return void receiver.stalled++;
    if (receiver.mode === 'up') receiver.requests.push({ path: request.url, headers: request.headers, body });
    response.writeHead(receiver.mode === 'up' ? 200 : receiver.mode, { location: '/elsewhere' }).end(request.url);
  });
  async function start() {
    await once(server.listen(receiver.port, '127.0.0.1'), 'listening');
    receiver.port = server.address().port;
    receiver.url = `http://127.0.0.1:${receiver.port}`;
  }
  function stop() {
    server.close().closeAllConnections();
  }
  await start();
  onTestFinished(stop);
  return receiver;
}

export async function smtpReceiver(options = {}) {
  const receiver = { mode: 'up', mails: [], stalled: 0, port: 0, start, stop };
  let server;
  async function start() {
    server = new SMTPServer({
      ...{
        authOptional: true,
        disabledCommands: options.key ? [] : ['STARTTLS'],
        closeTimeout: 50,
        disableReverseLookup: true,
        ...options,
      },
      onData(stream, { envelope }, done) {
        void simpleParser(stream).then((mail) => {
          if (receiver.mode === 'slow') return void receiver.stalled++;
          receiver.mails.push({ ...mail, rcpt: envelope.rcptTo.map(({ address }) => address).join() });
          done();
        });
      },
    }).on('error', () => undefined);
    await once(server.listen(receiver.port, '127.0.0.1'), 'listening');
    receiver.port = server.server.address().port;
  }
  function stop() {
    return new Promise((closed) => server.close(closed));
  }
  await start();
  onTestFinished(stop);
  return receiver;
}
