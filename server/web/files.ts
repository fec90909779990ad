// What the routes that take or give a file share.

import { preferredLanguage, type Language } from '@/lib/model/language';
import type { Identity } from '@/lib/model/role';
import type { Call } from './route';

export function languageOf(call: Call, who: Identity): Language {
  const accepted = (call.req.header('accept-language') ?? '').split(',').map((tag) => tag.replace(/;.*/, '').trim());
  return who.language ?? preferredLanguage(accepted);
}

export async function bytesOf(call: Call): Promise<Buffer> {
  return Buffer.from(await call.req.arrayBuffer());
}
