// Tells people beyond the console. It reads the station, and the most that it does to it is raise a fault of its own.

import type { ChannelState, NotificationsState } from '@/lib/api/notifications';
import { problemFields } from '@/lib/api/problem';
import { PANEL_ADDRESS, STATION_ID } from '@/lib/model/panel';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import type { FeatureContext } from '../feature';
import { mqtt } from '../mqtt';
import { unheardPanels } from '../summary';
import { DeadMan } from './dead-man';
import { Escalation } from './escalation';
import type { Pace } from './pace';
import type { NotificationSettings } from './settings';

/** A fault names this many addresses. */
const NAMED = 5;
const CHANNEL_FAULT = 'notification-fault';
const CHANNEL_SLOT = 'channel ';
const UNWATCHED = 'nobody-watching';

export class Notifier {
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
    const repeat = (work: () => unknown): void => this.context.every(this.pace.lookMs, work);
    repeat(() => this.showChannelFaults());
    repeat(() => this.showWhetherWatched());
    repeat(() => this.escalation.work());
    repeat(() => this.settings?.deadMan && this.deadMan.work(this.settings.deadMan, () => this.isHealthy()));
  }

  state(): NotificationsState {
    return {
      channels: this.escalation.states(),
      mqtt: this.context.use(mqtt)?.state() ?? null,
      deadMan: this.settings?.deadMan ? { isHealthy: this.isHealthy(), ...problemFields(this.deadMan.problem) } : null,
    };
  }

  private showChannelFaults(): void {
    const { station } = this.context;
    const channels = new Map(this.escalation.states().map((channel) => [CHANNEL_SLOT + channel.id, channel]));
    for (const { state, slot } of station.image.standing({ panel: STATION_ID, address: PANEL_ADDRESS })) {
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
      station.setOwnFault(UNWATCHED, text('notifications.no-console'));
    }
  }

  /** It would learn of a fire, record it, and be able to tell someone. */
  private isHealthy(): boolean {
    const { station, journal } = this.context;
    return (
      journal.isStoring &&
      unheardPanels(station).length === 0 &&
      !this.escalation.states().some(({ isFailing }) => isFailing)
    );
  }
}

function faultOf({ id, problemCode, unreached }: ChannelState): Text {
  const cause = problemCode ?? '';
  const addresses = unreached.flatMap(({ to, isFailing }) => (isFailing ? to : []));
  if (addresses.length === 0) return text('notifications.channel-fault', { id, cause });
  const more = addresses.length > NAMED ? ` (+${addresses.length - NAMED})` : '';
  return text('notifications.channel-fault-to', { id, to: addresses.slice(0, NAMED).join(', ') + more, cause });
}
