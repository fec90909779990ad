// What every subject gets: large histories, made once, and stations that serve them.

import { existsSync, mkdtempSync, rmSync, statfsSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { fillHistory } from './history';
import { startStation, type BenchStation } from './station';

/** The database, with room for its log and for a backup. */
const BYTES_PER_ENTRY = 1500;

export default class Bench {
  readonly sizes: number[];
  /** For the histories. */
  readonly folder: string;
  private readonly scratch = mkdtempSync(join(tmpdir(), 'watchroom-bench-'));

  /** With `kept`, the histories stay in that folder for the next run. */
  constructor({ sizes, kept }: { sizes: number[]; kept?: string }) {
    this.sizes = sizes;
    this.folder = kept ?? this.scratch;
    console.log(
      `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
    );
  }

  /** A data folder with this many entries. */
  async history(entries: number): Promise<string> {
    const data = join(this.folder, `history-${entries}`);
    if (existsSync(`${data}.done`)) return data;
    rmSync(data, { recursive: true, force: true });
    const { bavail, bsize } = statfsSync(existsSync(this.folder) ? this.folder : join(this.folder, '..'));
    if (bavail * bsize < entries * BYTES_PER_ENTRY) {
      throw new Error(`${entries} entries need ${(entries * BYTES_PER_ENTRY) / 1e9} GB free in ${this.folder}.`);
    }
    console.log(`Writing ${entries} entries …`);
    const began = performance.now();
    const sets = await fillHistory(data, entries);
    const perSecond = Math.round(entries / ((performance.now() - began) / 1000));
    const megabytes = Math.round(statSync(join(data, 'watchroom.db')).size / 1e6);
    console.log(`${perSecond} entries a second without syncing, ${megabytes} MB, ${sets} term sets`);
    writeFileSync(`${data}.done`, '');
    return data;
  }

  /** Serves a history with this many full panels online. */
  async serve(entries: number, panels = 1): Promise<BenchStation> {
    return startStation(await this.history(entries), panels);
  }

  /** A path for a data folder. */
  newFolder(): string {
    return join(mkdtempSync(join(this.scratch, 'station-')), 'data');
  }

  clear(): void {
    rmSync(this.scratch, { recursive: true, force: true });
  }
}
