import type { IncomingMessage } from 'node:http';
import { BlockList, isIP } from 'node:net';

/** Who is at the far end, beyond any proxy of ours. */
export interface Peer {
  address: string;
  isSecure: boolean;
  /** What the browser may have called this station. */
  hosts: string[];
}

export type PeerReader = (request: IncomingMessage) => Peer;

/** Any header could be made up, so only those count that come from one of `proxies`. */
export function peerReader(proxies: string[]): PeerReader {
  const trusted = new BlockList();
  for (const proxy of proxies) trusted.addAddress(proxy, familyOf(proxy));
  return ({ socket, headers }) => {
    const address = socket.remoteAddress ?? 'unknown';
    const isSecure = 'encrypted' in socket;
    const hosts = headers.host ? [headers.host] : [];
    if (proxies.length === 0 || !trusted.check(address, familyOf(address))) return { address, isSecure, hosts };
    // A proxy adds to what the client sent, so only the last is its own word.
    const last = (name: string): string =>
      String(headers[name] ?? '')
        .split(',')
        .at(-1)
        ?.trim() ?? '';
    const forwarded = last('x-forwarded-for');
    const host = last('x-forwarded-host') || (headers.host ?? '');
    const port = /:\d+$/.test(host) ? '' : last('x-forwarded-port');
    return {
      address: isIP(forwarded) ? forwarded : address,
      isSecure: last('x-forwarded-proto') === 'https',
      hosts: [...hosts, port ? `${host}:${port}` : host],
    };
  };
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 6 ? 'ipv6' : 'ipv4';
}
