// Keeps a broker up with the station. It takes nothing from the broker but the names of its own retained topics.

import type { IClientOptions, MqttClient } from 'mqtt';
import { folded } from '@/lib/model/find';
import type { Change } from '@/lib/model/live';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import { digestOf } from '../../digest';
import type { Station } from '../../station/api';
import type { EventCounts } from '../summary';
import { MqttSession } from './session';
import { CONNECTION_CLOSED, NO_ANSWER, readSmall, Secrets } from '../secrets';
import type { MqttSettings } from './settings';

const KEEP_ALIVE_S = 15;
const LAST_RETRY_MS = 10_000;
const GOODBYE_MS = 1000;

export function rootOf({ topic }: MqttSettings, site: string): string {
  return topic ?? `watchroom/${folded(site).replaceAll(' ', '-') || 'site'}`;
}

/** For a client of one connection: one that reconnects would send old messages again. */
export async function optionsOf(
  { ca, user, password }: MqttSettings,
  secrets: Secrets,
  answerMs: number,
): Promise<IClientOptions> {
  return {
    ...{ ca: ca && (await readSmall(ca)), username: user, password: password && (await secrets.read(password)) },
    ...{ clean: true, reconnectPeriod: 0, keepalive: KEEP_ALIVE_S, connectTimeout: answerMs },
  };
}

export class MqttConnection {
  readonly root: string;
  /** Why there is no connection, and since when by `performance.now()`. */
  trouble: { problem: Text; since: number } | undefined = {
    problem: text('mqtt.not-connected'),
    since: performance.now(),
  };
  /** The retained topics that we have filled, under `root`. */
  readonly filled = new Set<string>();
  private client: MqttClient | undefined;
  private session: MqttSession | undefined;
  private retry: NodeJS.Timeout | undefined;
  private failures = 0;
  private isClosed = false;

  constructor(
    private readonly settings: MqttSettings,
    private readonly site: string,
    private readonly station: Station,
    private readonly counts: EventCounts,
    private readonly answerMs: number,
    /** Called before anything is published, with what `status` will have for `since`. */
    private readonly connected: (since: string) => void,
  ) {
    this.root = rootOf(settings, site);
    void this.connect();
  }

  follow(change: Change): void {
    this.session?.follow(change);
  }

  /** A broker that keeps the connection alive and confirms nothing is as good as gone. */
  work(): void {
    if (this.session && this.session.silentMs > this.answerMs) this.lose(this.client, NO_ANSWER);
  }

  /** Without the goodbye packet, the broker publishes the last will. */
  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.retry);
    this.session?.close();
    const { client } = this;
    this.client = this.session = undefined;
    if (!client) return;
    await new Promise((closed) => {
      client.stream.once('close', closed).end();
      setTimeout(closed, GOODBYE_MS).unref();
    });
    client.end(true);
  }

  private async connect(): Promise<void> {
    const secrets = new Secrets();
    try {
      const options = await optionsOf(this.settings, secrets, this.answerMs);
      const { connect } = await import('./library');
      if (this.isClosed) return;
      const payload = JSON.stringify({ online: false, site: this.site });
      const client = connect(this.settings.url, {
        ...options,
        clientId: `wr${digestOf(this.root)}`,
        will: { topic: `${this.root}/status`, payload, qos: 1, retain: true },
      });
      this.client = client;
      const fail = (error: unknown): void => this.lose(client, secrets.causeOf(error));
      client.on('error', fail).on('close', () => this.lose(client, CONNECTION_CLOSED));
      client.on('connect', () => {
        if (this.client !== client) return;
        this.trouble = undefined;
        this.failures = 0;
        this.session = new MqttSession(client, this.root, this.site, this.station, this.counts, this.filled, fail);
        this.connected(this.session.since);
      });
    } catch (error) {
      this.lose(undefined, secrets.causeOf(error));
    }
  }

  private lose(client: MqttClient | undefined, problem: Text): void {
    if (client !== this.client || this.isClosed) return;
    this.session?.close();
    this.client = this.session = undefined;
    client?.end(true);
    this.trouble = { problem, since: this.trouble?.since ?? performance.now() };
    // Spread out, so that a thousand stations do not all return to a broker at once.
    const ms = Math.min(LAST_RETRY_MS, 500 * 2 ** this.failures++) * (0.5 + Math.random() / 2);
    this.retry = setTimeout(() => void this.connect(), ms);
  }
}
