import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../kit/product';

/** In the order of machine.c's struct. */
const WELL = { writeError: 0, syncSeconds: 0, isLow: 0, clockSeconds: 0 };

/** The disk and the clock as one station sees them. It needs Linux with glibc, and a C compiler. */
export class Machine {
  readonly env: Record<string, string>;
  private readonly switches: string;

  constructor(folder: string) {
    const library = join(folder, 'machine.so');
    execFileSync('cc', [
      '-shared',
      '-fPIC',
      '-Wall',
      '-Werror',
      '-o',
      library,
      `${ROOT}scripts/soak/kit/machine.c`,
      '-ldl',
    ]);
    this.switches = join(folder, 'switches');
    writeFileSync(this.switches, new Int32Array(Object.values(WELL)));
    this.env = { LD_PRELOAD: library, SOAK_SWITCHES: this.switches };
  }

  /** Whatever is left out is well. */
  set(state: Partial<typeof WELL> = {}): void {
    writeFileSync(this.switches, new Int32Array(Object.values({ ...WELL, ...state })), { flag: 'r+' });
  }
}
