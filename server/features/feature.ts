// What a feature gets, and what it offers. A feature is a folder here whose index.ts defines it, and a line in
// app/features.ts. Other code imports only that index.ts.

import type { Logger } from 'pino';
import type { z } from 'zod';
import type { Topic } from '@/lib/api/socket';
import type { Journal } from '../journal/journal';
import type { RecordStore, RecordType } from '../journal/record-store';
import type { LinkMonitor } from '../monitor/monitor';
import type { Site, SiteSection } from '../site/schema';
import type { Station } from '../station/api';
import type { Database } from '../storage/database';
import type { PointLists } from '../web/point-lists';
import type { Route } from '../web/route';

/** Whatever throws in a listener, a hook or a timer that was set up through this raises the feature's own fault. */
export interface FeatureContext {
  station: Station;
  log: Logger;
  /** Open each type once. */
  openRecords<T>(type: RecordType<T>): RecordStore<T>;
  /** Prisma, in a thread of its own. */
  database: Database;
  journal: Pick<Journal, 'add' | 'note' | 'isStoring' | 'waiting' | 'onWritten'>;
  /** Each panel's points as JSON, to hand to a worker. */
  pointLists: Pick<PointLists, 'of'>;
  consoles: {
    /** Tells the consoles that what they have fetched of this topic, or of one item of it, is out of date. */
    stale(topic: Topic, item?: string): void;
    /** How many a person is signed in to. */
    watchers(): number;
  };
  /** By link. */
  monitors: ReadonlyMap<string, LinkMonitor>;
  dataFolder: string;
  /** Repeats `work` until the station stops. */
  every(ms: number, work: () => unknown): void;
  /** The `api` of a feature that is listed earlier. Undefined if that one could not be created. */
  use<Api>(feature: { name: string; create(context: never): { api?: Api } }): Api | undefined;
}

/** The host calls these in their order here. `configure` is called again with each new site file. */
export interface RunningFeature<Settings = unknown, Api = unknown> {
  routes?: Route[];
  /** What other features may use of it. */
  api?: Api;
  /** Reads what the routes need. The panels are not known yet, and the links wait for it, though not for long. */
  load?(): Promise<void>;
  configure?(site: Site & Settings): void;
  /** The panels are known now. */
  start?(): unknown;
  stop?(): unknown;
}

export interface Feature<Keys extends z.ZodRawShape = z.ZodRawShape, Api = unknown> {
  /** For the log, and the slot of its fault. */
  name: string;
  /** Its keys at the top of the site file. */
  settings?: SiteSection<Keys>;
  create(context: FeatureContext): RunningFeature<z.output<z.ZodObject<Keys>>, Api>;
}

export function defineFeature<Keys extends z.ZodRawShape, Api = undefined>(
  feature: Feature<Keys, Api>,
): Feature<Keys, Api> {
  return feature;
}
