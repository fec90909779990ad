// Preloaded into the station: on SIGUSR2 it collects the garbage, and writes what the main thread holds.

import { readdirSync, renameSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { isMainThread } from 'node:worker_threads';

const file = process.env.SOAK_GAUGE;
if (isMainThread && file) {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  process.on('SIGUSR2', () => {
    collect();
    const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
    const figures = {
      heap: (heapUsed + arrayBuffers) / 2 ** 20,
      resident: rss / 2 ** 20,
      descriptors: readdirSync('/proc/self/fd').length,
      timers: process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length,
    };
    writeFileSync(`${file}~`, JSON.stringify(figures));
    renameSync(`${file}~`, file);
  });
}
