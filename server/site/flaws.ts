// Mistakes that a released version ran with. `check` refuses them, but a station still starts, with a fault.
// Whatever else `check` learns to refuse belongs here, and never in the schema.

import { realpathSync } from 'node:fs';
import { numberOf, type LinkSettings } from '../protocols/registry';
import type { Site } from './schema';

export interface Flaw {
  path: (string | number)[];
  /** It names its links, so it stays the same when other parts of the file change. */
  message: string;
}

const THIS_MACHINE = ['localhost', '::1'];

export function flawsOf({ url, links }: Site): Flaw[] {
  const flaws = links.flatMap((link, index): Flaw[] => {
    const [first] = earlierOnLine(link, links);
    if (!first) return [];
    const message = `Links ${first.id} and ${link.id} lead to the same port. Give each its own, or list all the panels under one link.`;
    return [{ path: ['links', index, lineOf(link).key], message }];
  });
  if (url && !isAtRoot(url)) {
    const message = `The console cannot be served under a path. Give it a host name or a port of its own, and write only that, such as ${new URL(url).origin}.`;
    flaws.push({ path: ['url'], message });
  }
  return flaws;
}

/** The origin from which the site file says that people reach the console. */
export function consoleOriginOf({ url }: Site): string | undefined {
  return url && isAtRoot(url) ? new URL(url).origin : undefined;
}

/**
 * The earlier link that `link` could only knock off its line. A Modbus interface takes two connections, and CDSF links
 * with different subsystems may share a device server that takes several, so those are no rivals.
 */
export function rivalOf(link: LinkSettings, links: LinkSettings[]): LinkSettings | undefined {
  if ('udp' in link || link.protocol === 'md2400-modbus') return undefined;
  const hasItsPanels = ({ panels }: LinkSettings): boolean =>
    link.panels.every((panel) => panels.some((other) => numberOf(other) === numberOf(panel)));
  return earlierOnLine(link, links).find(
    (other) => other.protocol === link.protocol && (link.protocol !== 'cdsf' || hasItsPanels(other)),
  );
}

function isAtRoot(url: string): boolean {
  const { origin, href } = new URL(url);
  return href === `${origin}/`;
}

function earlierOnLine(link: LinkSettings, links: LinkSettings[]): LinkSettings[] {
  const { key, place } = lineOf(link);
  const earlier = links.slice(0, links.indexOf(link));
  return earlier.filter((other) => lineOf(other).key === key && lineOf(other).place === place);
}

/** `place` is the same however it is spelt, as far as that can be told without asking the network. */
function lineOf(link: LinkSettings): { key: string; place: string } {
  const peer = ({ host, port }: { host: string; port: number }): string => {
    const name = host.toLowerCase().replace(/\.$/, '');
    return `${THIS_MACHINE.includes(name) ? '127.0.0.1' : name} ${port}`;
  };
  if ('udp' in link) return { key: 'udp', place: peer(link.udp) };
  if (link.tcp) return { key: 'tcp', place: peer(link.tcp) };
  return { key: 'serial', place: deviceOf(('serial' in link && link.serial?.path) || '') };
}

/** A port may also be named by a symbolic link, as under /dev/serial/by-id. */
function deviceOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}
