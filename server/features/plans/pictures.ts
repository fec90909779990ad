// The plans' pictures, as files in the data folder. A file never changes: a new picture gets a new name.

import { randomUUID } from 'node:crypto';
import { mkdir, open, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import type { Plan } from '@/lib/model/plan';
import { text } from '@/lib/words/text';
import { Refusal } from '../../refusal';
import { PLAN_FOLDER } from '../../storage/names';
import { reasonOf } from '../../storage/reason';

export type StoredPicture = Pick<Plan, 'file' | 'ratio'>;

export class Pictures {
  private readonly folder: string;

  constructor(dataFolder: string) {
    this.folder = join(dataFolder, PLAN_FOLDER);
  }

  /** As a stream, since in a fire every console asks for the same picture of up to 20 MB. */
  async read(file: string): Promise<ReadableStream> {
    return Readable.toWeb((await open(join(this.folder, file))).createReadStream(), {
      strategy: { highWaterMark: 1 },
    }) as ReadableStream;
  }

  /** Refuses what is no usable picture. */
  async add(bytes: Buffer): Promise<StoredPicture> {
    const { type, ratio } = await (await import('./picture')).pictureOf(bytes);
    const file = `${randomUUID()}.${type}`;
    try {
      await mkdir(this.folder, { recursive: true });
      await writeFile(join(this.folder, file), bytes, { flush: true });
      const folder = await open(this.folder);
      await folder.sync().finally(() => folder.close());
    } catch (error) {
      await this.remove(file);
      throw new Refusal(503, 'storage', text('plan.picture-not-stored', { cause: reasonOf(error) }));
    }
    return { file, ratio };
  }

  /** A file that cannot be removed only takes up room. */
  remove(file: string): Promise<void> {
    return rm(join(this.folder, file), { force: true }).catch(() => undefined);
  }
}
