// Notifies people of what nobody has acknowledged, by the site file's rules: timers → queues → channels.

import { randomUUID } from 'node:crypto';
import { setImmediate as yieldToDrivers } from 'node:timers/promises';
import type { ChannelState, TestOutcome } from '@/lib/api/notifications';
import { problemFields } from '@/lib/api/problem';
import { english, text } from '@/lib/words/text';
import { stationEntry } from '../../journal/station-entry';
import { Refusal } from '../../refusal';
import type { FeatureContext } from '../feature';
import { ONLY_DESTINATION } from './channels/channel';
import { OpenChannels, sendToFit } from './channels/open-channels';
import { messageOf } from './message';
import { OpenAlarms } from './open-alarms';
import type { Pace } from './pace';
import { Pauses } from './pauses';
import { failureEntry, NOT_IN_SITE_FILE, Queues, whom, type Send } from './queue';
import { QUEUES, TAKINGS, TIMERS } from './records';
import type { NotificationSettings } from './settings';
import { EscalationTimers } from './timers';

export class Escalation {
  private readonly timers: EscalationTimers;
  private readonly queues: Queues;
  private readonly channels: OpenChannels;
  private readonly journal: FeatureContext['journal'];
  /** Undefined before the first site file, and after `stop`. */
  private settings: NotificationSettings | undefined;
  private isWorking = false;

  constructor(context: FeatureContext, pace: Pace) {
    const { station, journal } = context;
    const alarms = new OpenAlarms(station);
    const pauses = new Pauses(station, alarms, context.openRecords(TAKINGS));
    this.journal = journal;
    this.channels = new OpenChannels(pace);
    this.timers = new EscalationTimers(station, alarms, context.openRecords(TIMERS), pauses);
    this.queues = new Queues(station, alarms, context.openRecords(QUEUES), this.timers, this.send, pace);
  }

  configure(settings: NotificationSettings): void {
    const { channels = [], rules = [] } = settings.escalation ?? {};
    this.settings = settings;
    this.timers.setRules(rules);
    for (const opened of this.channels.follow(channels)) this.queues.release(opened);
    this.queues.keepOnly(({ channel, to }) => this.destinationsOf(channel).includes(to));
  }

  /** What is still in a queue stays on disk for the next run. */
  stop(): void {
    this.settings = undefined;
    this.channels.follow([]);
  }

  /** A flood is queued in parts, with the drivers' turn in between, and then leaves as one message. */
  async work(): Promise<void> {
    if (this.isWorking) return;
    this.isWorking = true;
    try {
      for (let parts = this.timers.partsToReview(); this.settings; await yieldToDrivers()) {
        for (const due of this.timers.takeDue()) this.queues.add(due);
        if (--parts <= 0) return this.queues.work();
      }
    } finally {
      this.isWorking = false;
    }
  }

  states(): ChannelState[] {
    return this.channels.all().map(({ id, kind, label, channel }) => {
      const { waiting, troubles } = this.queues.stateOf(id);
      const failing = troubles.find(({ isFailing }) => isFailing);
      const standing = channel.problem();
      const unreached = standing ? [] : troubles.filter(({ to }) => to !== ONLY_DESTINATION);
      return {
        ...{ id, waiting, kind, kindCode: label },
        to: this.destinationsOf(id).filter((to) => to !== ONLY_DESTINATION),
        ...problemFields(standing ?? (failing ?? troubles[0])?.problem),
        unreached: unreached.map((each) => ({ ...each, problem: english(each.problem), problemCode: each.problem })),
        isFailing: standing !== undefined || failing !== undefined,
      };
    });
  }

  /** Sends once, past the queues, to all whom the rules name on this channel. */
  async test(channel: string, user: string): Promise<TestOutcome['results']> {
    if (!this.channels.get(channel)) throw new Refusal(404, 'no-such-channel', text('notifications.no-such-channel'));
    const destinations = this.destinationsOf(channel).map((to) => ({ channel, to }));
    if (destinations.length === 0) throw new Refusal(409, 'nobody', text('notifications.nobody-named'));
    return Promise.all(
      destinations.map(async (destination) => {
        const digest = { id: randomUUID(), events: [], count: 0 };
        const failure = await this.send(destination, () => digest, 'test');
        await this.journal.add(
          failure
            ? failureEntry(destination, failure.problem, { user })
            : stationEntry('notified', text('notifications.test-sent', { whom: whom(destination) }), { user }),
        );
        return { to: destination.to, ...problemFields(failure?.problem) };
      }),
    );
  }

  private destinationsOf(id: string): string[] {
    const steps = (this.settings?.escalation?.rules ?? []).flatMap((rule) => rule.steps);
    const named = new Set(steps.flatMap((step) => (step.channel === id ? (step.to ?? []) : [])));
    return this.channels.get(id)?.channel.destinations([...named]) ?? [];
  }

  private readonly send: Send = async ({ channel: id, to }, digest, urgency) => {
    const open = this.channels.get(id);
    if (!open || !this.settings) return { problem: NOT_IN_SITE_FILE };
    const settings = { ...this.settings, language: open.language };
    return sendToFit(open.channel, to, (length) => messageOf(digest(), settings, length), urgency);
  };
}
