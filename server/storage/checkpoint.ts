// Our SQLite (3.45.1) can lose committed pages if one connection checkpoints while another writes: the WAL-reset race,
// mended in 3.51.3. So no connection checkpoints by itself, and a checkpoint holds the write lock from start to end.
// That lock is SQLite's own, so it also keeps out the command line.

import { statSync } from 'node:fs';
import Libsql from 'libsql';

/** About SQLite's own 1,000 pages. */
export const LOG_LIMIT_BYTES = 4 * 2 ** 20;

/** For every connection. The log is cut back when it starts anew, so its size tells whether a checkpoint is due. */
export const LOG_PRAGMAS = `PRAGMA wal_autocheckpoint=0; PRAGMA journal_size_limit=${LOG_LIMIT_BYTES};`;

export class Checkpointer {
  /** A connection cannot checkpoint inside its own transaction, and the modes that lock go on without if it is taken. */
  private lock: Libsql.Database | undefined;

  constructor(
    private readonly connection: Libsql.Database,
    private readonly file: string,
  ) {}

  /** Never throws, since what was committed is safe in the log. If the lock or the disk fails, the next call tries again. */
  runIfDue(): void {
    try {
      if (statSync(`${this.file}-wal`).size <= LOG_LIMIT_BYTES) return;
      const lock = (this.lock ??= new Libsql(this.file));
      lock.exec('PRAGMA busy_timeout=0; BEGIN IMMEDIATE');
      try {
        this.connection.exec('PRAGMA wal_checkpoint(PASSIVE)');
      } finally {
        lock.exec('ROLLBACK');
      }
    } catch {
      // A disk that goes on failing fails a write too, and that raises the fault.
    }
  }

  close(): void {
    this.lock?.close();
  }
}
