// Between the station's records and the database's rows.

import type { Command } from '@/lib/model/command';
import type { Note } from '@/lib/model/event';
import type { Database } from '../db/database';
import type { Prisma } from '../db/generated/client';
import { REMEMBERED_COMMANDS } from '../station/commands';
import { withoutKey } from '../station/draft';
import type { Subject } from '../station/handling';
import type { OpenEvent } from '../station/image';
import type { Batch, Past, StoredCommand } from '../station/recorder';

/** Keeps a statement below SQLite's limits on parameters and on an expression's depth. */
const KEYS_PER_STATEMENT = 200;
/** No run has this many changes, so runs' `seq` never overlap even if the clock is set back. */
const SEQ_PER_RUN = 2 ** 32;

export async function writeBatch(database: Database, batch: Batch): Promise<void> {
  const { entry, openEvent, command, fact } = database;
  const { entries, events, closed, commands, facts } = batch;
  const eventRows = events.map((event) => ({
    ...event,
    ancestors: event.ancestors.join(' '),
    notes: JSON.stringify(event.notes),
  }));
  const keptFacts = facts.flatMap(({ value, ...where }) => (value === null ? [] : { ...where, value }));
  const queries: Prisma.PrismaPromise<unknown>[] = [
    ...chunks(entries).map((data) => entry.createMany({ data: data.map(wellFormed) })),
    ...chunks([...closed, ...events.map(({ id }) => id)]).map((ids) =>
      openEvent.deleteMany({ where: { id: { in: ids } } }),
    ),
    ...chunks(eventRows).map((data) => openEvent.createMany({ data: data.map(wellFormed) })),
    ...chunks(commands).flatMap((data) => [
      command.deleteMany({ where: { id: { in: data.map(({ id }) => id) } } }),
      command.createMany({ data: data.map(wellFormed) }),
    ]),
    ...chunks(facts).map((some) => fact.deleteMany({ where: { OR: some.map(({ link, key }) => ({ link, key })) } })),
    ...chunks(keptFacts).map((data) => fact.createMany({ data: data.map(wellFormed) })),
  ];
  await database.$transaction(queries);
}

/** Reads where the last run left off, and reserves this run's range of `seq`. */
export async function beginRun(database: Database): Promise<Past> {
  const key = 'firstSeq';
  const before = Number((await database.setting.findUnique({ where: { key } }))?.value ?? 0);
  const firstSeq = Math.max(Date.now() * 1000, before + SEQ_PER_RUN);
  const value = String(firstSeq);
  await database.setting.upsert({ where: { key }, create: { key, value }, update: { value } });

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
        }) as OpenEvent,
    ),
    commands: commands.reverse().map(commandOf),
    facts: await database.fact.findMany(),
  };
}

export async function findCommand(database: Database, id: string): Promise<Command | undefined> {
  const row = await database.command.findUnique({ where: { id } });
  return row ? withoutKey(commandOf(row)) : undefined;
}

/** An event that has closed, as it was raised. */
export async function findEvent(database: Database, id: string): Promise<Subject | undefined> {
  const row = await database.entry.findFirst({ where: { event: id, kind: 'raised' } });
  return row ? ({ ...row, id } as Subject) : undefined;
}

function commandOf(row: Prisma.CommandModel): StoredCommand {
  return { ...row, at: row.at.toISOString() } as StoredCommand;
}

/** Prisma refuses half a surrogate pair and SQLite cuts at a NUL. One such text must not block every later write. */
function wellFormed<Row extends object>(row: Row): Row {
  const mend = (value: unknown): unknown =>
    typeof value === 'string' ? value.toWellFormed().replaceAll('\0', '\uFFFD') : value;
  return Object.fromEntries(Object.entries(row).map(([key, value]) => [key, mend(value)])) as Row;
}

function chunks<T>(items: T[]): T[][] {
  const count = Math.ceil(items.length / KEYS_PER_STATEMENT);
  return Array.from({ length: count }, (_, n) => items.slice(n * KEYS_PER_STATEMENT, (n + 1) * KEYS_PER_STATEMENT));
}
