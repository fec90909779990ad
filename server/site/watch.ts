// Chooses the site file that a station runs on, and follows it while the station runs.

import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Logger } from 'pino';
import type { SiteFileState } from '@/lib/api/site';
import { UsageError } from '../usage-error';
import { LastGood } from './last-good';
import { usageErrorOf, type ReadSite, type SiteFormat } from './format';
import { readText } from './read-text';
import type { Site } from './schema';

/** A file is read once it has been the same at two looks, because half of one can be valid and lack a link. */
const LOOK_MS = 1000;

export interface SiteListener {
  loaded(site: Site): void;
  /** A file that was saved while the station ran. */
  refused(): void;
  /** At the start, and after each reading. */
  judged(state: SiteFileState): void;
}

/** Looks by `stat`, which also works where editors replace the file, behind symbolic links and on network disks. */
export class SiteFile {
  readonly state: SiteFileState;
  private readonly lastGood: LastGood;
  private running: ReadSite;
  private read: string;
  private seen: string;

  /** Throws a UsageError if the file cannot run, and the data folder has none that can. */
  constructor(
    private readonly format: SiteFormat,
    private readonly file: string,
    dataFolder: string,
  ) {
    this.read = this.seen = this.stamp();
    this.lastGood = new LastGood(format, dataFolder);
    const kept = this.lastGood.read();
    this.running = kept ?? this.format.read(readText(file), file);
    this.state = { file: resolve(file), loadedAt: kept?.keptAt ?? null, problems: [], isRefused: false };
    this.take();
  }

  get site(): Site {
    return this.running.site;
  }

  /** Call once the station has taken the data folder. Returns what stops it. */
  async watch(listener: SiteListener, log: Logger): Promise<() => void> {
    const settle = (): Promise<void> => {
      listener.judged(this.state);
      return this.lastGood
        .keep(this.running.text)
        .catch((error: unknown) => log.error({ err: error }, 'Could not keep a copy of the site file'));
    };
    const reload = (): void => {
      this.read = this.stamp();
      this.take();
      if (this.state.isRefused) listener.refused();
      else listener.loaded(this.site);
      void settle();
    };
    const timer = setInterval(() => {
      const before = this.seen;
      this.seen = this.stamp();
      if (this.seen === before && this.seen !== this.read) reload();
    }, LOOK_MS);
    process.on('SIGHUP', reload);
    await settle();
    return () => {
      clearInterval(timer);
      process.off('SIGHUP', reload);
    };
  }

  /** A flaw that the running file has too is no reason to refuse other changes. A new one is. */
  private take(): void {
    try {
      const reading = this.format.read(readText(this.file), this.file);
      const isKnown = (flaw: { message: string }): boolean =>
        this.running.flaws.some(({ message }) => message === flaw.message);
      if (!reading.flaws.every(isKnown)) throw usageErrorOf(reading.flaws);
      this.running = reading;
      const problems = reading.flaws.map(({ line }) => line);
      Object.assign(this.state, { loadedAt: new Date().toISOString(), problems, isRefused: false });
    } catch (error) {
      const problems = (error instanceof UsageError ? error.message : String(error)).split('\n');
      Object.assign(this.state, { problems, isRefused: true });
    }
  }

  private stamp(): string {
    try {
      const { ino, size, mtimeMs, ctimeMs } = statSync(this.file);
      return [ino, size, mtimeMs, ctimeMs].join();
    } catch {
      return 'unreadable';
    }
  }
}
