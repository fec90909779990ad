// The site file's part on who is told of what.

import { z } from 'zod';
import { CATEGORIES } from '@/lib/model/category';
import { LANGUAGES } from '@/lib/model/language';
import { id, refuse, wholeNumber } from '../../protocols/settings';
import type { Site } from '../../site/schema';
import { trust } from '../../site/servers';
import { CHANNEL_KINDS, kindsOf } from './channels/kinds';
import { secretAddress } from './http';

const LIMIT = 50;

const kindKeys = Object.fromEntries(
  Object.entries(CHANNEL_KINDS).map(([key, kind]) => [key, kind.settings.optional()]),
);
const channel = z
  .strictObject({ id, language: z.enum(LANGUAGES).default('en'), ...kindKeys })
  .refine((given) => kindsOf(given).length === 1, `Give a channel either ${Object.keys(CHANNEL_KINDS).join(' or ')}.`);
export type ChannelSettings = z.infer<typeof channel> & Record<string, unknown>;

const step = z.strictObject({
  afterSeconds: wholeNumber(0, 604_800, 120).describe('How long the event has been unacknowledged'),
  channel: id,
  to: z
    .array(z.string('Write one address, as a text.'), 'Write a list, such as [ann@example.org].')
    .min(1)
    .max(LIMIT)
    .optional(),
});

const rule = z.strictObject({
  categories: z.array(z.enum(CATEGORIES)).min(1),
  panels: z.array(id).min(1).optional().describe("Panels or links. Without it: all, and Watchroom's own faults."),
  steps: z.array(step).min(1).max(10),
});
export type Rule = z.infer<typeof rule>;

export const notificationKeys = {
  escalation: z
    .strictObject({ channels: z.array(channel).max(LIMIT), rules: z.array(rule).max(LIMIT).default([]) })
    .optional(),
  nobodyWatching: z
    .strictObject({ afterSeconds: wholeNumber(1, 604_800, 600) })
    .optional()
    .describe('Raises a fault when no console has been connected for this long'),
  deadMan: z
    .strictObject({ url: secretAddress, ...trust, everySeconds: wholeNumber(1, 86_400, 60).default(60) })
    .optional()
    .describe('Asks for this address while the station is healthy'),
};
export type NotificationSettings = z.infer<z.ZodObject<typeof notificationKeys>> & Site;

/** Refuses a rule that could never reach anyone. */
export function checkEscalation({ url, escalation, links }: NotificationSettings, context: z.RefinementCtx): void {
  if (!escalation) return;
  const { channels, rules } = escalation;
  const say = (path: (string | number)[], message: string): void => refuse(context, ['escalation', ...path], message);
  if (!url) say([], 'Add url at the top of the file: the address of the console, which each message links to.');
  channels.forEach(({ id }, n) => {
    if (channels.findIndex((other) => other.id === id) < n) say(['channels', n, 'id'], `${id} is taken.`);
  });
  const ids = links.flatMap((link) => [link, ...link.panels]).map(({ id }) => id);
  rules.forEach(({ panels = [], steps }, r) => {
    panels.forEach(
      (panel, n) => ids.includes(panel) || say(['rules', r, 'panels', n], `There is no panel or link ${panel}.`),
    );
    steps.forEach(({ channel: wanted, to }, s) => {
      const found = channels.find(({ id }) => id === wanted);
      const path = ['rules', r, 'steps', s];
      if (!found) say([...path, 'channel'], `There is no channel ${wanted}. Add it under channels.`);
      for (const [, { recipients }] of found ? kindsOf(found) : []) {
        for (const issue of recipients.safeParse(to).error?.issues ?? [])
          say(to ? [...path, 'to', ...issue.path.map(Number)] : path, issue.message);
      }
    });
  });
}
