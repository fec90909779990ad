// A capture is JSON lines: a head with the link's settings, then what passed, oldest first.

import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { UsageError } from '../usage-error';
import { siteSchema, type Site } from '../site/schema';
import { clockAt, type LinkMonitor } from './monitor';
import type { Take } from './tape';

const VERSION = 1;
/** A replay lives through each of the driver's timers. */
const LONGEST_DAYS = 366;

const head = z.object({ capture: z.int(), timeZone: z.unknown(), link: z.unknown(), whole: z.boolean() });
const hex = z.string().regex(/^([\da-f]{2})*$/i);
const at = z.iso.datetime();
const line = z.union([
  z.object({ at, in: hex }),
  z.object({ at, out: hex }),
  z.object({ at, opened: z.literal(true) }),
  z.object({ at, lost: z.string() }),
]);

export interface Capture {
  site: Site;
  /** It starts with the link, and not in the middle of the talk. */
  isWhole: boolean;
  takes: Take[];
}

export async function* captureOf({ link, tape }: LinkMonitor, timeZone: string): AsyncGenerator<Uint8Array> {
  const portions = tape.portions();
  const zero = Date.parse(clockAt(0));
  yield Buffer.from(`${JSON.stringify({ capture: VERSION, whole: tape.isWhole, timeZone, link })}\n`);
  for (const portion of portions) {
    const lines = portion().map(({ at, type, bytes }) => {
      const value = type === 'opened' ? true : bytes.toString(type === 'lost' ? 'utf8' : 'hex');
      return `${JSON.stringify({ at: new Date(zero + at), [type]: value })}\n`;
    });
    yield Buffer.from(lines.join(''));
    await setImmediate();
  }
}

export function parseCapture(text: string, file: string): Capture {
  const [first = '', ...rest] = text.replace(/^\uFEFF/, '').split(/\r?\n/);
  const told = head.safeParse(json(first)).data;
  if (!told) throw new UsageError(`${file} is no capture. Download one from a link's monitor.`);
  if (told.capture > VERSION) throw new UsageError(`${file} was written by a newer Watchroom. Run that version.`);
  const site = siteSchema.safeParse({ site: 'Replay', timeZone: told.timeZone, links: [told.link] });
  if (!site.success) throw new UsageError(`${file}, line 1: ${z.prettifyError(site.error)}`);

  const takes: Take[] = [];
  for (const [index, each] of rest.entries()) {
    if (each.trim() === '') continue;
    const refuse = (problem: string): never => {
      throw new UsageError(`${file}, line ${index + 2}: ${problem}`);
    };
    const take = takeOf(line.safeParse(json(each)).data ?? refuse('Write at, and one of in, out, opened or lost.'));
    if (take.at < (takes.at(-1)?.at ?? take.at)) refuse('It is earlier than the line before it.');
    if (take.at - (takes[0] ?? take).at > LONGEST_DAYS * 86_400_000) refuse(`Keep to ${LONGEST_DAYS} days.`);
    takes.push(take);
  }
  return { site: site.data, isWhole: told.whole, takes };
}

function takeOf(told: z.infer<typeof line>): Take {
  const at = Date.parse(told.at);
  if ('in' in told) return { at, type: 'in', bytes: Buffer.from(told.in, 'hex') };
  if ('out' in told) return { at, type: 'out', bytes: Buffer.from(told.out, 'hex') };
  return 'lost' in told
    ? { at, type: 'lost', bytes: Buffer.from(told.lost) }
    : { at, type: 'opened', bytes: Buffer.of() };
}

function json(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
