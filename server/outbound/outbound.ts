// All that reaches beyond the console. It reads the station, and the most that it does to it is raise a fault of its own.

import type { Logger } from 'pino';
import type { ChannelState, OutboundState } from '@/lib/api/outbound';
import { STATION_ID, unheard } from '@/lib/model/panel';
import type { Journal } from '../journal/journal';
import type { Shelves } from '../journal/shelf';
import { digestOf } from '../site/digest';
import type { Station } from '../station/station';
import { DeadMan } from './dead-man';
import { Escalation } from './escalation';
import { Mqtt, rootOf } from './mqtt';
import { FormerTopics } from './mqtt-former';
import { PACE } from './pace';
import type { OutboundSettings } from './settings';

/** A fault names this many addresses. */
const NAMED = 5;
const SECRETS_MS = 60_000;
const CHANNEL_FAULT = 'notification-fault';
const UNWATCHED = 'nobody-watching';

export interface OutboundParts {
  station: Station;
  journal: Pick<Journal, 'add' | 'note' | 'isStoring'>;
  shelves: Shelves;
  log: Logger;
  /** How many consoles a person is signed in to. */
  watchers(): number;
}

export class Outbound {
  readonly escalation: Escalation;
  private readonly deadMan: DeadMan;
  private readonly formerTopics: FormerTopics;
  private mqtt: { connection: Mqtt; settings: string } | undefined;
  private settings: OutboundSettings | undefined;
  private timers: NodeJS.Timeout[] = [];
  private watchedAt = performance.now();

  constructor(
    private readonly parts: OutboundParts,
    private readonly pace = PACE,
  ) {
    this.escalation = new Escalation(parts.station, parts.journal, parts.shelves, pace);
    this.deadMan = new DeadMan(parts.journal, pace.answerMs);
    this.formerTopics = new FormerTopics(parts.station, parts.shelves.open('topics'), pace);
    parts.station.subscribe((change) => this.mqtt?.connection.follow(change));
  }

  /** At the start, and with each new site file. */
  configure(settings: OutboundSettings): void {
    const { mqtt, site } = (this.settings = settings);
    this.escalation.configure(settings);
    if (this.mqtt?.settings !== digestOf([mqtt, site])) {
      const { formerTopics } = this;
      formerTopics.moveTo(mqtt && { settings: mqtt, root: rootOf(mqtt, site) }, this.mqtt?.connection);
      const connection =
        mqtt && new Mqtt(mqtt, site, this.parts.station, this.pace.answerMs, (since) => formerTopics.use(since));
      this.mqtt = connection && { connection, settings: digestOf([mqtt, site]) };
    }
    if (this.timers.length > 0) return;
    this.timers = [
      setInterval(() => this.work(), this.pace.lookMs),
      setInterval(() => void this.escalation.checkSecrets(), SECRETS_MS),
    ];
  }

  state(): OutboundState {
    const broker = this.mqtt?.connection;
    return {
      channels: this.escalation.states(),
      mqtt: broker ? { topic: broker.root, problem: broker.trouble?.problem ?? null } : null,
      deadMan: this.settings?.deadMan ? { isHealthy: this.isHealthy(), problem: this.deadMan.problem ?? null } : null,
    };
  }

  /** What is under way stays in the outbox, and is sent again after the start. */
  async close(): Promise<void> {
    this.timers.forEach(clearInterval);
    await this.mqtt?.connection.close();
  }

  private work(): void {
    try {
      this.showFaults();
      this.escalation.work();
      this.mqtt?.connection.work();
      this.formerTopics.work(this.mqtt?.connection.trouble === undefined);
      if (this.settings?.deadMan) void this.deadMan.work(this.settings.deadMan, this.isHealthy());
    } catch (error) {
      this.parts.log.error({ err: error }, 'Notifying failed');
    }
  }

  private showFaults(): void {
    const { station } = this.parts;
    const failing = this.escalation.states().filter(({ isFailing }) => isFailing);
    const faults = new Map(failing.map((channel) => [`channel ${channel.id}`, faultOf(channel)]));
    const away = this.mqtt?.connection.trouble;
    if (away && performance.now() - away.since >= this.pace.faultMs)
      faults.set('broker', `MQTT broker: ${away.problem}`);
    for (const { slot } of station.image.standing({
      panel: STATION_ID,
      where: ({ state }) => state === CHANNEL_FAULT,
    })) {
      // After a restart, a fault stands until its channel has shown that it works.
      const isUntried =
        slot === 'broker'
          ? away
          : this.escalation.states().some(({ id, waiting }) => slot === `channel ${id}` && waiting > 0);
      if (!faults.has(slot) && !isUntried) station.setOwnFault(CHANNEL_FAULT, null, { slot });
    }
    for (const [slot, detail] of faults) station.setOwnFault(CHANNEL_FAULT, detail, { slot });

    const limit = this.settings?.nobodyWatching?.afterSeconds;
    if (limit === undefined || this.parts.watchers() > 0) {
      this.watchedAt = performance.now();
      station.setOwnFault(UNWATCHED, null);
    } else if (performance.now() - this.watchedAt >= limit * 1000) {
      station.setOwnFault(UNWATCHED, 'No console is connected');
    }
  }

  /** It would learn of a fire, record it, and be able to tell someone. */
  private isHealthy(): boolean {
    const { station, journal } = this.parts;
    return (
      journal.isStoring &&
      unheard(station.panels.all(), station.image.all()).length === 0 &&
      !this.escalation.states().some(({ isFailing }) => isFailing)
    );
  }
}

function faultOf({ id, problem, unreached }: ChannelState): string {
  const addresses = unreached.flatMap(({ to, isFailing }) => (isFailing ? to : []));
  if (addresses.length === 0) return `Channel ${id}: ${problem}`;
  const more = addresses.length > NAMED ? ` (+${addresses.length - NAMED})` : '';
  return `Channel ${id}, to ${addresses.slice(0, NAMED).join(', ') + more}: ${problem}`;
}
