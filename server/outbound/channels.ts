import { sendEmail } from './email';
import type { Message } from './message';
import { readSmall, Secrets } from './secrets';
import type { ChannelSettings } from './settings';
import { sendWebhook } from './webhook';

/** Returns why it failed, if it did. It never throws, and never takes longer than `timeoutMs`. */
export async function deliver(
  { email, webhook }: ChannelSettings,
  to: string,
  message: Message,
  timeoutMs: number,
): Promise<string | undefined> {
  const secrets = new Secrets();
  let timer: NodeJS.Timeout | undefined;
  // A server that drips bytes never trips a socket's own timeout.
  const late = new Promise<never>(
    (_, reject) => (timer = setTimeout(reject, timeoutMs, new Error('No answer in time'))),
  );
  const sending = email
    ? sendEmail(email, to, message, secrets, timeoutMs)
    : webhook && sendWebhook(webhook, message, secrets, timeoutMs);
  return Promise.race([sending, late])
    .then(
      () => undefined,
      (error: unknown) => secrets.causeOf(error),
    )
    .finally(() => clearTimeout(timer));
}

/** A secret or a file that the channel cannot read. That is better known now than at the first fire. */
export async function missingFor({ email, webhook }: ChannelSettings): Promise<string | undefined> {
  const secrets = new Secrets();
  const { url, secret, headers = {}, values = {} } = webhook ?? {};
  try {
    for (const source of [email?.password, url, secret, ...Object.values(headers), ...Object.values(values)]) {
      if (source) await secrets.read(source);
    }
    if (email?.ca) await readSmall(email.ca);
    return undefined;
  } catch (error) {
    return secrets.causeOf(error);
  }
}
