// Tells people of what nobody has acknowledged, by the site file's rules.

import { randomUUID } from 'node:crypto';
import type { ChannelState, TestOutcome } from '@/lib/api/outbound';
import type { Journal } from '../journal/journal';
import type { Shelves } from '../journal/shelf';
import { Refusal } from '../refusal';
import type { Station } from '../station/station';
import { Chains, type Destination } from './chains';
import { deliver, missingFor } from './channels';
import { digestOf, messageOf, type Told } from './message';
import { Outbox, outcomeEntry, type Letter, type Pace } from './outbox';
import type { ChannelSettings, OutboundSettings } from './settings';

const FAILURES_FOR_FAULT = 3;

export class Escalation {
  private readonly chains: Chains;
  private readonly outbox: Outbox;
  private settings: OutboundSettings | undefined;
  /** By channel: a secret or a file that it cannot read. */
  private readonly missing = new Map<string, string | undefined>();

  constructor(
    private readonly station: Station,
    private readonly journal: Pick<Journal, 'add'>,
    shelves: Shelves,
    private readonly pace: Pace & { answerMs: number },
  ) {
    this.chains = new Chains(station, shelves.open('chains'));
    this.outbox = new Outbox(shelves.open('outbox'), (destination, letter) => this.send(destination, letter), pace);
  }

  configure(settings: OutboundSettings): void {
    this.settings = settings;
    this.outbox.keepOnly(({ channel, to }) => this.destinationsOf(channel).some((each) => each.to === to));
    void this.checkSecrets();
  }

  async checkSecrets(): Promise<void> {
    for (const channel of this.channels) this.missing.set(channel.id, await missingFor(channel));
  }

  work(): void {
    const rules = this.settings?.escalation?.rules ?? [];
    for (const { events, ...destination } of rules.length > 0 ? this.chains.takeDue(rules) : []) {
      this.outbox.add(destination, digestOf(events));
    }
    this.outbox.work();
  }

  states(): ChannelState[] {
    return this.channels.map(({ id, email }) => {
      const { waiting, failures, problem } = this.outbox.stateOf(id);
      const missing = this.missing.get(id);
      return {
        ...{ id, waiting, kind: email ? 'email' : 'webhook' },
        to: this.destinationsOf(id).flatMap(({ to }) => to || []),
        problem: missing ?? problem ?? null,
        isFailing: missing !== undefined || failures >= FAILURES_FOR_FAULT,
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
        const problem = await this.send(destination, { ...digestOf([]), id: randomUUID() });
        await this.journal.add(outcomeEntry(destination, problem, undefined, user));
        return { to: destination.to, problem: problem ?? null };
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

  private async send({ channel: id, to }: Destination, letter: Letter): Promise<string | undefined> {
    const channel = this.channels.find((each) => each.id === id);
    if (!channel || !this.settings) return 'It is no longer in the site file';
    const isWaiting = ({ panel, address, category }: Told): boolean =>
      this.station.image.at(panel, address).some((event) => event.category === category && !event.acknowledged);
    const message = messageOf(letter.id, letter, { ...this.settings, language: channel.language }, isWaiting);
    return deliver(channel, to, message, this.pace.answerMs);
  }
}
