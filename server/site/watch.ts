// Follows the site file while the station runs.

import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { SiteFileState } from '@/lib/api/site';
import { Mistake } from '../mistake';
import { loadSite } from './load';
import type { Site } from './schema';

/** A file is read once it has been the same at two looks, because half of one can be valid and lack a link. */
const LOOK_MS = 1000;

export interface SiteListener {
  loaded(site: Site): void;
  refused(problems: string[]): void;
}

/** Looks by `stat`, which also works where editors replace the file, behind symbolic links and on network disks. */
export class SiteFile {
  readonly state: SiteFileState;
  readonly first: Site;
  private read: string;
  private seen: string;

  /** Throws a Mistake if the file is bad. */
  constructor(private readonly file: string) {
    this.read = this.seen = this.stamp();
    this.first = loadSite(file);
    this.state = { file: resolve(file), loadedAt: new Date().toISOString(), problems: [] };
  }

  /** Returns what stops it. */
  watch(listener: SiteListener): () => void {
    const reload = (): void => this.reload(listener);
    const timer = setInterval(() => {
      const before = this.seen;
      this.seen = this.stamp();
      if (this.seen === before && this.seen !== this.read) reload();
    }, LOOK_MS);
    process.on('SIGHUP', reload);
    return () => {
      clearInterval(timer);
      process.off('SIGHUP', reload);
    };
  }

  private reload(listener: SiteListener): void {
    this.read = this.stamp();
    let site: Site;
    try {
      site = loadSite(this.file);
    } catch (error) {
      this.state.problems = (error instanceof Mistake ? error.message : String(error)).split('\n');
      return listener.refused(this.state.problems);
    }
    Object.assign(this.state, { loadedAt: new Date().toISOString(), problems: [] });
    listener.loaded(site);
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
