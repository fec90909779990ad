// A capture is JSON lines: a head with the link's settings, then what passed, oldest first.

import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import type { Traffic } from '../transports/traffic';
import { UsageError } from '../usage-error';
import { siteSchema, type Site } from '../site/schema';
import { clockAt, type LinkMonitor } from './monitor';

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
  /** It starts with the link, and not in the middle of its traffic. */
  isWhole: boolean;
  traffic: Traffic[];
}

/** The last portion that has asked for its turn, of any download. */
let lastTurn: Promise<void> = Promise.resolve();

/** All downloads together write one portion in each round of the event loop, so no number of them delays an alarm. */
function turn(): Promise<void> {
  return (lastTurn = lastTurn.then(() => setImmediate()));
}

export async function* captureOf({ link, traffic }: LinkMonitor, timeZone: string): AsyncGenerator<Uint8Array, void> {
  const { isWhole } = traffic;
  const portions = traffic.portions();
  const zero = Date.parse(clockAt(0));
  await turn();
  yield Buffer.from(`${JSON.stringify({ capture: VERSION, whole: isWhole, timeZone, link })}\n`);
  for (const portion of portions) {
    await turn();
    const lines = portion().map(({ at, type, bytes }) => {
      const value = type === 'opened' ? true : bytes.toString(type === 'lost' ? 'utf8' : 'hex');
      return `${JSON.stringify({ at: new Date(zero + at), [type]: value })}\n`;
    });
    yield Buffer.from(lines.join(''));
  }
}

export function parseCapture(text: string, file: string): Capture {
  const [first = '', ...rest] = text.replace(/^\uFEFF/, '').split(/\r?\n/);
  const header = head.safeParse(json(first)).data;
  if (!header) throw new UsageError(`${file} is no capture. Download one from a link's monitor.`);
  if (header.capture > VERSION) throw new UsageError(`${file} was written by a newer Watchroom. Run that version.`);
  const site = siteSchema.safeParse({ site: 'Replay', timeZone: header.timeZone, links: [header.link] });
  if (!site.success) throw new UsageError(`${file}, line 1: ${z.prettifyError(site.error)}`);

  const traffic: Traffic[] = [];
  for (const [index, each] of rest.entries()) {
    if (each.trim() === '') continue;
    const refuse = (problem: string): never => {
      throw new UsageError(`${file}, line ${index + 2}: ${problem}`);
    };
    const next = trafficOf(line.safeParse(json(each)).data ?? refuse('Write at, and one of in, out, opened or lost.'));
    if (next.at < (traffic.at(-1)?.at ?? next.at)) refuse('It is earlier than the line before it.');
    if (next.at - (traffic[0] ?? next).at > LONGEST_DAYS * 86_400_000) refuse(`Keep to ${LONGEST_DAYS} days.`);
    traffic.push(next);
  }
  return { site: site.data, isWhole: header.whole, traffic };
}

function trafficOf(row: z.infer<typeof line>): Traffic {
  const at = Date.parse(row.at);
  if ('in' in row) return { at, type: 'in', bytes: Buffer.from(row.in, 'hex') };
  if ('out' in row) return { at, type: 'out', bytes: Buffer.from(row.out, 'hex') };
  return 'lost' in row
    ? { at, type: 'lost', bytes: Buffer.from(row.lost) }
    : { at, type: 'opened', bytes: Buffer.of() };
}

function json(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
