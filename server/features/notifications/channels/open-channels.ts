// Hands one message to its channel's server, and shortens it if the server objects.

import { digestOf } from '../../../digest';
import type { Failure, Urgency } from './channel';
import { MailServer } from './email/mail-server';
import type { Message } from '../message';
import type { Pace } from '../pace';
import { readSmall, Secrets } from '../../secrets';
import type { ChannelSettings, EmailSettings } from '../settings';
import { sendWebhook } from './webhook/post';

/** Characters of text. With a title and a link, they fit a chat's 2,000, a push service's 1,024, and little else. */
const LENGTHS = [Infinity, 1500, 450, 140];

export class Channels {
  private readonly mailServers = new Map<string, MailServer>();

  constructor(private readonly pace: Pace) {}

  keepOnly(channels: ChannelSettings[]): void {
    const used = channels.flatMap(({ email }) => (email ? serverOf(email) : []));
    for (const key of this.mailServers.keys()) if (!used.includes(key)) this.mailServers.delete(key);
  }

  /** `compose` gives the message as things stand, with a text of that length at most. It never throws. */
  async deliver(
    channel: ChannelSettings,
    to: string,
    compose: (length: number) => Message,
    urgency: Urgency,
  ): Promise<Failure | undefined> {
    let failure: Failure | undefined;
    let sent: Message | undefined;
    for (const length of LENGTHS) {
      if (failure && sent && sizeOf(compose(length)) >= sizeOf(sent)) continue;
      failure = await this.send(channel, to, () => (sent = compose(length)), urgency);
      if (!failure?.isRefused) break;
    }
    return failure;
  }

  private async send(
    { email, webhook }: ChannelSettings,
    to: string,
    compose: () => Message,
    urgency: Urgency,
  ): Promise<Failure | undefined> {
    if (!email) return webhook && sendWebhook(webhook, compose, urgency, this.pace);
    const server = this.mailServers.get(serverOf(email)) ?? new MailServer(email, this.pace);
    this.mailServers.set(serverOf(email), server);
    return server.send({ from: email.from, to, compose, urgency });
  }
}

/** A secret or a file that the channel cannot read. That is better known now than at the first fire. */
export async function missingFor({ email, webhook }: ChannelSettings): Promise<string | undefined> {
  const secrets = new Secrets();
  const { url, secret, headers = {}, values = {} } = webhook ?? {};
  try {
    for (const source of [email?.password, url, secret, ...Object.values(headers), ...Object.values(values)]) {
      if (source) await secrets.read(source);
    }
    const { ca } = email ?? webhook ?? {};
    if (ca) await readSmall(ca);
    return undefined;
  } catch (error) {
    return secrets.causeOf(error);
  }
}

/** Channels that differ only in their language or their sender share their connections. */
function serverOf({ from, ...server }: EmailSettings): string {
  return digestOf(server);
}

function sizeOf({ title, text }: Message): number {
  return title.length + text.length;
}
