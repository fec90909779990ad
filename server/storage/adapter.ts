import { PrismaLibSql } from '@prisma/adapter-libsql';
import { LOG_PRAGMAS } from './checkpoint';

type Config = Parameters<PrismaLibSql['createClient']>[0];
type Client = ReturnType<PrismaLibSql['createClient']>;

const PRAGMAS = `PRAGMA busy_timeout=5000; PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; ${LOG_PRAGMAS}`;

/** libsql reads the path as a URL. */
export function configFor(file: string): Config {
  return { url: `file:${file.replace(/[%?#]/g, encodeURIComponent)}` };
}

/**
 * Keeps transactions on the one connection (the adapter's mutex already keeps other queries out). The stock adapter
 * opens a connection for each, which resets the pragmas. This leans on internals, so the version is pinned.
 */
export class OneConnection extends PrismaLibSql {
  private client: Client | undefined;

  constructor(file: string) {
    super(configFor(file));
  }

  override createClient(config: Config): Client {
    const client = (this.client = super.createClient(config));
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
    await connection.executeScript(PRAGMAS);
    if (this.client) reconnectWhenLocked(this.client);
    return connection;
  }
}

/**
 * libsql does not reset a statement that has found the database locked. Until that statement is collected, its connection
 * commits nothing: a later write would seem to succeed, and keep every other writer out.
 */
function reconnectWhenLocked(client: Client): void {
  const execute = client.execute.bind(client);
  client.execute = async (statement: unknown) => {
    try {
      return await execute(statement as string);
    } catch (error) {
      if ((error as { code?: string }).code?.startsWith('SQLITE_BUSY')) {
        client.reconnect();
        await client.executeMultiple(PRAGMAS);
      }
      throw error;
    }
  };
}
