import { statSync } from 'node:fs';
import Libsql from 'libsql';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { Workbench } from '../testing/watchroom';
import { Checkpointer, LOG_LIMIT_BYTES } from './checkpoint';
import { connect } from './connect';
import { prepareDataFolder } from '../journal/data-folder';
import { Sql } from './sql';

const LARGE = 'x'.repeat(2 * LOG_LIMIT_BYTES);
let bench, sql;
beforeEach(async () => {
  bench = new Workbench();
  sql = new Sql(await prepareDataFolder(bench.data));
});
afterEach(() => bench.clear());

const isCheckpointed = () => statSync(sql.file).size > LARGE.length;

test('neither Prisma nor a plain statement checkpoints, and the next transaction does', async () => {
  const database = connect(sql.file);
  await database.setting.create({ data: { key: 'a', value: LARGE } });
  sql.run("INSERT INTO Setting VALUES ('b', '')");
  expect(isCheckpointed()).toBe(false);
  sql.write(() => undefined);
  expect(isCheckpointed()).toBe(true);
  sql.write(() => sql.run("INSERT INTO Setting VALUES ('c', '')"));
  expect(statSync(`${sql.file}-wal`).size).toBe(LOG_LIMIT_BYTES);
  await database.$disconnect();
});

test('no checkpoint begins while another connection writes, and none can write during one', () => {
  sql.run("INSERT INTO Setting VALUES ('a', ?)", LARGE);
  const [own, other] = [new Libsql(sql.file), new Libsql(sql.file)];
  const during = [];
  const watched = {
    exec(statement) {
      try {
        other.exec('BEGIN IMMEDIATE; ROLLBACK');
      } catch (error) {
        during.push(error.code);
      }
      own.exec(statement);
    },
  };
  const checkpointer = new Checkpointer(watched, sql.file);
  sql.run('BEGIN IMMEDIATE');
  checkpointer.runIfDue();
  expect([isCheckpointed(), during]).toEqual([false, []]);
  sql.run('ROLLBACK');
  checkpointer.runIfDue();
  expect([isCheckpointed(), during]).toEqual([true, ['SQLITE_BUSY']]);
});
