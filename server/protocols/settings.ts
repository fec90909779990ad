// The parts of the site file that all protocols share. Each message says how to mend the mistake.

import { z } from 'zod';
import type { UdpSettings } from '../transports/datagrams';
import type { Endpoint, SerialSettings } from '../transports/stream';

const NAME_LIMIT = 120;
const BAUD_RATES = [300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200] as const;

export function wholeNumber(min: number, max: number, example: number): z.ZodInt {
  return z.int(`Write a whole number from ${min} to ${max}, such as ${example}.`).min(min).max(max);
}

export const id = z.string("Write up to 40 of a-z, 0-9 and '-', such as main-building.").regex(/^[a-z0-9-]{1,40}$/);

/** YAML reads a room called 101 as a number. */
export const name = z.preprocess(
  (value) => (typeof value === 'number' ? String(value) : value),
  z
    .string(`Write a name of 1 to ${NAME_LIMIT} characters.`)
    .trim()
    .min(1)
    .max(NAME_LIMIT)
    .meta({ alsoTypes: ['number'] }),
);

/** A point may be written as its name alone. */
export function orName<Point extends z.ZodObject>(point: Point): z.ZodType<z.infer<Point>> {
  return z.preprocess(
    (value) => (typeof value === 'object' && value !== null ? value : { name: value }),
    point.meta({ alsoTypes: ['string', 'number'] }),
  );
}

const duration = z.int('Write milliseconds, from 1 to 3600000.').min(1).max(3_600_000).optional();

export const timing = z
  .strictObject({
    responseMs: duration,
    presenceMs: duration,
    syncMs: duration,
    settleMs: duration,
    commandMs: duration,
    pollMs: duration,
  })
  .default({});

export const serial = z.strictObject({
  path: z.string("Write the port's path, such as /dev/ttyUSB0 or COM3.").min(1).max(4096),
  baud: z.literal(BAUD_RATES, `Write one of ${BAUD_RATES.join(', ')}.`).optional(),
});

export const tcp = z.strictObject({
  host: z
    .string('Write a host name or an IP address, without port or http://.')
    .regex(/^([\w.-]{1,253}|[\da-fA-F:.]*:[\da-fA-F.]*:[\da-fA-F.]*)$/),
  port: wholeNumber(1, 65535, 4001),
});

/** What all links have in common. The rest of a link's keys are known only in its protocol's folder. */
export interface LinkSettings {
  id: string;
  name?: string;
  protocol: string;
  serial?: z.infer<typeof serial>;
  tcp?: z.infer<typeof tcp>;
  udp?: UdpSettings;
  timing: z.infer<typeof timing>;
  panels: { id: string; name?: string }[];
}

export function checkSerialOrTcp(link: { serial?: unknown; tcp?: unknown }, context: z.RefinementCtx): void {
  if (link.serial && link.tcp) {
    context.addIssue({ code: 'custom', path: ['tcp'], message: 'Keep either serial or tcp, not both.' });
  } else if (!link.serial && !link.tcp) {
    context.addIssue({ code: 'custom', message: 'Add serial: { path, baud } or tcp: { host, port }.' });
  }
}

export function refuse(context: z.RefinementCtx, path: (string | number)[], message: string): void {
  context.addIssue({ code: 'custom', path, message });
}

/** For a link that has passed `checkSerialOrTcp`. `format` has the protocol's usual speed. */
export function endpointOf(
  link: Pick<LinkSettings, 'serial' | 'tcp'>,
  format: Omit<SerialSettings, 'path'>,
  idleMs?: number,
): Endpoint {
  if (link.tcp) return { tcp: idleMs === undefined ? link.tcp : { ...link.tcp, idleMs } };
  if (!link.serial) throw new Error('A link needs serial or tcp');
  return { serial: { ...format, path: link.serial.path, baud: link.serial.baud ?? format.baud } };
}
