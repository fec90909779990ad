// What every subject gets: large histories, made once, and stations that serve them.

import { existsSync, mkdtempSync, rmSync, statfsSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { fillHistory } from './history';
import { startStation, type BenchStation } from './station';

/** The database, with room for its log and for a backup. */
const BYTES_PER_ENTRY = 1500;

export class Bench {
  readonly folder: string;
  private readonly stations: BenchStation[] = [];

  /** With `kept`, the histories stay in that folder for the next run. */
  constructor(
    readonly sizes: number[],
    private readonly kept?: string,
  ) {
    this.folder = kept ?? mkdtempSync(join(tmpdir(), 'watchroom-bench-'));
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
    const station = await startStation(await this.history(entries), panels);
    this.stations.push(station);
    return station;
  }

  async close(): Promise<void> {
    await Promise.all(this.stations.map((station) => station.stop()));
    if (!this.kept) rmSync(this.folder, { recursive: true, force: true });
  }
}
