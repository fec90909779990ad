import { PrismaLibSql } from '@prisma/adapter-libsql';
import { LOG_PRAGMAS } from './checkpoint';

type Config = Parameters<PrismaLibSql['createClient']>[0];

/** libsql reads the path as a URL. */
export function configFor(file: string): Config {
  return { url: `file:${file.replace(/[%?#]/g, encodeURIComponent)}` };
}

/**
 * Keeps transactions on the one connection (the adapter's mutex already keeps other queries out). The stock adapter
 * opens a connection for each, which resets the pragmas. This leans on internals, so the version is pinned.
 */
export class OneConnection extends PrismaLibSql {
  constructor(file: string) {
    super(configFor(file));
  }

  override createClient(config: Config): ReturnType<PrismaLibSql['createClient']> {
    const client = super.createClient(config);
    client.transaction = (async () => {
      await client.execute('BEGIN IMMEDIATE');
      return {
        execute: client.execute.bind(client),
        commit: () =>
          client.execute('COMMIT').catch(async (error: unknown) => {
            await client.execute('ROLLBACK').catch(() => undefined);
            throw error;
          }),
        rollback: () => client.execute('ROLLBACK'),
      };
    }) as never;
    return client;
  }

  override async connect(): ReturnType<PrismaLibSql['connect']> {
    const connection = await super.connect();
    await connection.executeScript('PRAGMA busy_timeout=5000; PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL;');
    await connection.executeScript(LOG_PRAGMAS);
    return connection;
  }
}
