// One full MD2400 over Modbus: a single bit, and all 2,016 alarms at once.

import { setTimeout as pause } from 'node:timers/promises';
import { Sql } from '@/server/storage/sql';
import type { SimulatedMd2400 } from '@/server/protocols/md2400/simulator/panel';
import { serveModbus } from '@/server/protocols/md2400/simulator/servers';
import { print } from '../kit/figures';
import { alarmAt, Product } from '../kit/product';
import type Bench from './kit/bench';
import { untilPainted, withConsole } from './kit/paint';
import { ALL_NETS, COMPONENTS } from './kit/station';

const FLOODS = 5;

export async function withModbus(
  data: string,
  timing: object,
  work: (product: Product, panel: SimulatedMd2400, requests: () => number) => Promise<void>,
): Promise<void> {
  const panels = [{ id: 'p0', central: 0, nets: ALL_NETS, points: {} }];
  const { device, port, stop } = await serveModbus({ panels, offset: 0 }, '127.0.0.1', 0);
  let requests = 0;
  const answer = device.answer.bind(device);
  device.answer = (...request) => (requests++, answer(...request));
  const product = new Product(data, [
    { id: 'lan', protocol: 'md2400-modbus', tcp: { host: '127.0.0.1', port }, timing, panels },
  ]);
  await product.serve();
  await product.online();
  await work(product, device.panels[0] as SimulatedMd2400, () => requests);
  await product.stop();
  await stop();
}

export default async function modbus(bench: Bench): Promise<void> {
  await withModbus(bench.newFolder(), { pollMs: 20 }, async (product, panel, requests) => {
    const client = await product.connect();
    const before = requests();
    await pause(10_000);
    print('pollMs 20: requests of a quiet panel', `${Math.round((requests() - before) / 10)} a second`);
    const times: number[] = [];
    for (let round = 0; round < 200; round++) {
      const address = COMPONENTS[(round * 37) % COMPONENTS.length] ?? '';
      const [shown, began] = [alarmAt(client, address), performance.now()];
      panel.raise(address, 'alarm-1');
      times.push((await shown) - began);
      panel.clear('reset');
      await pause(100 + (round % 20));
    }
    print('pollMs 20: bit to client', times);
    client.close();
  });

  const [atClient, onDisk, painted]: [number[], number[], number[]] = [[], [], []];
  const raiseAll = (panel: SimulatedMd2400): void => COMPONENTS.forEach((address) => panel.raise(address, 'alarm-1'));
  // Each flood is a fresh station's first, as a real one would be, and meets another moment of the cycle.
  for (let round = 0; round < FLOODS; round++) {
    await withModbus(bench.newFolder(), { pollMs: 100 }, async (product, panel) => {
      const [client, sql, seen] = [await product.connect(), new Sql(`${product.data}/watchroom.db`), new Set<string>()];
      const all = new Promise((resolve) =>
        client.on(
          'change',
          ({ events }) =>
            events.some(({ address }) => address.includes('.') && seen.add(address).size === COMPONENTS.length) &&
            resolve(0),
        ),
      );
      await pause(2000 + (100 * round) / FLOODS);
      raiseAll(panel);
      const began = performance.now();
      await all;
      atClient.push(performance.now() - began);
      while ((sql.value<number>('SELECT count(*) FROM OpenEvent') ?? 0) < COMPONENTS.length) await pause(5);
      onDisk.push(performance.now() - began);
      client.close();
    });
    await withModbus(bench.newFolder(), { pollMs: 100 }, (product, panel) =>
      withConsole(product, async (page) => {
        await pause(2000 + (100 * round) / FLOODS);
        painted.push(await untilPainted(page, '2,016 open events', () => raiseAll(panel)));
      }),
    );
  }
  print('2,016 alarms, pollMs 100: at the client', atClient);
  print('2,016 alarms, pollMs 100: on disk', onDisk);
  print('2,016 alarms, pollMs 100: painted', painted);
}
