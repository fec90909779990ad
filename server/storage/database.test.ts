import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { Workbench } from '../testing/watchroom';
import { connect } from './connect';
import { prepareDataFolder } from '../journal/data-folder';
import { migrate } from './migrate';
import { Sql } from './sql';

let bench, file, database;
beforeEach(async () => {
  bench = new Workbench();
  file = await prepareDataFolder(join(bench.folder, 'Süd 100% #1?'));
  database = connect(file);
});
afterEach(async () => {
  await database.$disconnect();
  await bench.clear();
});

function migrationsWith(sql) {
  const folder = join(bench.folder, 'migrations');
  cpSync('prisma/migrations', folder, { recursive: true });
  mkdirSync(join(folder, '9999_next'));
  writeFileSync(join(folder, '9999_next/migration.sql'), sql);
  return pathToFileURL(`${folder}/`);
}

test('the connection is in WAL with full syncing, also after a transaction', async () => {
  await database.$transaction([database.setting.create({ data: { key: 'a', value: '' } })]);
  const [{ journal_mode }] = await database.$queryRawUnsafe('PRAGMA journal_mode');
  const [{ synchronous }] = await database.$queryRawUnsafe('PRAGMA synchronous');
  expect([journal_mode, Number(synchronous)]).toEqual(['wal', 2]);
});

test("a write that was reported done is not rolled back with somebody else's transaction", async () => {
  const doomed = (key) =>
    database
      .$transaction(async (inside) => {
        await inside.setting.create({ data: { key, value: 'doomed' } });
        await new Promise(setImmediate);
        throw new Error('roll back');
      })
      .catch(() => undefined);
  const kept = (key) => database.setting.create({ data: { key, value: 'kept' } });
  await Promise.all(Array.from({ length: 100 }, (_, n) => Promise.all([doomed(`d${n}`), kept(`k${n}`)])));
  expect(await database.setting.groupBy({ by: 'value', _count: true })).toEqual([{ value: 'kept', _count: 100 }]);
});

test('a migration that fails half way leaves nothing behind', async () => {
  await database.setting.create({ data: { key: 'a', value: '' } });
  await expect(migrate(file, migrationsWith('DELETE FROM Setting; SELECT * FROM Nothing;'))).rejects.toThrow();
  await migrate(file);
  expect(await database.setting.count()).toBe(1);
});

test('a migration runs once, and an older Watchroom then refuses the file', async () => {
  const newer = migrationsWith("INSERT INTO Setting VALUES (random(), '');");
  await migrate(file, newer);
  await migrate(file, newer);
  expect(await database.setting.count()).toBe(1);
  await expect(migrate(file)).rejects.toThrow('written by a newer Watchroom');
});

test('after a write has found the database locked, the next one is stored, and locks nobody out', async () => {
  const create = (key) => database.setting.create({ data: { key, value: '' } });
  await create('before');
  const other = new Sql(file);
  other.run('BEGIN IMMEDIATE');
  await expect(create('refused')).rejects.toThrow();
  other.run('ROLLBACK');
  await create('after');
  other.run("INSERT INTO Setting VALUES ('other', '')");
  expect(other.rows('SELECT key FROM Setting ORDER BY key').map(({ key }) => key)).toEqual([
    'after',
    'before',
    'other',
  ]);
  other.close();
  expect(await database.$queryRawUnsafe('PRAGMA synchronous')).toEqual([{ synchronous: 2 }]);
});
