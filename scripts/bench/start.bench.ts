// From starting the process until it serves, with one full panel.

import { setTimeout as pause } from 'node:timers/promises';
import type { Bench } from './kit/bench';
import { print } from './kit/figures';

export default async function start(bench: Bench): Promise<void> {
  for (const size of bench.sizes) {
    const times: number[] = [];
    for (let round = 0; round < 5; round++) {
      const station = await bench.serve(size);
      times.push(station.startMs);
      if (round === 0) {
        await pause(30_000);
        print(`${size} entries: memory after 30 s idle`, `${station.megabytes()} MB`);
      }
      await station.stop();
    }
    print(`${size} entries: start`, times);
  }
}
