import { createHmac } from 'node:crypto';
import { isUrgent, type Failure, type Urgency } from '../channel';
import { request } from '../../http';
import { cut, type Message } from '../../message';
import type { Pace } from '../../pace';
import { Secrets } from '../../../secrets';
import { PLACEHOLDER, PLACEHOLDERS, type WebhookSettings } from './settings';

/** Characters that a placeholder brings into a header or an address. */
const FILLED_LENGTH = 2000;

/**
 * An alarm that has no answer yet is sent again every `alarmMs`, under the same id. The earlier requests stay open, or
 * a slow server could never confirm one. The first outcome counts.
 */
export async function sendWebhook(
  settings: WebhookSettings,
  compose: () => Message,
  urgency: Urgency,
  { answerMs, alarmMs }: Pace,
): Promise<Failure | undefined> {
  const secrets = new Secrets();
  const over = new AbortController();
  let again: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      const post = async (): Promise<Failure | undefined> =>
        request({ ...(await requestOf(settings, compose(), secrets)), timeoutMs: answerMs, signal: over.signal });
      const attempt = (): void => void post().then(resolve, reject);
      attempt();
      if (isUrgent(urgency)) again = setInterval(attempt, alarmMs);
    });
  } catch (error) {
    return { problem: secrets.causeOf(error) };
  } finally {
    clearInterval(again);
    over.abort();
  }
}

async function requestOf(
  { url, ca, secret, headers: ownHeaders, values, body: template }: WebhookSettings,
  message: Message,
  secrets: Secrets,
): Promise<{ url: string; ca: string | undefined; headers: Record<string, string>; body: string }> {
  const known = new Map<string, string>(PLACEHOLDERS.map((name) => [name, String(message[name])]));
  for (const [name, source] of Object.entries(values)) known.set(name, await secrets.read(source));
  // In one pass and before encoding, so that a name can be neither a placeholder nor JSON.
  const fill = (text: string, shape = (value: string) => value): string =>
    text.replace(PLACEHOLDER, (whole, name: string) => {
      const value = known.get(name);
      return value === undefined ? whole : shape(value);
    });
  const body =
    typeof template === 'string'
      ? fill(template)
      : JSON.stringify(template ?? message, (_, value: unknown) =>
          template && typeof value === 'string' ? fill(value) : value,
        );

  const timestamp = String(Math.floor(Date.now() / 1000));
  const headers: Record<string, string> = {
    'content-type': typeof template === 'string' ? 'text/plain; charset=utf-8' : 'application/json',
    'webhook-id': message.id,
    'webhook-timestamp': timestamp,
  };
  if (secret) {
    const key = await secrets.read(secret);
    const bytes = key.startsWith('whsec_') ? Buffer.from(key.slice('whsec_'.length), 'base64') : key;
    const signature = createHmac('sha256', bytes).update(`${message.id}.${timestamp}.${body}`).digest('base64');
    headers['webhook-signature'] = `v1,${signature}`;
  }
  for (const [name, source] of Object.entries(ownHeaders)) {
    headers[name.toLowerCase()] =
      typeof source === 'string' ? headerOf(fill(source, oneLine)) : await secrets.read(source);
  }
  return { url: fill(await secrets.read(url), (value) => encodeURIComponent(oneLine(value))), ca, headers, body };
}

function oneLine(value: string): string {
  return cut(value.replace(/\p{Cc}+/gu, ' '), FILLED_LENGTH).toWellFormed();
}

/** A header is ASCII. Anything else goes as an encoded word (RFC 2047). */
function headerOf(text: string): string {
  return /^[ -~]*$/.test(text) ? text : `=?UTF-8?B?${Buffer.from(text).toString('base64')}?=`;
}
