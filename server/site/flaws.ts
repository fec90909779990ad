// A flaw is an error in the site file that a released version ran with. `check` refuses it, but a station still starts,
// with a fault. Whatever else `check` learns to refuse belongs here, and never in the schema.

import { realpathSync } from 'node:fs';
import { protocolOf } from '../protocols/registry';
import type { LinkSettings } from '../protocols/settings';
import type { Site } from './schema';

export interface Flaw {
  path: (string | number)[];
  /** It names its links, so it stays the same when other parts of the file change. */
  message: string;
}

const THIS_MACHINE = ['localhost', '::1'];

export function flawsOf({ url, links }: Site): Flaw[] {
  const flaws = links.flatMap((link, index): Flaw[] => {
    const [first] = earlierOnPort(link, links);
    if (!first) return [];
    const message = `Links ${first.id} and ${link.id} lead to the same port. Give each its own, or list all the panels under one link.`;
    return [{ path: ['links', index, portOf(link).key], message }];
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

/** The earlier link whose connection `link` would break, if it opened their common port. */
export function rivalOf(link: LinkSettings, links: LinkSettings[]): LinkSettings | undefined {
  return earlierOnPort(link, links).find(
    (earlier) => earlier.protocol === link.protocol && !protocolOf(link).canSharePort?.(link, earlier),
  );
}

function isAtRoot(url: string): boolean {
  const { origin, href } = new URL(url);
  return href === `${origin}/`;
}

function earlierOnPort(link: LinkSettings, links: LinkSettings[]): LinkSettings[] {
  const { key, port } = portOf(link);
  const earlier = links.slice(0, links.indexOf(link));
  return earlier.filter((other) => portOf(other).key === key && portOf(other).port === port);
}

/** `port` is the same however it is spelt, as far as that can be told without asking the network. */
function portOf(link: LinkSettings): { key: string; port: string } {
  const peer = ({ host, port }: { host: string; port: number }): string => {
    const name = host.toLowerCase().replace(/\.$/, '');
    return `${THIS_MACHINE.includes(name) ? '127.0.0.1' : name} ${port}`;
  };
  if (link.udp) return { key: 'udp', port: peer(link.udp) };
  if (link.tcp) return { key: 'tcp', port: peer(link.tcp) };
  return { key: 'serial', port: deviceOf(link.serial?.path ?? '') };
}

/** A port may also be named by a symbolic link, as under /dev/serial/by-id. */
function deviceOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}
