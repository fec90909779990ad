// Plain SQL, for the history: it needs full-text search, and transactions that read as they write. Every call blocks
// its thread. `libsql` is pinned to the version under Prisma's adapter: two copies of SQLite in one process would drop
// each other's file locks.

import Libsql from 'libsql';
import { Checkpointer, LOG_PRAGMAS } from './checkpoint';

export type Value = string | number | Buffer | null;

const STATEMENTS_KEPT = 300;

export class Sql {
  private readonly connection: Libsql.Database;
  private readonly checkpointer: Checkpointer;
  private readonly statements = new Map<string, Libsql.Statement>();
  private readonly asJson = new Map<string, string>();

  /** Creates the file if there is none. */
  constructor(readonly file: string) {
    this.connection = new Libsql(file);
    this.connection.exec('PRAGMA busy_timeout=5000; PRAGMA synchronous=FULL; PRAGMA cache_size=-8000');
    this.connection.exec(LOG_PRAGMAS);
    this.checkpointer = new Checkpointer(this.connection, file);
  }

  /** Returns how many rows it changed. */
  run(text: string, ...values: Value[]): number {
    return this.using(text, (statement) => statement.run(values).changes);
  }

  /** `into` is such as `INSERT INTO Entry`. The rows cross as one JSON text, since each call and each value costs. */
  insert(into: string, columns: readonly string[], rows: (string | number | null)[][], onConflict = ''): void {
    if (rows.length === 0) return;
    const [names, values] = [columns.map((name) => `"${name}"`), columns.map((_, n) => `value ->> ${n}`)];
    this.run(
      `${into} (${names.join()}) SELECT ${values.join()} FROM json_each(?) WHERE true ${onConflict}`,
      JSON.stringify(rows),
    );
  }

  /** The first column of the first row. */
  value<T extends Value>(text: string, ...values: Value[]): T | undefined {
    return (this.using(text, (statement) => statement.raw().get(values)) as T[] | undefined)?.[0];
  }

  /** They cross as one JSON text. That is three times as quick, and libsql's cursors hold memory until collected. */
  rows<Row>(text: string, ...values: Value[]): Row[] {
    const json = this.value<string>(this.asJson.get(text) ?? this.wrap(text), ...values);
    return JSON.parse(json ?? '[]') as Row[];
  }

  /** The values of the query's column `id`. */
  ids(text: string, ...values: Value[]): number[] {
    return JSON.parse(this.value<string>(`SELECT json_group_array(id) FROM (${text})`, ...values) ?? '[]') as number[];
  }

  row<Row>(text: string, ...values: Value[]): Row | undefined {
    return this.rows<Row>(text, ...values)[0];
  }

  /** Whole or not at all. Other writers, in any process, wait. */
  write<T>(work: () => T): T {
    const result = this.transaction('IMMEDIATE', work);
    this.checkpointer.runIfDue();
    return result;
  }

  /** Within `write`: if `work` throws, its changes alone are taken back. */
  part(work: () => void): void {
    this.connection.exec('SAVEPOINT part');
    try {
      work();
    } catch (error) {
      if (this.connection.inTransaction) this.connection.exec('ROLLBACK TO part');
      throw error;
    } finally {
      if (this.connection.inTransaction) this.connection.exec('RELEASE part');
    }
  }

  /** All of `work` sees one state of the database. */
  read<T>(work: () => T): T {
    return this.transaction('DEFERRED', work);
  }

  /** libsql lets go of the file only once its statements are collected, or its thread ends. */
  close(): void {
    this.statements.clear();
    this.checkpointer.close();
    this.connection.close();
  }

  private wrap(text: string): string {
    const fields = this.using(text, (query) => query.columns()).map(({ name }) => `'${name}', "${name}"`);
    const wrapped = `SELECT json_group_array(json_object(${fields.join()})) FROM (${text})`;
    this.asJson.set(text, wrapped);
    return wrapped;
  }

  private transaction<T>(mode: string, work: () => T): T {
    this.connection.exec(`BEGIN ${mode}`);
    try {
      const result = work();
      this.connection.exec('COMMIT');
      return result;
    } finally {
      // A full disk has rolled it back already.
      if (this.connection.inTransaction) this.connection.exec('ROLLBACK');
    }
  }

  private using<T>(text: string, use: (statement: Libsql.Statement) => T): T {
    if (this.statements.size > STATEMENTS_KEPT) for (const kept of [this.statements, this.asJson]) kept.clear();
    const statement = this.statements.get(text) ?? this.connection.prepare(text);
    this.statements.set(text, statement);
    try {
      return use(statement);
    } catch (error) {
      // libsql does not reset a query that failed, and would fail it again.
      this.statements.delete(text);
      throw error;
    }
  }
}
