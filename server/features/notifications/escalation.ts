// Tells people of what nobody has acknowledged, by the site file's rules.

import { randomUUID } from 'node:crypto';
import type { ChannelState, TestOutcome } from '@/lib/api/outbound';
import { stationEntry } from '../../journal/station-entry';
import { Refusal } from '../../refusal';
import { digestOf } from '../../digest';
import type { FeatureContext } from '../feature';
import { Chains, CHAINS } from './timers';
import { Channels, missingFor } from './channels/open-channels';
import { NOT_IN_SITE_FILE, type Destination } from './channels/channel';
import { messageOf } from './message';
import { failureEntry, Outbox, OUTBOX, whom, type Send } from './queue';
import type { Pace } from './pace';
import { Pauses, TAKINGS } from './pauses';
import type { ChannelSettings, NotificationSettings } from './settings';

export class Escalation {
  private readonly chains: Chains;
  private readonly outbox: Outbox;
  private readonly carriers: Channels;
  private settings: NotificationSettings | undefined;
  /** By channel: a secret or a file that it cannot read. */
  private readonly missing = new Map<string, string | undefined>();
  private readonly journal: FeatureContext['journal'];

  constructor({ station, journal, openRecords }: FeatureContext, pace: Pace) {
    this.journal = journal;
    this.carriers = new Channels(pace);
    this.chains = new Chains(station, openRecords(CHAINS), new Pauses(station, openRecords(TAKINGS)));
    this.outbox = new Outbox(station, openRecords(OUTBOX), this.chains, this.send, pace);
  }

  configure(settings: NotificationSettings): void {
    const before = new Set(this.channels.map(digestOf));
    this.settings = settings;
    for (const channel of this.channels) if (!before.has(digestOf(channel))) this.outbox.release(channel.id);
    this.carriers.keepOnly(this.channels);
    this.outbox.keepOnly(({ channel, to }) => this.destinationsOf(channel).some((each) => each.to === to));
    void this.checkSecrets();
  }

  async checkSecrets(): Promise<void> {
    for (const channel of this.channels) this.missing.set(channel.id, await missingFor(channel));
  }

  work(): void {
    const rules = this.settings?.escalation?.rules ?? [];
    for (const due of rules.length > 0 ? this.chains.takeDue(rules) : []) this.outbox.add(due);
    this.outbox.work();
  }

  states(): ChannelState[] {
    return this.channels.map(({ id, email }) => {
      const { waiting, troubles } = this.outbox.stateOf(id);
      const failing = troubles.find(({ isFailing }) => isFailing);
      const missing = this.missing.get(id);
      return {
        ...{ id, waiting, kind: email ? 'email' : 'webhook' },
        to: this.destinationsOf(id).flatMap(({ to }) => to || []),
        problem: missing ?? (failing ?? troubles[0])?.problem ?? null,
        unreached: email && missing === undefined ? troubles : [],
        isFailing: missing !== undefined || failing !== undefined,
      };
    });
  }

  /** Once, past the outbox, to all whom the rules name on this channel. */
  async test(channel: string, user: string): Promise<TestOutcome['results']> {
    if (!this.channels.some(({ id }) => id === channel))
      throw new Refusal(404, 'no-such-channel', 'There is no such channel.');
    const destinations = this.destinationsOf(channel);
    if (destinations.length === 0) throw new Refusal(409, 'nobody', 'No rule names anyone on this channel.');
    return Promise.all(
      destinations.map(async (destination) => {
        const digest = { id: randomUUID(), events: [], count: 0 };
        const failure = await this.send(destination, () => digest, 'test');
        await this.journal.add(
          failure
            ? failureEntry(destination, failure.problem, { user })
            : stationEntry('notified', `Sent a test to ${whom(destination)}`, { user }),
        );
        return { to: destination.to, problem: failure?.problem ?? null };
      }),
    );
  }

  private get channels(): ChannelSettings[] {
    return this.settings?.escalation?.channels ?? [];
  }

  private destinationsOf(channel: string): Destination[] {
    if (this.channels.some(({ id, webhook }) => id === channel && webhook)) return [{ channel, to: '' }];
    const steps = (this.settings?.escalation?.rules ?? []).flatMap((rule) => rule.steps);
    const all = steps.flatMap((step) => (step.channel === channel ? (step.to ?? []) : []));
    return [...new Set(all)].map((to) => ({ channel, to }));
  }

  private readonly send: Send = async ({ channel: id, to }, digest, urgency) => {
    const channel = this.channels.find((each) => each.id === id);
    if (!channel || !this.settings) return { problem: NOT_IN_SITE_FILE };
    const around = { ...this.settings, language: channel.language };
    return this.carriers.deliver(channel, to, (length) => messageOf(digest(), around, length), urgency);
  };
}
