// Opens and closes the channels as the site file changes.

import type { Language } from '@/lib/model/language';
import type { Text } from '@/lib/model/text';
import { digestOf } from '../../../digest';
import type { Message } from '../message';
import type { Pace } from '../pace';
import type { ChannelSettings } from '../settings';
import type { Channel, ChannelOpener, Failure, Urgency } from './channel';
import { kindsOf } from './kinds';

/** Characters of text. With a title and a link, they fit a chat's 2,000, a push service's 1,024, and little else. */
const LENGTHS = [Infinity, 1500, 450, 140];

export interface OpenChannel {
  id: string;
  language: Language;
  /** The kind's key in the site file. */
  kind: string;
  label: Text;
  channel: Channel;
  /** Of the settings that it was opened with. */
  digest: string;
}

export class OpenChannels {
  private open = new Map<string, OpenChannel>();
  /** By kind. */
  private readonly openers = new Map<string, ChannelOpener>();

  constructor(private readonly pace: Pace) {}

  get(id: string): OpenChannel | undefined {
    return this.open.get(id);
  }

  /** In the site file's order. */
  all(): OpenChannel[] {
    return [...this.open.values()];
  }

  /** From now on these are the channels. Returns the ids of those that it has opened. */
  follow(wanted: ChannelSettings[]): string[] {
    const digests = new Map(wanted.map(({ language, ...settings }) => [settings.id, digestOf(settings)]));
    // First, since a new channel may need the port of an old one.
    for (const { id, digest, channel } of this.all()) {
      if (digests.get(id) === digest) continue;
      this.open.delete(id);
      channel.close();
    }
    const kept = this.open;
    this.open = new Map();
    for (const settings of wanted) {
      const { id, language } = settings;
      for (const [key, kind] of kindsOf(settings)) {
        const opener = this.openers.get(key) ?? kind.create(this.pace);
        this.openers.set(key, opener);
        const channel = kept.get(id)?.channel ?? opener.open(settings[key]);
        this.open.set(id, { id, language, kind: key, label: kind.label, channel, digest: digests.get(id) ?? '' });
      }
    }
    return wanted.map(({ id }) => id).filter((id) => !kept.has(id));
  }
}

/** Sends a shorter message each time that the server objects. `compose` gives one with a text of that length at most. */
export async function sendToFit(
  channel: Channel,
  to: string,
  compose: (length: number) => Message,
  urgency: Urgency,
): Promise<Failure | undefined> {
  let failure: Failure | undefined;
  let sent: Message | undefined;
  for (const length of LENGTHS) {
    if (failure && sent && sizeOf(compose(length)) >= sizeOf(sent)) continue;
    failure = await channel.send(to, () => (sent = compose(length)), urgency);
    if (!failure?.isRefused) break;
  }
  return failure;
}

function sizeOf({ title, text }: Message): number {
  return title.length + text.length;
}
