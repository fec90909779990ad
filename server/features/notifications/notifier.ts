// Tells people beyond the console. It reads the station, and the most that it does to it is raise a fault of its own.

import type { ChannelState, OutboundState } from '@/lib/api/outbound';
import { STATION_ID, unheard } from '@/lib/model/panel';
import type { FeatureContext } from '../feature';
import { mqtt } from '../mqtt';
import { DeadMan } from './dead-man';
import { Escalation } from './escalation';
import type { Pace } from './pace';
import type { NotificationSettings } from './settings';

/** A fault names this many addresses. */
const NAMED = 5;
const SECRETS_MS = 60_000;
const CHANNEL_FAULT = 'notification-fault';
const CHANNEL_SLOT = 'channel ';
const UNWATCHED = 'nobody-watching';

export class Notifications {
  readonly escalation: Escalation;
  private readonly deadMan: DeadMan;
  private settings: NotificationSettings | undefined;
  private watchedAt = performance.now();

  constructor(
    private readonly context: FeatureContext,
    private readonly pace: Pace,
  ) {
    this.escalation = new Escalation(context, pace);
    this.deadMan = new DeadMan(context.journal, pace.answerMs);
  }

  configure(settings: NotificationSettings): void {
    this.settings = settings;
    this.escalation.configure(settings);
  }

  /** Each has a timer of its own, so that one that throws holds up no other. */
  start(): void {
    const { every } = this.context;
    const { lookMs } = this.pace;
    every(lookMs, () => this.showChannelFaults());
    every(lookMs, () => this.showWhetherWatched());
    every(lookMs, () => this.escalation.work());
    every(lookMs, () => this.settings?.deadMan && this.deadMan.work(this.settings.deadMan, this.isHealthy()));
    every(SECRETS_MS, () => this.escalation.checkSecrets());
  }

  state(): OutboundState {
    return {
      channels: this.escalation.states(),
      mqtt: this.context.use(mqtt)?.state() ?? null,
      deadMan: this.settings?.deadMan ? { isHealthy: this.isHealthy(), problem: this.deadMan.problem ?? null } : null,
    };
  }

  private showChannelFaults(): void {
    const { station } = this.context;
    const channels = new Map(this.escalation.states().map((channel) => [CHANNEL_SLOT + channel.id, channel]));
    for (const { state, slot } of station.image.standing({ panel: STATION_ID })) {
      if (state !== CHANNEL_FAULT || !slot.startsWith(CHANNEL_SLOT)) continue;
      // After a restart, a fault stands until its channel has shown that it works.
      const { isFailing = false, waiting = 0 } = channels.get(slot) ?? {};
      if (!isFailing && waiting === 0) station.setOwnFault(CHANNEL_FAULT, null, { slot });
    }
    for (const [slot, channel] of channels)
      if (channel.isFailing) station.setOwnFault(CHANNEL_FAULT, faultOf(channel), { slot });
  }

  private showWhetherWatched(): void {
    const { station, consoles } = this.context;
    const limit = this.settings?.nobodyWatching?.afterSeconds;
    if (limit === undefined || consoles.watchers() > 0) {
      this.watchedAt = performance.now();
      station.setOwnFault(UNWATCHED, null);
    } else if (performance.now() - this.watchedAt >= limit * 1000) {
      station.setOwnFault(UNWATCHED, 'No console is connected');
    }
  }

  /** It would learn of a fire, record it, and be able to tell someone. */
  private isHealthy(): boolean {
    const { station, journal } = this.context;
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
