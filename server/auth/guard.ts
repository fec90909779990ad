// The one guard, for every route and the socket.

import type { Logger } from 'pino';
import type { Access } from '@/lib/api/endpoint';
import { hasRole, type Identity } from '@/lib/model/role';
import { term, text } from '@/lib/words/text';
import { Refusal } from '../refusal';
import { checkOrigin, type Addressing } from './origin';
import type { Sessions } from './sessions';
import { hash, type Tokens } from './tokens';

/** After this long without the database's answer, the last answer stands. */
const LOOKUP_MS = 1500;
const REMEMBERED = 5000;

export interface Credentials extends Addressing {
  cookie: string | undefined;
  token: string | undefined;
}

export class Guard {
  /** Stands in for the database, so that a failing disk does not lock the operators out. */
  private readonly lastKnown = new Map<string, Identity>();
  /** The lookups under way. A console that reconnects sends many requests at once, and they share one. */
  private readonly lookups = new Map<string, Promise<Identity | null>>();
  private readonly listeners: (() => void)[] = [];
  private changes = 0;

  constructor(
    private readonly sessions: Sessions,
    private readonly tokens: Tokens,
    private readonly consoleOrigin: () => string | undefined,
    private readonly log: Logger,
  ) {}

  /** Returns who is asking, or throws a Refusal. */
  async admit(credentials: Credentials, access: Access): Promise<Identity | null> {
    checkOrigin(credentials, this.consoleOrigin());
    if (access === 'public') return null;
    const identity = await this.identify(credentials);
    if (!identity) throw new Refusal(401, 'no-identity', text('account.no-identity'));
    if (!hasRole(identity.role, access))
      throw new Refusal(403, 'role-too-low', text('station.role-too-low', { role: term('role', access) }));
    return identity;
  }

  async identify({ token, cookie }: Credentials): Promise<Identity | null> {
    if (!token && !cookie) return null;
    const key = hash(token ? `token ${token}` : `cookie ${cookie}`);
    const ask = (): Promise<Identity | null> =>
      token ? this.tokens.identify(token) : this.sessions.identify(cookie ?? '');
    const lookup = this.lookups.get(key) ?? this.lookUp(key, ask).finally(() => this.lookups.delete(key));
    this.lookups.set(key, lookup);
    const known = this.lastKnown.get(key);
    let timer: NodeJS.Timeout | undefined;
    const standIn = new Promise<Identity>((resolve) => (timer = known && setTimeout(resolve, LOOKUP_MS, known)));
    try {
      return await Promise.race([lookup, standIn]);
    } catch (error) {
      this.log.warn({ err: error }, 'Could not look up an identity');
      if (known) return known;
      throw new Refusal(503, 'storage', text('account.cannot-check'));
    } finally {
      clearTimeout(timer);
    }
  }

  /** Call when a session, a user or a token has been taken away or changed. */
  rightsChanged(id: string): void {
    this.changes++;
    for (const [key, identity] of this.lastKnown) if (identity.id === id) this.lastKnown.delete(key);
    for (const listener of this.listeners) listener();
  }

  onRightsChanged(listener: () => void): void {
    this.listeners.push(listener);
  }

  private async lookUp(key: string, ask: () => Promise<Identity | null>): Promise<Identity | null> {
    const { changes } = this;
    const identity = await ask();
    // What was read while rights changed may be from before the change.
    if (changes !== this.changes) return this.lookUp(key, ask);
    this.lastKnown.delete(key);
    if (identity) this.lastKnown.set(key, identity);
    if (this.lastKnown.size > REMEMBERED) this.lastKnown.delete(this.lastKnown.keys().next().value ?? '');
    return identity;
  }
}
