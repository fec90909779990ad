import { randomBytes } from 'node:crypto';
import type { Logger } from 'pino';
import type { Database } from '../storage/database';
import { settled, type Mode } from '../storage/settings';
import { Attempts } from './attempts';
import { FirstRun } from './first-run';
import { Guard } from './guard';
import { createSessions, type Sessions } from './sessions';
import { Tokens } from './tokens';
import { Users } from './users';

export interface Auth {
  /** Signs the cookies. */
  secret: string;
  guard: Guard;
  sessions: Sessions;
  users: Users;
  tokens: Tokens;
  attempts: Attempts;
  firstRun: FirstRun;
}

export async function createAuth(
  database: Database,
  mode: Mode,
  consoleOrigin: () => string | undefined,
  log: Logger,
): Promise<Auth> {
  const secret = await settled(database, 'cookieSecret', randomBytes(32).toString('base64url'));
  const sessions = createSessions(database, secret, mode, log);
  const users = new Users(database);
  const tokens = new Tokens(database);
  const guard = new Guard(sessions, tokens, consoleOrigin, log);
  return { secret, guard, sessions, users, tokens, attempts: new Attempts(), firstRun: await FirstRun.check(users) };
}
