// A broker keeps retained topics for good. So each topic that the station has published under is remembered, and is
// cleared once the site file names another: a fire must not stay behind under a site's old name.

import type { MqttClient } from 'mqtt';
import { z } from 'zod';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import type { RecordStore, RecordType } from '../../journal/record-store';
import { stationEntry } from '../../journal/station-entry';
import { digestOf } from '../../digest';
import type { Station } from '../../station/api';
import { optionsOf, type MqttConnection } from './connection';
import { IN_FLIGHT, topicsOf } from './session';
import type { MqttPace } from './pace';
import { CONNECTION_CLOSED, KnownFailure, NO_ANSWER, Secrets } from '../secrets';
import { mqttSettings, type MqttSettings } from './settings';

/** A broker tells of its retained topics with no end but quiet. */
const QUIET_MS = 1000;
const IN_USE = text('mqtt.topic-in-use');

interface Topic {
  settings: MqttSettings;
  root: string;
}

/** Kept under its `root`. `since` is that of the last `status` that we published there. */
export type UsedTopic = Topic & { since: string };

export const USED_TOPICS: RecordType<UsedTopic> = {
  name: 'topics',
  version: 1,
  schema: z.object({ settings: mqttSettings, root: z.string(), since: z.string() }),
};

export class FormerTopics {
  private current: Topic | undefined;
  /** By root: what a connection of this run has filled, for a broker that does not let us read. */
  private readonly filled = new Map<string, Set<string>>();
  /** By root and `performance.now()`. */
  private readonly triedAt = new Map<string, number>();
  private leaving: Promise<unknown> = Promise.resolve();
  private isClearing = false;

  constructor(
    private readonly station: Station,
    private readonly stored: RecordStore<UsedTopic>,
    private readonly pace: MqttPace,
  ) {}

  /** Closes the connection that we had. Nothing is cleared before that, or its last will would stay. */
  moveTo(current: Topic | undefined, left: MqttConnection | undefined): void {
    this.current = current;
    this.triedAt.clear();
    if (!left) return;
    this.filled.set(left.root, left.filled);
    this.leaving = left.close();
  }

  /** The current topic's connection is up. */
  use(since: string): void {
    if (this.current) void this.stored.set(this.current.root, { ...this.current, since });
  }

  /** On today's broker it waits for the connection, and keeps trying. A broker that has left the site file is tried once. */
  work(isConnected: boolean): void {
    const isDue = ({ root, settings }: UsedTopic): boolean =>
      root !== this.current?.root &&
      (isConnected || settings.url !== this.current?.settings.url) &&
      performance.now() - (this.triedAt.get(root) ?? -Infinity) >= this.pace.faultMs;
    const former = this.isClearing ? undefined : this.stored.values().find(isDue);
    if (former) void this.retire(former);
  }

  private async retire(former: UsedTopic): Promise<void> {
    const { root, settings } = former;
    const today = settings.url === this.current?.settings.url ? this.current.settings : undefined;
    const isFirstTry = !this.triedAt.has(root);
    this.triedAt.set(root, performance.now());
    this.isClearing = true;
    await this.leaving;
    // The old login may be the only one that can reach the old topic, or it may be gone.
    let problem = await this.clear(former, settings);
    if (problem && problem.code !== IN_USE.code && today) problem = await this.clear(former, today);
    this.isClearing = false;
    if (root === this.current?.root) return;

    const isKept = problem !== undefined && problem.code !== IN_USE.code && today !== undefined;
    if (isKept && !isFirstTry) return;
    if (!isKept) this.filled.delete(root);
    const entry = problem
      ? stationEntry('not-notified', text('mqtt.not-cleared', { topic: root, cause: problem }))
      : stationEntry(null, text('mqtt.cleared', { topic: root }));
    void this.stored.set(root, isKept ? former : undefined, entry);
  }

  /** Returns why it failed, if it did. */
  private async clear(former: UsedTopic, login: MqttSettings): Promise<Text | undefined> {
    const secrets = new Secrets();
    let client: MqttClient | undefined;
    let deadline: NodeJS.Timeout | undefined;
    try {
      const options = await optionsOf(login, secrets, this.pace.answerMs);
      const { connect } = await import('./library');
      const opened = (client = connect(login.url, {
        ...options,
        clientId: `wr${digestOf([former.root, former.since])}`,
      }));
      await new Promise((resolve, reject) => {
        deadline = setTimeout(reject, this.pace.answerMs, new KnownFailure(NO_ANSWER));
        opened.on('error', reject).on('close', () => reject(new KnownFailure(CONNECTION_CLOSED)));
        opened.on('connect', () => void this.sweep(opened, former).then(resolve, reject));
      });
      return undefined;
    } catch (error) {
      return secrets.causeOf(error);
    } finally {
      clearTimeout(deadline);
      client?.end(true);
    }
  }

  private async sweep(client: MqttClient, { root, since }: UsedTopic): Promise<void> {
    const retained = await retainedUnder(client, root);
    const status = retained.get('status') ?? '';
    if (status.includes('"online":true') && !status.includes(since)) throw new KnownFailure(IN_USE);
    // The status goes first, so that nobody takes the empty list for an all clear.
    const topics = [
      ...new Set(['status', ...retained.keys(), ...topicsOf(this.station), ...(this.filled.get(root) ?? [])]),
    ];
    while (topics.length > 0 && root !== this.current?.root) {
      const some = topics.splice(0, IN_FLIGHT);
      await Promise.all(some.map((topic) => client.publishAsync(`${root}/${topic}`, '', { qos: 1, retain: true })));
    }
  }
}

/** Payloads by topic. Empty if the broker does not let us read. */
function retainedUnder(client: MqttClient, root: string): Promise<Map<string, string>> {
  const retained = new Map<string, string>();
  return new Promise((resolve) => {
    let quiet: NodeJS.Timeout | undefined;
    client.on('message', (topic, payload, { retain }) => {
      if (payload.length === 0) return;
      retained.set(topic.slice(root.length + 1), payload.toString());
      if (retain) quiet?.refresh();
    });
    const own = ['status', 'events/+', 'panels/+'].map((topic) => `${root}/${topic}`);
    client.subscribe(own, { qos: 0 }, () => (quiet = setTimeout(resolve, QUIET_MS, retained)));
  });
}
