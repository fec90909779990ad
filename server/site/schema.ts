import { z } from 'zod';
import { linkSettings, protocolOf } from '../protocols/registry';
import { name, type LinkSettings } from '../protocols/settings';
import { isLoopback } from '../transports/datagrams';
import { webAddress } from './servers';

const LINK_LIMIT = 64;
const RETENTION_DAYS = { min: 30, max: 36_500 };
const RETENTION_MEND = `Write a whole number of days from ${RETENTION_DAYS.min} to ${RETENTION_DAYS.max}.`;
const TIME_ZONE_MEND = 'Write a time zone by its IANA name, such as Europe/Brussels.';

export const timeZone = z.string(TIME_ZONE_MEND).refine(isTimeZone, TIME_ZONE_MEND);

const shape = z.strictObject(
  {
    site: name.describe('The name on every screen'),
    timeZone: timeZone.describe("An IANA name, for the panels' clocks and every time shown"),
    links: z
      .array(linkSettings, "Write a list of links, each starting with '- id:'.")
      .min(1, 'Add at least one link.')
      .max(LINK_LIMIT, `Keep to ${LINK_LIMIT} links.`),
    retention: z
      .strictObject({
        days: z.int(RETENTION_MEND).min(RETENTION_DAYS.min, RETENTION_MEND).max(RETENTION_DAYS.max, RETENTION_MEND),
      })
      .optional()
      .describe('Older entries move to archive files'),
    url: webAddress.optional().describe('Where people reach the console, for the links in messages'),
  },
  'A site file has the keys site, timeZone and links.',
);
export type Site = z.infer<typeof shape>;

/** A feature's part of the site file. */
export interface SiteSection<Keys extends z.ZodRawShape = z.ZodRawShape> {
  keys: Keys;
  /** For what may not go together. */
  check?(site: Site & z.output<z.ZodObject<Keys>>, context: z.RefinementCtx): void;
}

/** What it gives also holds the sections' keys. */
export function siteSchemaWith(sections: SiteSection[]): z.ZodType<Site> & { shape: object } {
  const keys = Object.fromEntries(sections.flatMap((section) => Object.entries(section.keys)));
  return (shape.extend(keys) as unknown as typeof shape).superRefine((site, context) => {
    checkIds(site, context);
    checkPorts(site, context);
    for (const section of sections) section.check?.(site, context);
  });
}

/** For a site that uses no feature's keys. */
export const siteSchema = siteSchemaWith([]);

export function machineTimeZone(): string {
  // A machine with a broken TZ setting has no zone's name to give.
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions() as { timeZone?: string };
  return timeZone && /^(?!Etc\/Unknown)[A-Z]/.test(timeZone) ? timeZone : 'UTC';
}

function isTimeZone(timeZone: string): boolean {
  try {
    // An offset would be right for half of the year only.
    return !/^[+-]/.test(new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone);
  } catch {
    return false;
  }
}

function checkIds({ links }: Site, context: z.RefinementCtx): void {
  const taken = new Set<string>();
  const claim = (id: string, path: (string | number)[], ownNumber?: string): void => {
    const reserver = links.find((link) => link.id === /^(.+)-(0|[1-9]\d{0,4})$/.exec(id)?.[1]);
    if (taken.has(id)) {
      context.addIssue({ code: 'custom', path, message: `${id} is taken. Each link and panel needs its own id.` });
    } else if (reserver && id !== ownNumber) {
      const message = `${id} is kept for a panel that reports on link ${reserver.id} without being listed. Choose another id.`;
      context.addIssue({ code: 'custom', path, message });
    }
    taken.add(id);
  };
  links.forEach((link, index) => {
    claim(link.id, ['links', index, 'id']);
    link.panels.forEach((panel, n) =>
      claim(panel.id, ['links', index, 'panels', n, 'id'], `${link.id}-${protocolOf(link).panelNumber(panel)}`),
    );
  });
}

function checkPorts({ links }: Site, context: z.RefinementCtx): void {
  links.forEach((link, index) => {
    const clash = links
      .slice(0, index)
      .map((other) => clashOf(link, other))
      .find(Boolean);
    if (clash) context.addIssue({ code: 'custom', path: ['links', index, ...clash.key], message: clash.message });
  });
}

function clashOf(link: LinkSettings, other: LinkSettings): { key: string[]; message: string } | undefined {
  if (link.serial && link.serial.path === other.serial?.path) {
    return { key: ['serial', 'path'], message: `Link ${other.id} has this port. Give each link its own.` };
  }
  if (!link.udp || !other.udp || link.udp.listen !== other.udp.listen) return undefined;
  if (link.udp.host === other.udp.host && link.udp.port === other.udp.port) {
    return {
      key: ['udp'],
      message: `Link ${other.id} leads to the same interface. List all its panels under one link.`,
    };
  }
  if (isLoopback(link.udp.host) === isLoopback(other.udp.host)) return undefined;
  const message = `Link ${other.id} listens here too, and only one of the two leads to this machine. Choose another port.`;
  return { key: ['udp', 'listen'], message };
}
