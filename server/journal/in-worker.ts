// The journal's work, as the drivers' thread sees it: functions that a worker carries out.

import { remote, type Remote } from '../storage/remote';
import type { Kinds, Setup } from './worker';

export type { Setup };
export type JournalWorker<Kind extends keyof Kinds> = Remote<Kinds[Kind]>;

export function inWorker<Kind extends keyof Kinds>(kind: Kind, setup: Setup, idleMs?: number): JournalWorker<Kind> {
  return remote<Kinds[Kind]>('journal', { kind, setup }, { idleMs });
}
