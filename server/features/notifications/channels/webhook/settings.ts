import { z } from 'zod';
import { refuse } from '../../../../protocols/settings';
import { secret, trust } from '../../../../site/servers';
import { secretAddress } from '../../http';

export const PLACEHOLDER = /\{\{\s*(\w+)\s*\}\}/g;
export const PLACEHOLDERS = ['title', 'text', 'link', 'site', 'category', 'count', 'id'] as const;

export const webhookSettings = z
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
export type WebhookSettings = z.infer<typeof webhookSettings>;
