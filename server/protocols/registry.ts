// From a link in the site file to its protocol's descriptor.

import { z } from 'zod';
import { PROTOCOLS } from './list';
import type { Protocol } from './protocol';
import type { LinkSettings } from './settings';

const [first, ...rest] = PROTOCOLS;

export const linkSettings: z.ZodType<LinkSettings> = z.discriminatedUnion('protocol', [
  first.settings,
  ...rest.map(({ settings }) => settings),
]);

/** Each value that a link's `protocol` key may have, with what it stands for. */
export const PROTOCOL_NAMES = Object.fromEntries(PROTOCOLS.flatMap(({ names }) => Object.entries(names)));

export function protocolOf({ protocol }: Pick<LinkSettings, 'protocol'>): Protocol {
  const found = PROTOCOLS.find(({ names }) => Object.hasOwn(names, protocol));
  if (!found) throw new Error(`There is no protocol ${protocol}`);
  return found;
}
