// The site file's part on who is told of what.

import { z } from 'zod';
import { CATEGORIES } from '@/lib/model/category';
import { LANGUAGES } from '@/lib/model/language';
import { id, refuse, tcp, wholeNumber } from '../../protocols/settings';
import type { Site } from '../../site/schema';
import { secret, trust, webAddress } from '../../site/servers';

const LIMIT = 50;

/** Many services put their key in the address. */
const secretAddress = z.union(
  [webAddress, secret],
  'Write an http or https address, or { env: NAME } or { file: PATH }.',
);
const mailAddress = z.email({ pattern: z.regexes.html5Email, error: 'Write one e-mail address.' }).max(254);

const email = z
  .strictObject({
    host: tcp.shape.host,
    port: tcp.shape.port.default(587),
    tls: z.enum(['starttls', 'implicit', 'none']).default('starttls'),
    ...trust,
    user: z.string('Write the name to log in with.').min(1).max(254).optional(),
    password: secret.optional(),
    from: mailAddress,
  })
  .superRefine(({ user, password }, context) => {
    if (!user !== !password) refuse(context, [user ? 'user' : 'password'], 'Give both user and password, or neither.');
  });
export type EmailSettings = z.infer<typeof email>;

export const PLACEHOLDER = /\{\{\s*(\w+)\s*\}\}/g;
export const PLACEHOLDERS = ['title', 'text', 'link', 'site', 'category', 'count', 'id'] as const;

const webhook = z
  .strictObject({
    url: secretAddress,
    ...trust,
    secret: secret.optional().describe('Signs each request, as Standard Webhooks has it'),
    headers: z
      .record(
        z.string().regex(/^[\w-]{1,100}$/),
        z.union([z.string().regex(/^[ -~]{0,1000}$/), secret], 'Write a text on one line, or { env: NAME }.'),
      )
      .default({}),
    values: z
      .record(z.string().regex(/^\w{1,40}$/), secret)
      .default({})
      .describe('Secrets that the body and the headers can use as placeholders'),
    body: z.json().optional().describe('A text, or keys and lists, with placeholders such as {{title}}'),
  })
  .superRefine(({ body, values }, context) => {
    const known: string[] = [...PLACEHOLDERS, ...Object.keys(values)];
    for (const [, name = ''] of JSON.stringify(body ?? '').matchAll(PLACEHOLDER)) {
      if (!known.includes(name)) refuse(context, ['body'], `There is no {{${name}}}. Use ${known.join(', ')}.`);
    }
  });
export type WebhookSettings = z.infer<typeof webhook>;

const channel = z
  .strictObject({ id, language: z.enum(LANGUAGES).default('en'), email: email.optional(), webhook: webhook.optional() })
  .refine(({ email, webhook }) => !email !== !webhook, 'Give a channel either email or webhook.');
export type ChannelSettings = z.infer<typeof channel>;

const step = z.strictObject({
  afterSeconds: wholeNumber(0, 604_800, 120).describe('How long the event has been unacknowledged'),
  channel: id,
  to: z.array(mailAddress, 'Write a list, such as [ann@example.org].').min(1).max(LIMIT).optional(),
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

/** A rule that could never reach anyone is a mistake. */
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
      else if (found.email && !to) say(path, 'Add to: [address], since this channel is e-mail.');
      else if (found.webhook && to) say([...path, 'to'], 'A webhook has its own address. Remove to.');
    });
  });
}
