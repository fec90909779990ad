// Compares prisma/schema.prisma with what the migrations make. With a name, it writes the difference as the next
// migration; without one, a difference is an error. Prisma's own `migrate diff` needs an engine from the internet.

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import { fail, root } from './tools.mjs';

/** Prisma cannot describe these: they have full-text search, partial indexes or no rowid. */
const PLAIN_SQL_TABLES = [
  ...['TermSet', 'TermBlock', 'HistoryUser', 'ClockStep', 'Span', 'Incident', 'IncidentEntry', 'Run', 'PanelStatus'],
  ...['Archive', 'Sealed', 'TermSearch'],
];

const [name] = process.argv.slice(2);
if (name !== undefined && !/^\w+$/.test(name)) fail('Name the migration with letters, digits and underscores.');
const folder = join(root, 'prisma/migrations');
const migrations = readdirSync(folder).sort();

const scratch = mkdtempSync(join(tmpdir(), 'watchroom-migration-'));
const adapter = new PrismaLibSql({ url: `file:${join(scratch, 'scratch.db')}` });
const connection = await adapter.connect();
for (const each of migrations)
  await connection.executeScript(readFileSync(join(folder, each, 'migration.sql'), 'utf8'));
for (const table of PLAIN_SQL_TABLES) await connection.executeScript(`DROP TABLE IF EXISTS "${table}";`);

const engineUrl = import.meta.resolve('@prisma/schema-engine-wasm');
const glue = await import(import.meta.resolve('@prisma/schema-engine-wasm/schema_engine_bg'));
const bytes = readFileSync(new URL('schema_engine_bg.wasm', engineUrl));
const { instance } = await WebAssembly.instantiate(bytes, { './schema_engine_bg.js': glue });
glue.__wbg_set_wasm(instance.exports);
/** @type {() => void} */ (instance.exports.__wbindgen_start)();

const content = readFileSync(join(root, 'prisma/schema.prisma'), 'utf8');
const files = [{ path: 'schema.prisma', content }];
const datamodels = [['schema.prisma', content]];
const engine = await glue.SchemaEngine.new({ datamodels }, () => {}, bindMigrationAwareSqlAdapterFactory(adapter));
const { exitCode, stdout } = await engine.diff({
  from: { tag: 'schemaDatasource', files, configDir: '.' },
  to: { tag: 'schemaDatamodel', files },
  script: true,
  exitCode: true,
  filters: { externalTables: [], externalEnums: [] },
});
rmSync(scratch, { recursive: true });

if (exitCode === 0) {
  console.log('The migrations match the schema.');
} else if (name === undefined) {
  fail(`The schema differs from the migrations. Run "npm run migration -- <name>" to add this:\n\n${stdout}`);
} else {
  const next = join(folder, `${String(migrations.length + 1).padStart(4, '0')}_${name}`);
  mkdirSync(next);
  writeFileSync(join(next, 'migration.sql'), stdout);
  console.log(`Wrote ${next}`);
}
