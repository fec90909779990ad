import { setFlagsFromString } from 'node:v8';
import { OneConnection } from './adapter';
import { PrismaClient } from './generated/client';

/** Every query of this client blocks its thread. A running station uses `connectInWorker`. */
export function connect(file: string): PrismaClient {
  // Prisma compiles its queries in WebAssembly. Optimising that takes V8 80 MB that it never gives back, for our few queries.
  setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');
  return new PrismaClient({
    adapter: new OneConnection(file),
    transactionOptions: { maxWait: 60_000, timeout: 60_000 },
  });
}
