import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Server } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import type { Panel } from '@/lib/model/panel';
import { encode } from '@/server/protocols/iso1745/codec';
import { print } from '../kit/figures';
import { alarmAt, until } from '../kit/product';
import { Machine } from './kit/machine';
import type Soak from './kit/soak';
import { World } from './kit/world';

const HOUR_S = 3600;

export default async function lines(soak: Soak): Promise<void> {
  const machine = new Machine(soak.folder);
  const world = await World.build(soak, { env: machine.env });
  const { product } = world;
  const reaches = (id: string, wanted: string): Promise<void> =>
    until(async () =>
      assert.equal(
        (await product.get<{ panels: Panel[] }>('/panels')).panels.find((each) => each.id === id)?.status,
        wanted,
        `${id} is not ${wanted}: ${(await world.events())
          .filter(({ address }) => address === 'panel')
          .map(({ detail }) => detail)
          .join()}`,
      ),
    );
  const serial = world.link('mk7022');
  // A process inherits a pty's far end, and would keep it from ever going.
  serial.wire.pull();
  await product.serve();
  serial.wire.plug();
  await product.online();

  const pulls = soak.size(20, 1);
  for (let round = 0; round < pulls; round++) {
    await world.stir(
      pause(soak.below(300)).then(() => serial.wire.pull()),
      2,
    );
    world.alarm(serial);
    await reaches(serial.panel, 'offline');
    serial.wire.plug();
    await reaches(serial.panel, 'online');
  }
  await world.agrees();
  const busy = product.busyMs();
  await pause(2000);
  print(
    `${pulls} times a serial port gone in mid-stream`,
    `it is back, and the station uses ${Math.round((product.busyMs() - busy) / 20)}% of a core`,
  );

  const resets = soak.size(200, 9);
  const overTcp = [world.link('ck1142'), world.link('md2400-modbus'), world.link('cdsf')];
  let done = 0;
  const resetting = overTcp.map(async (link) => {
    while (done++ < resets) {
      await reaches(link.protocol, 'online');
      await pause(soak.below(200));
      link.wire.pull();
      if (soak.below(3) === 0) world.alarm(link);
      await pause(100);
    }
  });
  await world.stir(Promise.all(resetting));
  await product.online();
  await world.agrees();
  print(`${resets} TCP resets`, 'the station agrees with the panels');

  const offsets = [HOUR_S, 0, -HOUR_S, 0];
  const statuses = (await world.entries('&kind=status')).length;
  for (const clockSeconds of offsets) {
    machine.set({ clockSeconds });
    const address = world.alarm(world.link('md2400-udp'));
    await world.stir(pause(soak.size(5000, 300)), 100);
    await world.agrees();
    const latest = (await world.events())
      .filter(({ category }) => category === 'alarm')
      .sort((a, b) => b.order - a.order)[0];
    assert.equal(latest?.address, address, 'The latest alarm is not the last in order');
    assert.equal(
      Math.round((Date.parse(latest?.raisedAt ?? '') - Date.now()) / 1000 / HOUR_S) + 0,
      clockSeconds / HOUR_S,
    );
  }
  assert.equal((await world.entries('&kind=status')).length, statuses, 'A step of the clock disturbed a link');
  print(
    'The clock stepping an hour either way',
    `all ${await world.hasAllOnRecord(offsets.map((s) => s * 1000))} confirmed messages are on record`,
  );
  await world.close();
  await babble(soak);
}

/** Writes as fast as the other side takes it. */
async function babbler(next: () => Buffer): Promise<Server> {
  const server = createServer((socket) => {
    const pour = (): unknown => socket.write(next(), (error) => error ?? setImmediate(pour));
    socket.on('error', () => undefined).resume();
    pour();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

async function babble(soak: Soak): Promise<void> {
  const noise = Buffer.from(Array.from({ length: 65_536 }, () => soak.below(256)));
  const telegram = (code: string): Buffer[] => [
    encode({ type: 'ENQ' }),
    encode({ type: 'UBT', telegram: `W111A101M${code}` }),
    encode({ type: 'EOT' }),
  ];
  const chatter = Buffer.concat([
    encode({ type: 'EOT' }),
    ...Array.from({ length: 500 }, () => [...telegram('6456'), ...telegram('643C')]).flat(),
  ]);
  const servers = await Promise.all([noise, chatter, noise, noise].map((bytes) => babbler(() => bytes)));
  const [random, talking, modbus, cdsf] = servers.map((server) => ({
    host: '127.0.0.1',
    port: (server.address() as AddressInfo).port,
  }));
  const world = await World.build(soak, {
    moreLinks: [
      { id: 'noise', protocol: 'mk7022', tcp: random, address: 800, panels: [] },
      { id: 'chatter', protocol: 'mk7022', tcp: talking, address: 800, panels: [] },
      { id: 'no-modbus', protocol: 'md2400-modbus', tcp: modbus, panels: [{ id: 'none', central: 0 }] },
      { id: 'no-cdsf', protocol: 'cdsf', tcp: cdsf, panels: [] },
    ],
  });
  const { product } = world;
  await product.serve();
  const [client, deaf] = [await product.connect(), await deafConsole(product.url, product.token)];
  const healthy = world.link('md2400-udp');
  const times: number[] = [];
  const memory = product.megabytes();
  for (let round = 0; round < soak.size(60, 8); round++) {
    await pause(soak.size(1000, 300));
    const began = performance.now();
    times.push((await alarmAt(client, world.alarm(healthy) ?? '')) - began);
  }
  print('An alarm beside four babbling links', times);
  for (const link of world.links) world.alarm(link);
  await world.agrees();
  const consoles = async (): Promise<boolean> => (await deaf.resume().isClosed) && client.connected;
  if (soak.size(1, 0)) {
    assert.ok(await consoles(), 'The console that stopped reading was kept, or the other was dropped');
    print('A console that stops reading', `it is dropped; memory went from ${memory} to ${product.megabytes()} MB`);
  }
  client.close();
  await world.close();
  for (const server of servers) server.close();
}

/** A WebSocket that signs in and then reads nothing. */
async function deafConsole(url: string, token: string): Promise<{ resume(): { isClosed: Promise<boolean> } }> {
  const { hostname: host, port } = new URL(url);
  const socket = connect({ host, port: Number(port) }).on('error', () => undefined);
  const headers = [
    'Upgrade: websocket',
    'Connection: Upgrade',
    'Sec-WebSocket-Version: 13',
    `Sec-WebSocket-Key: ${'A'.repeat(22)}==`,
  ];
  socket.write(
    `GET /socket.io/?EIO=4&transport=websocket HTTP/1.1\r\nHost: ${host}\r\n${headers.join('\r\n')}\r\n\r\n`,
  );
  await once(socket, 'data');
  const hello = Buffer.from(`40${JSON.stringify({ token })}`);
  socket.write(Buffer.of(0x81, 0x80 | hello.length, 0, 0, 0, 0, ...hello));
  await new Promise((resolve) =>
    socket.on('data', (bytes: Buffer) => bytes.includes('snapshot') && resolve(socket.pause())),
  );
  socket.removeAllListeners('data');
  return {
    resume: () => ({
      isClosed: Promise.race([
        new Promise<boolean>((resolve) => socket.resume().on('close', () => resolve(true))),
        pause(40_000, false, { ref: false }),
      ]),
    }),
  };
}
