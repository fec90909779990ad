import { statfs } from 'node:fs/promises';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';

const LOOK_MS = 10_000;
/** Years of a usual history, and room for a day's archive file. The warning ends a little above it. */
const LOW_MB = 500;
const ENOUGH_MB = 600;

export async function freeBytes(folder: string): Promise<number | undefined> {
  const disk = await statfs(folder).catch(() => undefined);
  return disk && disk.bavail * disk.bsize;
}

/** Tells of low space while there is still time to make some, and with null of enough. Returns what stops it. */
export function watchDisk(folder: string, tell: (warning: Text | null) => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  let isStopped = false;
  // One look at a time: on a disk that hangs, each would hold one of the threads that serial ports need.
  async function look(): Promise<void> {
    const mb = ((await freeBytes(folder)) ?? NaN) / 2 ** 20;
    if (isStopped) return;
    if (mb < LOW_MB) tell(text('history.disk-low', { mb: LOW_MB }));
    else if (mb >= ENOUGH_MB) tell(null);
    timer = setTimeout(() => void look(), LOOK_MS);
  }
  void look();
  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}
