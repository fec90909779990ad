// The station's own state, as write-batch.ts left it.

import type { Command } from '@/lib/model/command';
import type { Note } from '@/lib/model/event';
import type { Text } from '@/lib/model/text';
import type { Database } from '../storage/database';
import type { Prisma } from '../storage/generated/client';
import {
  REMEMBERED_COMMANDS,
  withoutKey,
  type OpenEvent,
  type Past,
  type StoredCommand,
  type StoredRecord,
} from '../station/api';

/** No run has this many changes, so runs' `seq` never overlap even if the clock is set back. */
const SEQ_PER_RUN = 2 ** 32;

/** Reads where the last run left off, and reserves this run's range of `seq`. */
export async function beginRun(database: Database): Promise<Past & { records: StoredRecord[] }> {
  const key = 'firstSeq';
  const before = Number((await database.setting.findUnique({ where: { key } }))?.value ?? 0);
  const firstSeq = Math.max(Date.now() * 1000, before + SEQ_PER_RUN);
  const value = String(firstSeq);
  // If the database takes no write, the clock alone keeps the runs apart.
  await Promise.resolve(database.setting.upsert({ where: { key }, create: { key, value }, update: { value } })).catch(
    () => undefined,
  );

  const events = await database.openEvent.findMany({ orderBy: { order: 'asc' } });
  const commands = await database.command.findMany({ orderBy: { at: 'desc' }, take: REMEMBERED_COMMANDS });
  return {
    firstSeq,
    events: events.map(
      (row) =>
        ({
          ...row,
          raisedAt: row.raisedAt.toISOString(),
          ancestors: row.ancestors.split(' ').filter(Boolean),
          notes: JSON.parse(row.notes) as Note[],
          detailCode: textOf(row.detailCode),
        }) as OpenEvent,
    ),
    commands: commands.reverse().map(commandOf),
    memories: await database.driverMemory.findMany(),
    records: await database.featureRecord.findMany(),
  };
}

export async function findCommand(database: Database, id: string): Promise<Command | undefined> {
  const row = await database.command.findUnique({ where: { id } });
  return row ? withoutKey(commandOf(row)) : undefined;
}

function commandOf(row: Prisma.CommandModel): StoredCommand {
  return { ...row, at: row.at.toISOString(), problemCode: textOf(row.problemCode) } as StoredCommand;
}

function textOf(json: string | null): Text | null {
  return json === null ? null : (JSON.parse(json) as Text);
}
