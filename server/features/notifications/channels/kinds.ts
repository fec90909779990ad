import type { ChannelKind } from './channel';
import { email } from './email';
import { webhook } from './webhook';

/** By the key that a channel has for it in the site file. */
export const CHANNEL_KINDS: Record<string, ChannelKind> = { email, webhook };

/** The kinds whose keys a channel of the site file has. The file's schema allows exactly one. */
export function kindsOf(channel: Record<string, unknown>): [key: string, kind: ChannelKind][] {
  return Object.entries(CHANNEL_KINDS).filter(([key]) => channel[key] !== undefined);
}
