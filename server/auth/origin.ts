// Keeps another site's page from using a browser's cookie. Cookies ignore the port, so the port must match too.

import { text } from '@/lib/words/text';
import { Refusal } from '../refusal';

export interface Addressing {
  origin: string | undefined;
  /** As the request names it, and as a trusted proxy says that the browser did. */
  hosts: string[];
}

/**
 * A browser names the page that asks. Other programs send no Origin, and carry no cookie that a page could borrow.
 * `consoleOrigin` is the site file's word for where people reach the console.
 */
export function checkOrigin({ origin, hosts }: Addressing, consoleOrigin: string | undefined): void {
  if (origin === undefined || origin === consoleOrigin) return;
  if (URL.canParse(origin)) {
    const page = new URL(origin);
    const named = hosts
      .map((host) => `${page.protocol}//${host}`)
      .flatMap((url) => (URL.canParse(url) ? new URL(url) : []));
    if (named.some(({ host }) => host === page.host)) return;
    if (named.some(({ hostname, port }) => hostname === page.hostname && port === '')) {
      throw new Refusal(403, 'foreign-origin', text('account.host-lacks-port', { origin: page.origin }));
    }
  }
  throw new Refusal(403, 'foreign-origin', text('account.foreign-origin'));
}
