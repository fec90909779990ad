// A month of a large site's traffic, as fast as it goes, with the clock stepped on each day. Timers run at their own pace.

import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { print } from '../kit/figures';
import { ROOT, until } from '../kit/product';
import { Machine } from './kit/machine';
import type Soak from './kit/soak';
import { World } from './kit/world';

const DAY_S = 86_400;
/** What may come and go between two looks. The heap's share covers the 10,000 commands that are remembered. */
const SLACK = { heap: 5, resident: 40, descriptors: 6, timers: 12 };
type Figures = typeof SLACK;

export default async function month(soak: Soak): Promise<void> {
  const machine = new Machine(soak.folder);
  const gauge = join(soak.folder, 'gauge');
  const world = await World.build(soak, {
    env: {
      ...machine.env,
      SOAK_GAUGE: gauge,
      NODE_OPTIONS: `--import=${ROOT}scripts/soak/kit/gauge.mjs`,
    },
  });
  const { product } = world;
  await product.serve();
  await product.online();
  const days = soak.size(30, 3);
  const looks: Figures[] = [];
  for (let day = 1; day <= days; day++) {
    const consoles = await Promise.all([1, 2, 3].map(() => product.connect()));
    soak.pick(world.links.slice(1)).wire.pull();
    world.alarm(soak.pick(world.links));
    for (let hour = 0; hour < soak.size(24, 2); hour++) {
      for (let n = 0; n < 100; n++, await pause(2)) world.flip();
      await world.command();
      await Promise.all([
        product.get('/history?q=fault'),
        product.get('/links/cdsf/monitor'),
        product.get('/panels/cdsf-panel/points'),
      ]);
    }
    await world.agrees();
    await product.online();
    for (const { id, active } of await world.events())
      if (!active) await product.ask('/commands', { action: 'acknowledge', event: id });
    await Promise.all([product.get('/detector-health'), (await product.fetch('/metrics')).text()]);
    for (const socket of consoles) socket.close();
    machine.set({ clockSeconds: day * DAY_S });
    await pause(300);
    rmSync(gauge, { force: true });
    product.child?.kill('SIGUSR2');
    looks.push(await until(() => JSON.parse(readFileSync(gauge, 'utf8')) as Figures));
  }
  // The first third fills the caches and the links' traffic buffers.
  const [early, late] = [looks.slice(days / 3, (2 * days) / 3), looks.slice((2 * days) / 3)];
  for (const [name, slack] of Object.entries(SLACK) as [keyof Figures, number][]) {
    const [before = 0, after = 0] = [early, late].map((some) => Math.max(...some.map((look) => look[name])));
    print(`${name}: most in the second and the last third`, `${before.toFixed(1)}, ${after.toFixed(1)}`);
    assert.ok(after - before <= slack, `${name} grows`);
  }
  print(`${days} days`, `${(await product.get<{ latest: string }>('/history?limit=1')).latest} entries`);
  await world.close();
}
