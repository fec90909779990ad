import assert from 'node:assert/strict';
import { closeSync, existsSync, openSync, readFileSync, writeSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import Libsql from 'libsql';
import type { StationEvent } from '@/lib/model/event';
import { print } from '../kit/figures';
import { alarmAt, until, watchroom } from '../kit/product';
import { Machine } from './kit/machine';
import type Soak from './kit/soak';
import { World } from './kit/world';

export default async function disk(soak: Soak): Promise<void> {
  const machine = new Machine(soak.folder);
  // A real gateway's patience, which outlasts the station's with its disk.
  const world = await World.build(soak, { env: machine.env, timing: { responseMs: 15_000 } });
  const { product } = world;
  const file = join(product.data, 'watchroom.db');
  const fault = (state: string, stands: boolean): Promise<StationEvent | undefined> =>
    until(async () => {
      const found = (await world.events()).find((event) => event.state === state && event.active);
      assert.equal(found !== undefined, stands, state);
      return found;
    });
  machine.set({ isLow: 1 });
  await product.serve();
  await fault('disk-low', true);
  machine.set();
  await product.online();

  const other = new Libsql(file);
  const troubles = {
    full: () => machine.set({ writeError: constants.errno.ENOSPC }),
    'read-only': () => machine.set({ writeError: constants.errno.EROFS }),
    locked: () => other.exec('PRAGMA busy_timeout=5000; BEGIN IMMEDIATE'),
    slow: () => machine.set({ syncSeconds: 4 }),
  };
  const client = await product.connect();
  const lost: string[] = [];
  client.on('change', ({ panels }) =>
    lost.push(...panels.flatMap(({ id, status }) => (status === 'offline' ? id : []))),
  );
  for (const [name, begin] of Object.entries(troubles)) {
    begin();
    const times: number[] = [];
    for (const link of world.links) {
      const began = performance.now();
      times.push(
        (await Promise.race([alarmAt(client, world.alarm(link) ?? ''), pause(60_000, NaN, { ref: false })])) - began,
      );
    }
    assert.ok(times.every(Number.isFinite), `An alarm did not show on a ${name} disk`);
    const { detail } = (await fault('storage-fault', true)) ?? {};
    await world.stir(pause(soak.size(20_000, 500)), 200);
    machine.set();
    if (other.inTransaction) other.exec('ROLLBACK');
    await fault('storage-fault', false);
    print(`A ${name} disk`, `alarms showed within ${Math.round(Math.max(...times))} ms: ${detail}`);
  }
  await fault('disk-low', false);
  assert.deepEqual(lost, [], 'A link went down');
  await world.agrees();
  print('Afterwards', `all ${await world.hasAllOnRecord()} confirmed messages are on record`);

  if (soak.size(1, 0)) {
    await product.stop('SIGKILL');
    troubles.locked();
    await product.serve();
    world.alarm(world.link('md2400-udp'));
    await world.agrees();
    await fault('storage-fault', true);
    other.exec('ROLLBACK');
    await fault('storage-fault', false);
    print('A start on a locked database', `it serves after ${Math.round(product.startMs / 1000)} s, and alarms show`);
  }
  other.close();
  await world.close();
  for (const damage of ['the history', 'the header']) await damaged(soak, damage);
}

async function damaged(soak: Soak, damage: string): Promise<void> {
  const world = await World.build(soak);
  const { product } = world;
  const file = join(product.data, 'watchroom.db');
  await product.serve();
  for (const link of world.links) world.alarm(link);
  await world.agrees();
  await product.stop();
  const database = new Libsql(file);
  database.exec('PRAGMA wal_checkpoint(TRUNCATE)');
  const [page = 1] = database
    .prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'Entry'")
    .raw()
    .get() as number[];
  database.close();
  const [handle, rubbish] = [openSync(file, 'r+'), Buffer.alloc(4096, 'rubbish')];
  writeSync(handle, rubbish, 0, rubbish.length, damage === 'the header' ? 0 : (page - 1) * rubbish.length);
  closeSync(handle);

  await product.serve();
  // With its header gone, no token can be carried over.
  if (damage === 'the header')
    product.token = watchroom('token', 'create', '--data', product.data, '--name', 'new', '--role', 'admin');
  await world.agrees();
  const { detail } = (await world.events()).find(({ state }) => state === 'database-damaged') ?? {};
  const kept = join(product.data, detail?.split(' ').at(-1) ?? 'nothing');
  assert.ok(existsSync(kept) && readFileSync(kept).includes(rubbish), 'The damaged database was not kept');
  watchroom('verify', '--data', product.data);
  print(`Damage to ${damage}`, 'it is set aside, a fault says so, and the alarms are back');
  await world.close();
}
