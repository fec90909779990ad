// From the wire to a client and to the screen, and how fast a serial line is emptied.

import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import { Iso1745Master } from '@/server/protocols/iso1745/master';
import { barePty } from '@/server/transports/testing/bare-pty';
import { print } from '../kit/figures';
import { alarmAt, connectTo, Product, ROOT } from '../kit/product';
import type Bench from './kit/bench';
import { untilPainted, withConsole } from './kit/paint';
import { boundSocket, COMPONENTS, startStation } from './kit/station';

const ROUNDS = 300;
const REST_MS = 30;
/** A start bit, 7 data bits, parity and 2 stop bits. A telegram takes 24 characters with its handshakes. */
const CHARACTER_MS = (11 * 1000) / 2400;
const LINE_RATE = 1000 / (24 * CHARACTER_MS);

export default async function latency(bench: Bench): Promise<void> {
  await datagrams(bench);
  await serial(bench);
}

async function datagrams(bench: Bench): Promise<void> {
  const relay = fork(`${ROOT}scripts/bench/relay.mjs`);
  const [[web, udp]] = (await once(relay, 'message')) as [[AddressInfo, AddressInfo]];
  const station = await startStation(bench.newFolder(), 1);
  const [panel] = station.panels;
  const [bare, client, sender] = [
    await connectTo(`http://127.0.0.1:${web.port}`),
    await station.connect(),
    await boundSocket(),
  ];
  const [floor, ours]: [number[], number[]] = [[], []];
  for (const address of COMPONENTS.slice(0, ROUNDS)) {
    for (const [times, socket, cause] of [
      [floor, bare, () => sender.send(address, udp.port, udp.address)],
      [ours, client, () => panel?.raise(address, 'alarm-1')],
    ] as const) {
      const [shown, began] = [alarmAt(socket, address), performance.now()];
      cause();
      times.push((await shown) - began);
      await pause(REST_MS);
    }
  }
  print('Floor: a bare relay, datagram to client', floor);
  print('Datagram to client', ours);
  for (const each of [bare, client, sender]) each.close();
  relay.disconnect();
  await station.stop();

  const quiet = await startStation(bench.newFolder(), 1);
  await withConsole(quiet, async (page) => {
    const times: number[] = [];
    for (let round = 0; round < 60; round++) {
      times.push(await untilPainted(page, 'Net 1, component 1', () => quiet.panels[0]?.raise('N1.1', 'alarm-1')));
      const [event] = (await quiet.get<{ events: { id: string }[] }>('/events')).events;
      for (const action of ['acknowledge', 'reset']) await quiet.fetch('/commands', { action, event: event?.id });
      await page.getByText('Every panel is reporting.').waitFor();
      await pause(200 + (round % 17));
    }
    print('Datagram to the painted row', times);
  });
  await quiet.stop();
}

async function serial(bench: Bench): Promise<void> {
  const line = { characterMs: 0, lastBlockAt: 0, blocks: 0 };
  // A timer would be a millisecond late each time, which is as much as the station is allowed.
  const onWire = ({ length }: Buffer): unknown =>
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, length * line.characterMs);
  const pty = barePty((bytes) => (onWire(bytes), master.receive(bytes)));
  function write(bytes: Buffer): void {
    onWire(bytes);
    if (bytes.length > 6) Object.assign(line, { lastBlockAt: performance.now(), blocks: line.blocks + 1 });
    pty.write(bytes);
  }
  // It answers each poll with an empty frame.
  const onTelegram = (text: string): unknown =>
    text.endsWith('R5352') && ['A', 'B'].map((end) => master.send(`${text.slice(0, 8)}M533${end}`));
  const master = new Iso1745Master({ write, onTelegram, capacity: 1000 });
  const panels = [{ id: 'main', model: 'cz10', address: 111, sectors: ['W'] }];
  const product = new Product(bench.newFolder(), [
    { id: 'loop', protocol: 'mk7022', serial: { path: pty.path }, address: 800, panels },
  ]);
  await product.serve();
  master.start();
  await product.online();
  const client = await product.connect();
  const zones = Array.from({ length: 96 }, (_, n) => String(n + 1).padStart(2, '0'));
  const times: number[] = [];
  for (const zone of zones) {
    const shown = alarmAt(client, `W.A1.${zone}`);
    master.send(`W111A1${zone}M8501`);
    times.push((await shown) - line.lastBlockAt);
    await pause(REST_MS);
  }
  print('Last serial byte to client', times);

  line.characterMs = CHARACTER_MS;
  const before = line.blocks;
  for (const zone of zones) master.send(`W111A1${zone}M6446`);
  const blockAt = (count: number): Promise<number> =>
    new Promise((resolve) => client.on('change', () => line.blocks - before === count && resolve(line.lastBlockAt)));
  const [first, last] = await Promise.all([blockAt(1), blockAt(zones.length)]);
  const rate = (1000 * (zones.length - 1)) / (last - first);
  print(
    'Telegrams at 2400 baud, each stored before its ACK',
    `${rate.toFixed(2)} a second, ${((100 * rate) / LINE_RATE).toFixed(1)}% of the line`,
  );
  client.close();
  master.stop();
  await product.stop();
  pty.close();
}
