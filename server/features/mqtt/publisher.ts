// Follows the site file's broker, and raises a fault while it is away.

import type { NotificationsState } from '@/lib/api/notifications';
import { problemFields } from '@/lib/api/problem';
import { text } from '@/lib/words/text';
import { digestOf } from '../../digest';
import type { Station } from '../../station/api';
import type { FeatureContext } from '../feature';
import { EventCounts } from '../summary';
import { MqttConnection, rootOf } from './connection';
import { FormerTopics, USED_TOPICS } from './former-topics';
import type { MqttPace } from './pace';
import type { MqttSettings } from './settings';

const FAULT = 'notification-fault';
const SLOT = { slot: 'broker' };

export class Publisher {
  private readonly station: Station;
  private readonly formerTopics: FormerTopics;
  private connection: MqttConnection | undefined;
  /** Made when there first is a broker, so that a site without one counts nothing. */
  private counts: EventCounts | undefined;
  private digest: string | undefined;

  constructor(
    context: FeatureContext,
    private readonly pace: MqttPace,
  ) {
    const { station } = context;
    this.station = station;
    this.formerTopics = new FormerTopics(station, context.openRecords(USED_TOPICS), pace);
    station.subscribe((change) => this.connection?.follow(change));
  }

  configure(settings: MqttSettings | undefined, site: string): void {
    const digest = digestOf([settings, site]);
    if (digest === this.digest) return;
    this.digest = digest;
    const { formerTopics, station, pace } = this;
    formerTopics.moveTo(settings && { settings, root: rootOf(settings, site) }, this.connection);
    this.connection = undefined;
    if (!settings) return;
    this.counts ??= new EventCounts(station);
    this.connection = new MqttConnection(settings, site, station, this.counts, pace.answerMs, (since) =>
      formerTopics.use(since),
    );
  }

  /** Null if the site file names no broker. */
  state(): NotificationsState['mqtt'] {
    return this.connection ? { topic: this.connection.root, ...problemFields(this.connection.trouble?.problem) } : null;
  }

  work(): void {
    const away = this.connection?.trouble;
    // After a restart, the fault stands until the broker has answered.
    if (!away) this.station.setOwnFault(FAULT, null, SLOT);
    else if (performance.now() - away.since >= this.pace.faultMs)
      this.station.setOwnFault(FAULT, text('mqtt.broker-fault', { cause: away.problem }), SLOT);
    this.connection?.work();
    this.formerTopics.work(this.connection?.trouble === undefined);
  }

  async close(): Promise<void> {
    await this.connection?.close();
  }
}
