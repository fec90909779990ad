// One full panel with default settings: from starting the process until it serves, and what it takes while idle.

import { setTimeout as pause } from 'node:timers/promises';
import { print } from '../kit/figures';
import type { Product } from '../kit/product';
import type Bench from './kit/bench';
import { nameAll } from './kit/station';
import { withModbus } from './modbus.bench';

const SETTLE_MS = 30_000;
const IDLE_MS = 30_000;

export default async function start(bench: Bench): Promise<void> {
  for (const size of bench.sizes) {
    await withModbus(await bench.history(size), {}, async (product) => {
      await nameAll(product, ['p0']);
      const times: number[] = [];
      for (let round = 0; round < 5; round++) {
        await product.stop();
        await product.serve();
        times.push(product.startMs);
      }
      print(`${size} entries: start`, times);
      print(`${size} entries: idle, with a client`, await idle(product));
    });
  }
}

async function idle(product: Product): Promise<string> {
  const client = await product.connect();
  await pause(SETTLE_MS);
  const before = product.busyMs();
  await pause(IDLE_MS);
  client.close();
  return `${((100 * (product.busyMs() - before)) / IDLE_MS).toFixed(1)}% of a core, ${product.megabytes()} MB`;
}
