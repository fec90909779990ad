import { createHmac } from 'node:crypto';
import type { Message } from './message';
import type { Secrets } from './secrets';
import { PLACEHOLDER, PLACEHOLDERS, type Secret, type WebhookSettings } from './settings';

export async function sendWebhook(
  { url, secret, headers, values, body: template }: WebhookSettings,
  message: Message,
  secrets: Secrets,
  timeoutMs: number,
): Promise<void> {
  const readAll = (sources: Record<string, Secret | string>): Promise<[string, string][]> =>
    Promise.all(Object.entries(sources).map(async ([name, source]) => [name, await secrets.read(source)]));
  const known = new Map([
    ...PLACEHOLDERS.map((name) => [name, String(message[name])] as const),
    ...(await readAll(values)),
  ]);
  // In one pass and before encoding, so that a name can be neither a placeholder nor JSON.
  const fill = (text: string): string => text.replace(PLACEHOLDER, (_, name: string) => known.get(name) ?? '');
  const body =
    typeof template === 'string'
      ? fill(template)
      : JSON.stringify(template ?? message, (_, value: unknown) =>
          template && typeof value === 'string' ? fill(value) : value,
        );

  const timestamp = String(Math.floor(Date.now() / 1000));
  const all = new Headers({
    'content-type': typeof template === 'string' ? 'text/plain; charset=utf-8' : 'application/json',
    'webhook-id': message.id,
    'webhook-timestamp': timestamp,
  });
  if (secret) {
    const key = await secrets.read(secret);
    const bytes = key.startsWith('whsec_') ? Buffer.from(key.slice('whsec_'.length), 'base64') : key;
    all.set(
      'webhook-signature',
      `v1,${createHmac('sha256', bytes).update(`${message.id}.${timestamp}.${body}`).digest('base64')}`,
    );
  }
  for (const [name, value] of await readAll(headers)) all.set(name, value);
  await request(await secrets.read(url), { method: 'POST', headers: all, body }, timeoutMs);
}

/** A redirect is a failure: following it would hand the headers' secrets to another host. The answer is never read. */
export async function request(url: string, init: RequestInit, timeoutMs: number): Promise<void> {
  if (!/^https?:\/\//.test(url) || !URL.canParse(url)) throw new Error('The address is no http or https address');
  const response = await fetch(url, { ...init, redirect: 'manual', signal: AbortSignal.timeout(timeoutMs) });
  await response.body?.cancel();
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
}
