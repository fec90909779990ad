// The contract of a notification channel. A kind of channel is a folder here and a line in kinds.ts.
//
// A channel is opened when the site file names it. It is closed when the file drops it or changes its settings, and
// when the station stops. The queue, the retries, the entries and the fault are the same for all kinds.

import type { z } from 'zod';
import type { Text } from '@/lib/model/text';
import type { Message } from '../message';
import type { Pace } from '../pace';

export interface ChannelKind<Settings = unknown> {
  /** What the console calls it. */
  label: Text;
  /** What stands under the kind's key in the site file. */
  settings: z.ZodType<Settings>;
  /** What a rule's step must have as `to`. A kind that takes none gets undefined. */
  recipients: z.ZodType<string[] | undefined>;
  /** Called once for each run. The channels that its result opens may share connections. */
  create(pace: Pace): ChannelOpener<Settings>;
}

export interface ChannelOpener<Settings = unknown> {
  open(settings: Settings): Channel;
}

export interface Channel {
  /** Why it could not send now, as far as it knows without trying. That raises the channel's fault before any fire. */
  problem(): Text | undefined;
  /** Each `to` that `send` takes, given the recipients that the rules name on this channel. */
  destinations(named: string[]): string[];
  /** Call `compose` as late as possible, since it gives the message as things stand. Never rejects. */
  send(to: string, compose: () => Message, urgency: Urgency): Promise<Failure | undefined>;
  /** Frees its timers and ports. Each `send` that is under way must still resolve. */
  close(): void;
}

export interface Destination {
  channel: string;
  /** `ONLY_DESTINATION` on a channel that has one address of its own. */
  to: string;
}

export const ONLY_DESTINATION = '';

/** `alarm` is a further attempt at one that still waits for a person. */
export type Urgency = 'test' | 'new-alarm' | 'alarm' | 'routine';

export function isUrgent(urgency: Urgency): boolean {
  return urgency === 'new-alarm' || urgency === 'alarm';
}

export interface Failure {
  /** It holds no secret. */
  problem: Text;
  /** The server objects to this message, so it may take a shorter one, or another. */
  isRefused?: boolean;
  /** The server asks to be left alone for this long. */
  waitMs?: number;
}
