import { OneConnection } from './adapter';
import { PrismaClient } from './generated/client';

/** Every query of this client blocks its thread. A running station uses `connectInWorker`. */
export function connect(file: string): PrismaClient {
  return new PrismaClient({
    adapter: new OneConnection(file),
    transactionOptions: { maxWait: 60_000, timeout: 60_000 },
  });
}
