// A copy of the site file that last ran, in the data folder, so that a mistake and a power cut leave no site unwatched.

import { statSync } from 'node:fs';
import { open, readFile, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { PARTIAL } from '../storage/names';
import { Turns } from '../turns';
import { UsageError } from '../usage-error';
import type { ReadSite, SiteFormat } from './format';
import { readText } from './read-text';

const COPY_FILE = 'last-good-site.yaml';

export class LastGood {
  private readonly file: string;
  private readonly turns = new Turns();

  constructor(
    private readonly format: SiteFormat,
    dataFolder: string,
  ) {
    this.file = join(dataFolder, COPY_FILE);
  }

  /** Undefined if there is none that can run. */
  read(): (ReadSite & { keptAt: string }) | undefined {
    try {
      return { ...this.format.read(readText(this.file), this.file), keptAt: statSync(this.file).mtime.toISOString() };
    } catch (error) {
      if (error instanceof UsageError) return undefined;
      throw error;
    }
  }

  /** Whole or not at all, and in the order of the calls. */
  keep(text: string): Promise<void> {
    return this.turns.take(() => this.write(text));
  }

  private async write(text: string): Promise<void> {
    if (text === (await readFile(this.file, 'utf8').catch(() => undefined))) return;
    const partial = await open(this.file + PARTIAL, 'w', 0o600);
    try {
      await partial.writeFile(text);
      await partial.sync();
    } finally {
      await partial.close();
    }
    await rename(this.file + PARTIAL, this.file);
  }
}
