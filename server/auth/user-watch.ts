// The command line changes users from another process, so the station has to look.

import type { Logger } from 'pino';
import type { Database } from '../storage/database';
import type { Guard } from './guard';

const LOOK_MS = 1000;

/** Tells `guard` of each user whose role or password has changed. Returns what stops it. */
export function watchUsers(database: Database, guard: Guard, log: Logger): () => void {
  let changedAt = new Map<string, number>();
  let isLooking = false;
  async function look(): Promise<void> {
    if (isLooking) return;
    isLooking = true;
    try {
      const users = await database.user.findMany({ select: { id: true, createdAt: true, updatedAt: true } });
      for (const { id, createdAt, updatedAt } of users) {
        if (updatedAt.getTime() !== (changedAt.get(id) ?? createdAt.getTime())) guard.rightsChanged(id);
      }
      changedAt = new Map(users.map(({ id, updatedAt }) => [id, updatedAt.getTime()]));
    } catch (error) {
      log.debug({ err: error }, 'Could not look for changed users');
    } finally {
      isLooking = false;
    }
  }
  void look();
  const timer = setInterval(() => void look(), LOOK_MS);
  return () => clearInterval(timer);
}
