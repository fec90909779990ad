// The built product, also killed on the way.

import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { eventually, simulated } from '../../testing/simulated';
import { bearer, client, Workbench } from '../../testing/watchroom';
import { hookTo, httpReceiver, smtpReceiver } from './testing/rig';

let bench;
beforeEach(() => void (bench = new Workbench()));
afterEach(() => bench.clear());

function site(link, more = {}) {
  const config = join(bench.folder, 'site.yaml');
  writeFileSync(config, JSON.stringify({ site: 'Dock', timeZone: 'UTC', links: [link], ...more }));
  return ['serve', '--config', config];
}

test('a kill -9 before a step is due, or in the middle of a delivery, loses no notification and repeats none', async () => {
  const [panel, http, smtp] = [await simulated('md2400-modbus'), await httpReceiver(), await smtpReceiver()];
  const channels = [
    { id: 'hook', webhook: { url: http.url } },
    { id: 'mail', email: { host: '127.0.0.1', port: smtp.port, tls: 'none', from: 'dock@fire.test' } },
  ];
  const steps = [
    { afterSeconds: 0, channel: 'hook' },
    { afterSeconds: 3, channel: 'mail', to: ['ann@fire.test'] },
  ];
  const serve = site(panel.link, {
    url: 'http://dock.test',
    escalation: { channels, rules: [{ categories: ['alarm'], steps }] },
  });
  const headers = bearer(bench.token('admin'));
  http.mode = smtp.mode = 'slow';
  let station = await bench.start(serve);
  panel.type('fire N1.10');
  await eventually(() => expect(http.stalled).toBe(1));
  await station.stop('SIGKILL');

  // From here on only the station's own records know of the fire.
  await panel.stop();
  http.mode = 'up';
  station = await bench.start(serve);
  const texts = async () =>
    (await client(station.url, headers)('GET', '/history?q=notified')).body.entries.map(({ text }) => text);
  await eventually(async () => expect([smtp.stalled, await texts()]).toEqual([1, ['Notified hook. Events: 1']]));
  await station.stop('SIGKILL');

  smtp.mode = 'up';
  station = await bench.start(serve);
  await eventually(async () => expect(await texts()).toHaveLength(2));
  expect(smtp.mails).toMatchObject([{ subject: 'Dock: FIRE Net 1, component 10' }]);
  expect(http.requests).toHaveLength(1);
});

test('the metrics need a token, and follow a fire and a lost link', async () => {
  const panel = await simulated('md2400-modbus');
  const { url } = await bench.start(site(panel.link));
  const headers = bearer(bench.token('viewer'));
  async function metrics() {
    const lines = (await (await fetch(`${url}/api/v1/metrics`, { headers })).text()).matchAll(
      /^watchroom_(.*) (\S+)$/gm,
    );
    return Object.fromEntries([...lines].map(([, name, value]) => [name, Number(value)]));
  }
  expect((await fetch(`${url}/api/v1/metrics`)).status).toBe(401);
  await eventually(async () => expect(await metrics()).toHaveProperty(['panel_online{link="line",panel="annex"}'], 1));
  panel.type('fire N1.10');
  await eventually(async () =>
    expect(await metrics()).toMatchObject({
      'open_events{category="alarm",acknowledged="false"}': 1,
      wire_to_console_seconds_count: 1,
    }),
  );
  await panel.stop();
  await eventually(async () => expect(await metrics()).toHaveProperty(['link_up{link="line"}'], 0));
  const last = await metrics();
  for (const name of [
    'link_errors_total{link="line",cause="connection"}',
    'journal_delay_seconds_count',
    'disk_free_bytes',
  ]) {
    expect(last[name], name).toBeGreaterThan(0);
  }
  expect(last).toHaveProperty('event_loop_lag_seconds');
});

test('a CDSF line that was never heard from is not healthy', async () => {
  const line = createServer((socket) => socket.on('error', () => undefined).resume()).listen(0, '127.0.0.1');
  await once(line, 'listening');
  onTestFinished(() => void line.close());
  const deadMan = await httpReceiver();
  const link = {
    ...{ id: 'line', protocol: 'cdsf', tcp: { host: '127.0.0.1', port: line.address().port } },
    ...{ timing: { settleMs: 100 }, panels: [{ id: 'store', cluster: 1 }] },
  };
  const headers = bearer(bench.token('admin'));
  const { url } = await bench.start(site(link, { deadMan: { url: deadMan.url, everySeconds: 1 } }));
  const api = client(url, headers);
  await eventually(async () =>
    expect((await api('GET', '/panels')).body.panels).toMatchObject([{ status: 'online' }, { status: 'online' }]),
  );
  expect(await (await fetch(`${url}/api/v1/metrics`, { headers })).text()).toContain('\nwatchroom_complete 0\n');
  expect([(await api('GET', '/notifications')).body.deadMan.isHealthy, deadMan.requests]).toEqual([false, []]);
});

test("the pause of an offline panel's alarm is in that event's history", async () => {
  const [panel, http] = [await simulated('md2400-modbus'), await httpReceiver()];
  const rules = [{ categories: ['alarm'], steps: [{ afterSeconds: 600, channel: 'hook' }] }];
  const serve = site(panel.link, { url: 'http://dock.test', escalation: { channels: [hookTo(http)], rules } });
  const headers = bearer(bench.token('operator'));
  const api = client((await bench.start(serve)).url, headers);
  panel.type('fire N1.10');
  const fire = async () => (await api('GET', '/events')).body.events.find(({ address }) => address === 'N1.10');
  await eventually(async () => expect(await fire()).toBeDefined());
  await panel.stop();
  const { id } = await fire();
  await api('PUT', `/events/${id}/handler`);
  const pause = { state: 'escalation-paused', address: 'N1.10', user: (await fire()).handler };
  await eventually(async () =>
    expect((await api('GET', `/history?event=${id}`)).body.entries).toContainEqual(expect.objectContaining(pause)),
  );
});
