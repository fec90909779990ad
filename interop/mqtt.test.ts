// Against Mosquitto, with TLS and a login.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { connectAsync } from 'mqtt';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { DEAFNESSES, rig } from '../server/features/notifications/testing/rig';
import { certificate } from '../server/testing/certificate';
import { eventually, simulated } from '../server/testing/simulated';
import { Workbench } from '../server/testing/watchroom';

const ROOT = 'watchroom/riverside-works/';
const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
let bench, broker, mqtt, ca;

async function startBroker() {
  broker = spawn('mosquitto', ['-c', join(bench.folder, 'mosquitto.conf')], { env, stdio: 'ignore' });
  await eventually(async () => (await subscriber()).end());
}
async function stopBroker(signal = 'SIGTERM') {
  if (broker.kill(signal)) await once(broker, 'exit');
}
const subscriber = () => connectAsync(mqtt.url, { ca, username: 'site', password: 'secret', reconnectPeriod: 0 });

/** What a newcomer to the broker is given. */
async function retained(root = ROOT) {
  const client = await subscriber();
  const topics = {};
  client.on(
    'message',
    (topic, payload, { retain }) => retain && (topics[topic.replace(root, '')] = JSON.parse(payload)),
  );
  await client.subscribeAsync(`${root}#`);
  await pause(200);
  await client.endAsync();
  return topics;
}
const eventsIn = (topics) =>
  Object.entries(topics).flatMap(([topic, { address }]) => (topic.startsWith('events/') ? address : []));
const showsOnly = (...addresses) =>
  eventually(async () => {
    const topics = await retained();
    expect([
      topics.status?.online,
      eventsIn(topics)
        .filter((each) => each !== 'panel')
        .sort(),
    ]).toEqual([true, addresses.sort()]);
  });

beforeEach(async () => {
  bench = new Workbench();
  const spare = createServer().listen(0, '127.0.0.1');
  await once(spare, 'listening');
  const { port } = spare.address();
  spare.close();
  const files = certificate(bench.folder);
  const passwords = join(bench.folder, 'passwords');
  execFileSync('mosquitto_passwd', ['-b', '-c', passwords, 'site', 'secret']);
  const lines = [
    ...[
      `user ${userInfo().username}`,
      'persistence true',
      `persistence_location ${bench.folder}/`,
      `password_file ${passwords}`,
    ],
    ...[`listener ${port} 127.0.0.1`, `certfile ${files.cert}`, `keyfile ${files.key}`],
  ];
  writeFileSync(join(bench.folder, 'mosquitto.conf'), lines.join('\n'));
  vi.stubEnv('MQTT_PASSWORD', 'secret');
  ca = files.ca;
  mqtt = { url: `mqtts://127.0.0.1:${port}`, ca: files.cert, user: 'site', password: { env: 'MQTT_PASSWORD' } };
  await startBroker();
});
afterEach(async () => {
  await stopBroker('SIGKILL');
  await bench.clear();
});

test('panels and open events are retained, changes stream, and a closed event is cleared', async () => {
  const r = rig({ mqtt });
  await showsOnly();
  const client = await subscriber();
  onTestFinished(() => client.end(true));
  const changes = [];
  await client
    .on('message', (_, payload) => changes.push(JSON.parse(payload)))
    .subscribeAsync(`${ROOT}changes`, { qos: 1 });
  r.main.begin('z1', 'local-alarm', 'alarm');
  const fire = r.event('z1');
  await showsOnly('z1');
  expect(await retained()).toMatchObject({
    status: { site: 'Riverside Works', complete: true, events: { alarm: 1 } },
    'panels/main': { status: 'online' },
    [`events/${fire.id}`]: fire,
  });
  r.main.acknowledge('z1');
  r.main.end('z1');
  await showsOnly();
  expect(changes).toMatchObject([{ number: 1, events: [fire] }, { number: 2 }, { number: 3, closed: [fire.id] }]);
});

test('the status is complete only while the station hears every panel', async () => {
  const r = rig({ mqtt });
  for (const [name, deaf, well] of DEAFNESSES) {
    r.main.host.report({ observations: [deaf] });
    await eventually(async () => expect((await retained()).status?.complete, name).toBe(false));
    r.main.host.report({ observations: [well] });
    await eventually(async () => expect((await retained()).status.complete, name).toBe(true));
  }
});

test('down, slow and back: a fault says so, and the retained topics are right again', async () => {
  const r = rig({ mqtt }, { answerMs: 1500, faultMs: 300 });
  r.main.begin('old', 'off', 'disabled');
  await showsOnly('old');
  await stopBroker();
  r.main.end('old');
  r.main.begin('z1', 'local-alarm', 'alarm');
  await eventually(() => expect(r.own()).toMatchObject([{ detail: expect.stringMatching(/^MQTT broker/) }]));
  await startBroker();
  await showsOnly('z1');
  await eventually(() => expect(r.own()).toEqual([]));

  broker.kill('SIGSTOP');
  const flood = Array.from({ length: 2016 }, (_, n) => `f${n}`);
  for (const address of flood) r.main.begin(address, 'off', 'disabled');
  await eventually(() => expect(r.own()).toHaveLength(1));
  for (const address of flood.slice(0, -2)) r.main.end(address);
  broker.kill('SIGCONT');
  await showsOnly('z1', ...flood.slice(-2));
});

test('a later run clears a whole flood that an earlier one left', async () => {
  const first = rig({ mqtt });
  for (let n = 0; n < 2016; n++) first.main.begin(`f${n}`, 'local-alarm', 'alarm');
  await eventually(async () => expect((await retained()).status?.events.alarm).toBe(2016));
  await first.host.stop();
  await eventually(async () => expect((await retained()).status.online).toBe(false));
  rig({ mqtt }).main.begin('z1', 'local-alarm', 'alarm');
  await showsOnly('z1');
});

describe('a site that is renamed', () => {
  const renamed = () => ({ mqtt, site: 'New Mill' });
  async function burning() {
    const r = rig({ mqtt });
    r.main.begin('z1', 'local-alarm', 'alarm');
    await showsOnly('z1');
    return r;
  }
  async function leavesNothing(r) {
    await eventually(() => expect(r.texts()).toContain('Cleared the former MQTT topic watchroom/riverside-works'));
    expect(await retained()).toEqual({});
    expect((await retained('watchroom/new-mill/')).status.online).toBe(true);
  }

  test('while it runs leaves nothing under its old topic', async () => {
    const r = await burning();
    r.configure(renamed());
    await leavesNothing(r);
    expect(eventsIn(await retained('watchroom/new-mill/'))).toEqual(['z1']);
  });

  test('between two runs, with the broker away, leaves nothing either', async () => {
    const first = await burning();
    await stopBroker();
    await first.host.stop();
    const r = rig(renamed(), { faultMs: 300 }, first.disk);
    await eventually(() => expect(r.own()).toHaveLength(1));
    await startBroker();
    await leavesNothing(r);
  });

  test('leaves its old topic alone if another station has taken it', async () => {
    const first = await burning();
    await first.host.stop();
    rig({ mqtt }).main.begin('z2', 'local-alarm', 'alarm');
    await showsOnly('z2');
    const r = rig(renamed(), {}, first.disk);
    await eventually(() => expect(r.texts()).toEqual([expect.stringMatching(/Another station is using it$/)]));
    await showsOnly('z2');
  });
});

test('a wrong password or an unknown certificate is a fault with its cause', async () => {
  const r = rig({ mqtt: { ...mqtt, ca: undefined } }, { faultMs: 300 });
  await eventually(() => expect(r.own()[0]?.detail).toMatch(/self.signed/i));
  vi.stubEnv('MQTT_PASSWORD', 'wrong');
  r.configure({ mqtt });
  await eventually(() => expect(r.own()[0]?.detail).toMatch(/Not authorized/));
});

test('the last will tells of a killed station', async () => {
  const panel = await simulated('cdsf');
  const config = join(bench.folder, 'site.yaml');
  writeFileSync(config, JSON.stringify({ site: 'Riverside Works', timeZone: 'UTC', links: [panel.link], mqtt }));
  const station = await bench.start(['serve', '--config', config]);
  panel.type('alarm 5');
  await showsOnly('5');
  await station.stop('SIGKILL');
  await eventually(async () => expect((await retained()).status).toEqual({ online: false, site: 'Riverside Works' }));
});
