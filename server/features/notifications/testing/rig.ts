// A real station with scripted drivers, and real receivers on loopback.

import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { text } from 'node:stream/consumers';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';
import { z } from 'zod';
import { verbatim } from '@/lib/words/text';
import { panelFault } from '../../../protocols/driver';
import { hostFeatures } from '../../../testing/features';
import { scriptedStation } from '../../../testing/scripted-station';
import { metrics } from '../../metrics';
import { mqttAt } from '../../mqtt';
import { notificationsAt } from '..';
import { PACE } from '../pace';

const QUICK = { ...PACE, lookMs: 20, digestMs: 1000, firstRetryMs: 50, lastRetryMs: 200 };

export const mailTo = ({ port }, more = {}) => ({
  id: 'mail',
  email: { host: '127.0.0.1', port, tls: 'none', from: 'station@fire.test', ...more },
});
export const hookTo = ({ url }, more = {}) => ({ id: 'hook', webhook: { url, ...more } });
export const atOnce = (channel, to = undefined, categories = ['alarm']) => ({
  escalation: { channels: [channel], rules: [{ categories, steps: [{ afterSeconds: 0, channel: channel.id, to }] }] },
});

const status = (status) => ({ type: 'status', panel: 'main', status });
const indications = (...indications) => ({ type: 'indications', panel: 'main', indications });
/** Ways in which the station does not hear `main` while its link is up, each with what brings it about and ends it. */
export const DEAFNESSES = [
  ['offline', status('offline'), status('online')],
  ['partly read', panelFault('main', 'sync-fault', verbatim('Refused')), panelFault('main', 'sync-fault', undefined)],
  ['unsupervised', indications('unsupervised'), indications()],
  ['out of scan', indications('out-of-scan'), indications()],
];

/** `disk` is that of an earlier rig, for a restart. */
export function rig(keys, pace = {}, disk = undefined) {
  const d = scriptedStation();
  const [mqtt, notifications] = [mqttAt({ ...QUICK, ...pace }), notificationsAt({ ...QUICK, ...pace })];
  const { host, entries, ...hosted } = hostFeatures(d.station, [mqtt, notifications, metrics], { disk });
  const siteOf = ({ site = 'Riverside Works', url = 'https://fire.test/', ...given }) => ({
    ...{ site, url, timeZone: 'Europe/Brussels' },
    ...z.object({ ...mqtt.settings.keys, ...notifications.settings.keys }).parse(given),
  });
  d.main.up();
  d.annex.up();
  host.start(siteOf(keys));
  return {
    ...{ ...d, ...hosted, host },
    notifications: host.use(notifications),
    configure: (changed) => host.configure(siteOf(changed)),
    own: () => d.station.events().filter(({ panel, active }) => panel === '_station' && active),
    texts: () => entries.map((entry) => entry.text),
  };
}

/**
 * `mode` is 'up', 'slow' (it never answers) or an HTTP status. While it is up, `answer` may give a request's status,
 * headers and body. `stop` and `start` take it away and bring it back.
 */
export async function httpReceiver(tls = undefined) {
  const receiver = { mode: 'up', answer: () => ({}), requests: [], stalled: 0, url: '', port: 0, start, stop };
  const server = (tls ? createTlsServer(tls) : createServer()).on('request', async (request, response) => {
    const taken = { path: request.url, headers: request.headers, body: await text(request).catch(() => '') };
    if (receiver.mode === 'slow') return void receiver.stalled++;
    if (receiver.mode !== 'up')
      return void response.writeHead(receiver.mode, { location: '/elsewhere' }).end(request.url);
    receiver.requests.push(taken);
    const { status = 200, headers, body } = await receiver.answer(taken);
    response.writeHead(status, headers).end(body);
  });
  async function start() {
    await once(server.listen(receiver.port, '127.0.0.1'), 'listening');
    receiver.port = server.address().port;
    receiver.url = `${tls ? 'https' : 'http'}://127.0.0.1:${receiver.port}`;
  }
  function stop() {
    server.close().closeAllConnections();
  }
  await start();
  onTestFinished(stop);
  return receiver;
}

/** `reply` may delay the final reply to a mail, or give an error for it. */
export async function smtpReceiver(options = {}) {
  const receiver = { mode: 'up', reply: () => undefined, mails: [], stalled: 0, port: 0, start, stop };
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
      onData(stream, { envelope, id }, done) {
        void simpleParser(stream).then(async (mail) => {
          if (receiver.mode === 'slow') return void receiver.stalled++;
          receiver.mails.push({ ...mail, session: id, rcpt: envelope.rcptTo.map(({ address }) => address).join() });
          done((await receiver.reply(mail)) || null);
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
