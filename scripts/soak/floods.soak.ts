// Kills and backups while a flood of alarms is on its way to the disk.

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Sql } from '@/server/storage/sql';
import { serveModbus } from '@/server/protocols/md2400/simulator/servers';
import { print } from '../kit/figures';
import { Product, until, watchroom } from '../kit/product';
import type Soak from './kit/soak';

const NETS = Array.from({ length: 16 }, (_, n) => n + 1);
const COMPONENTS = NETS.flatMap((net) => Array.from({ length: 126 }, (_, n) => `N${net}.${n + 1}`));
const PANELS = 10;
const ALARMS = PANELS * COMPONENTS.length;
const KILLS_PER_FLOOD = 3;
const RAISED = "FROM Entry WHERE kind = 'raised' AND state = 'alarm-1'";

export default async function floods(soak: Soak): Promise<void> {
  const count = soak.size(10, 1);
  const inside = { kills: 0, backups: 0 };
  for (let round = 0; round < count; round++) {
    const data = join(soak.folder, `flood-${round}`);
    const gateways = await Promise.all(Array.from({ length: PANELS }, (_, n) => gateway(`p${n}`)));
    const links = gateways.map(({ link }) => link);
    const product = new Product(data, links);
    await product.serve();
    await product.online();
    const sql = new Sql(join(data, 'watchroom.db'));
    for (const { raiseAll } of gateways) raiseAll();

    for (let kill = 0; kill < KILLS_PER_FLOOD; kill++) {
      if (!(await storesMore(sql))) break;
      await pause(soak.below(150));
      // Frozen first, so that the backup meets the middle of the flood however long it takes to start.
      product.child?.kill('SIGSTOP');
      const backup = `${data}-backup-${kill}`;
      watchroom('backup', '--data', data, '--to', backup);
      await product.stop('SIGKILL');
      if (checkRecord(data) < ALARMS) inside.kills++;
      if (checkRecord(backup) < ALARMS) inside.backups++;
      await product.serve();
    }
    while (await storesMore(sql));
    await product.stop();
    assert.equal(sql.value(`SELECT count(*) ${RAISED}`), ALARMS, 'Not every alarm was raised exactly once');
    checkRecord(data);
    await Promise.all(gateways.map(({ stop }) => stop()));
  }
  assert.ok(inside.kills > 0 && inside.backups > 0, 'No kill met a flood');
  print(
    `${count} floods of ${ALARMS} alarms`,
    `${inside.kills} kills and ${inside.backups} backups inside them, every alarm on record once`,
  );
}

async function gateway(id: string): Promise<{ link: object; raiseAll: () => void; stop: () => Promise<unknown> }> {
  const panels = [{ id, central: 0, nets: NETS, points: {} }];
  const { device, port, stop } = await serveModbus({ panels, offset: 0 }, '127.0.0.1', 0);
  const timing = { pollMs: 100, responseMs: 30_000 };
  return {
    link: { id: `${id}-lan`, protocol: 'md2400-modbus', tcp: { host: '127.0.0.1', port }, timing, panels },
    raiseAll: () => COMPONENTS.forEach((address) => device.panels[0]?.raise(address, 'alarm-1')),
    stop,
  };
}

function storedAlarms(sql: Sql): number {
  return sql.value<number>("SELECT count(*) FROM OpenEvent WHERE state = 'alarm-1'") ?? 0;
}

/** Waits for the next write of the flood. False if all of it is stored already. */
async function storesMore(sql: Sql): Promise<boolean> {
  const before = storedAlarms(sql);
  if (before >= ALARMS) return false;
  await until(() => assert.ok(storedAlarms(sql) > before, `The flood is stuck at ${before} alarms`));
  return true;
}

/** Throws unless each open alarm has its entry and the chain holds. Returns how many alarms there are. */
function checkRecord(folder: string): number {
  const sql = new Sql(join(folder, 'watchroom.db'));
  const query = `SELECT count(*) FROM OpenEvent WHERE state = 'alarm-1' AND id NOT IN (SELECT event ${RAISED})`;
  assert.equal(sql.value(query), 0, `${folder} has alarms without an entry`);
  watchroom('verify', '--data', folder);
  return storedAlarms(sql);
}
