// The commands that keep the data, as real processes.

import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { prepareDataFolder } from '../data-folder';
import { Sql } from '../../storage/sql';
import { bearer, BIN, cli, client, Workbench } from '../../testing/watchroom';
import { append } from '../append';
import { rowsAfter } from '../entry-row';
import { udpPanel } from '../testing/udp-panel';

const eventually = (read) => expect.poll(read, { timeout: 30_000 });
const meanwhile = (...words) => promisify(execFile)(process.execPath, [BIN, ...words]);
const open = (folder) => new Sql(join(folder, 'watchroom.db'));
let bench, second, backup;
beforeEach(() => {
  [bench, second] = [new Workbench(), new Workbench()];
  backup = join(bench.folder, "Monday's 100% backup");
});
afterEach(() => Promise.all([bench.clear(), second.clear()]));

async function seed(count, at) {
  const sql = new Sql(await prepareDataFolder(bench.data));
  sql.write(() =>
    append(
      sql,
      Array.from({ length: count }, (_, n) => ({ at, kind: 'message', text: `Old ${n % 50}` })),
    ),
  );
  return sql;
}

test('a backup under load restores to a station with the same history, events, logins and files', async () => {
  await seed(300, '2020-01-01T00:00:00Z');
  const original = await seed(5000, new Date().toISOString());
  mkdirSync(join(bench.data, 'plans/ground floor'), { recursive: true });
  writeFileSync(join(bench.data, 'plans/ground floor/é.svg'), '<svg/>');
  const token = bench.token('operator');
  const { panel, serve } = await udpPanel(bench);
  const call = client((await serve({ retention: { days: 365 } })).url, bearer(token));
  await eventually(async () => (await call('GET', '/history?q=archive')).body.entries).toHaveLength(1);
  await eventually(async () => (await call('GET', '/panels')).body.panels[1].status).toBe('online');

  const stored = [];
  let isLoading = true;
  const load = (async () => {
    for (let n = 0; isLoading; n++) {
      panel.setCause(`N1.${1 + (n % 100)}`, 'open', n % 200 < 100);
      await call('POST', '/logbook', { work: 'other', text: `Load ${n}` });
      stored.push(`Load ${n}`);
    }
  })();
  await eventually(() => stored.length).toBeGreaterThan(20);
  const promised = [...stored];
  await Promise.all([
    meanwhile('backup', '--data', bench.data, '--to', backup),
    meanwhile('token', 'create', '--data', bench.data, '--name', 'late', '--role', 'viewer'),
    meanwhile('verify', '--data', bench.data),
  ]);
  const atBackupsEnd = stored.length;
  await eventually(() => stored.length).toBeGreaterThan(atBackupsEnd + 5);
  isLoading = false;
  await load;
  expect(atBackupsEnd).toBeGreaterThan(promised.length);

  const head = /\d+:[\da-f]{64}/.exec(cli('verify', '--data', backup).stdout)[0];
  expect(cli('restore', '--from', backup, '--data', second.data).status).toBe(0);
  for (const data of [bench.data, second.data]) {
    expect(cli('verify', '--data', data, '--head', head)).toMatchObject({
      status: 0,
      stdout: expect.not.stringContaining('Not checked'),
    });
  }
  const rows = rowsAfter(open(second.data), 299, 1e6);
  expect(rows.pop().state).toBe('restored');
  expect(rows).toEqual(rowsAfter(original, 299, rows.length));
  expect(rows.map(({ text }) => text)).toEqual(expect.arrayContaining(promised));
  expect(readFileSync(join(second.data, 'plans/ground floor/é.svg'), 'utf8')).toBe('<svg/>');

  // The open events are of the same moment as the history.
  const ids = (events) => events.map(({ id }) => id).sort();
  const then = (await call('GET', `/history/board?entry=${rows.at(-1).id}`)).body.events;
  expect([ids(open(second.data).rows('SELECT id FROM OpenEvent')), then.length > 0]).toEqual([ids(then), true]);
  const restored = client((await (await udpPanel(second)).serve()).url, bearer(token));
  expect(ids((await restored('GET', '/events')).body.events)).toEqual(expect.arrayContaining(ids(then)));
  expect((await restored('GET', '/history?q=shutting')).body.entries).toEqual([]);
});

test('neither command overwrites, a damaged backup restores nothing, and verify names a change', async () => {
  const sql = await seed(3, new Date().toISOString());
  const refusal = (...words) => {
    const { status, stderr } = cli(...words);
    return status === 1 ? stderr : `It ended with ${status}`;
  };
  expect(refusal('backup', '--data', second.data, '--to', backup)).toContain('There is no watchroom.db');
  expect(refusal('backup', '--data', bench.data, '--to', join(bench.data, 'inner'))).toContain(
    'inside the data folder',
  );
  expect(refusal('backup', '--data', bench.data, '--to', second.folder)).toContain('exists already');
  expect(refusal('restore', '--from', bench.data, '--data', second.data)).toContain('not a whole backup');
  expect(existsSync(second.data)).toBe(false);

  writeFileSync(join(bench.data, 'plan.svg'), '<svg/>');
  expect(cli('backup', '--data', bench.data, '--to', backup).status).toBe(0);
  expect(refusal('restore', '--from', backup, '--data', bench.data)).toContain('is not empty');
  writeFileSync(join(backup, 'plan.svg'), '<svg');
  expect(refusal('restore', '--from', backup, '--data', second.data)).toContain('plan.svg is missing or has changed');
  expect(readdirSync(second.data)).toEqual([]);

  sql.run('DROP TRIGGER Entry_no_update');
  sql.run("UPDATE Entry SET text = 'New' WHERE id = 2");
  expect(refusal('verify', '--data', bench.data)).toContain('Entry 2 was changed.');
  expect(refusal('verify', '--data', bench.data, '--head', '2')).toContain('--head');
});
