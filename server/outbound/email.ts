import type { Message } from './message';
import { readSmall, type Secrets } from './secrets';
import type { EmailSettings } from './settings';

/** Plain text only, so that no name can become markup. */
export async function sendEmail(
  { host, port, tls, ca, user, password, from }: EmailSettings,
  to: string,
  { id, title, text, link }: Message,
  secrets: Secrets,
  timeoutMs: number,
): Promise<void> {
  const { createTransport } = await import('nodemailer');
  const transport = createTransport({
    ...{ host, port, secure: tls === 'implicit', requireTLS: tls === 'starttls', ignoreTLS: tls === 'none' },
    tls: { ca: ca && (await readSmall(ca)) },
    auth: password && { user, pass: await secrets.read(password) },
    ...{ dnsTimeout: timeoutMs, connectionTimeout: timeoutMs, greetingTimeout: timeoutMs, socketTimeout: timeoutMs },
    ...{ disableFileAccess: true, disableUrlAccess: true },
  });
  await transport.sendMail({
    ...{ from, to, subject: title, text: `${text}\n\n${link}\n` },
    messageId: `<${id}@${from.split('@')[1]}>`,
    headers: { 'Auto-Submitted': 'auto-generated' },
  });
}
