// The commands that read the whole history.

import { rmSync } from 'node:fs';
import type Bench from './kit/bench';
import { print, timed } from '../kit/figures';
import { watchroom } from '../kit/product';

export default async function retention(bench: Bench): Promise<void> {
  for (const size of bench.sizes) {
    const data = await bench.history(size);
    const backup = `${data}-backup`;
    for (const words of [['verify'], ['backup', '--to', backup]]) {
      const ms = await timed(() => watchroom(...words, '--data', data));
      print(`${size} entries: ${words[0]}`, `${Math.round(ms / 1000)} s`);
    }
    rmSync(backup, { recursive: true });
  }
}
