// UDP to one peer. Several links may listen on one port, and each gets what comes from its own host.

import { createSocket, type RemoteInfo, type Socket } from 'node:dgram';
import { lookup } from 'node:dns';
import { isIPv4 } from 'node:net';
import { promisify } from 'node:util';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import { Reconnecting, type Attempt } from './reconnect';
import type { Stream, StreamListener } from './stream';

/** Room for a panel that re-sends all that it has without waiting. The system may grant less. */
const RECEIVE_BUFFER_BYTES = 4 * 2 ** 20;
/** UDP has no connection whose loss would tell that a host has moved. A panel retries a packet for a minute. */
const LOOK_UP_MS = 5000;

export interface UdpSettings {
  host: string;
  port: number;
  listen: number;
}

/** Each `data` and each `write` is one datagram. */
export type OpenDatagrams = (settings: UdpSettings, listener: StreamListener) => Stream;

/** A host's IPv4 addresses. */
type LookUp = (host: string) => Promise<{ address: string }[]>;

interface Peer {
  address: string;
  port: number;
  listener: Required<StreamListener>;
}

interface Port {
  socket: Socket;
  peers: Set<Peer>;
  bound: boolean;
}

const ports = new Map<number, Port>();

/** A port for a peer on this machine is not opened to the network. */
export function isLoopback(host: string): boolean {
  return host === 'localhost' || host.startsWith('127.');
}

/** `opened` comes again when the host's name leads to a new address. */
export function openDatagrams(
  settings: UdpSettings,
  listener: StreamListener,
  lookUp: LookUp = (host) => promisify(lookup)(host, { family: 4, all: true }),
): Stream {
  const line = new Reconnecting(
    (attempt) => join(settings, listener, attempt, lookUp),
    (cause) => listener.lost(cause),
  );
  return { write: (bytes) => line.current?.write(bytes), close: () => line.close() };
}

function join({ host, port, listen }: UdpSettings, listener: StreamListener, attempt: Attempt, lookUp: LookUp): Stream {
  let joined: { shared: Port; peer: Peer } | undefined;
  let timer: NodeJS.Timeout | undefined;
  const own = {
    opened: () => listener.opened?.(),
    data: (bytes: Buffer) => listener.data(bytes),
    lost: (cause: Text) => attempt.lost(cause),
  };

  function find(): void {
    lookUp(host).then(
      (found) => follow(found.map(({ address }) => address)),
      ({ code }: NodeJS.ErrnoException) => follow([], code),
    );
  }

  /** The address in use stays while the name still has it, and while no name server answers. */
  function follow(addresses: string[], code = 'ENOTFOUND'): void {
    if (!attempt.isCurrent) return;
    if (!isIPv4(host)) timer = setTimeout(find, LOOK_UP_MS);
    const [address] = addresses;
    if (!address) return joined ? undefined : attempt.lost(text('link.host-not-found', { host, cause: code }));
    if (joined && addresses.includes(joined.peer.address)) return;
    joined ??= { shared: ports.get(listen) ?? bind(listen, host), peer: { address, port, listener: own } };
    joined.peer.address = address;
    joined.shared.peers.add(joined.peer);
    if (joined.shared.bound) own.opened();
  }

  find();
  return {
    write(bytes) {
      // A datagram that cannot leave is a lost one, which the protocol has to bear anyway.
      if (joined?.shared.bound) joined.shared.socket.send(bytes, port, joined.peer.address, () => undefined);
    },
    close() {
      clearTimeout(timer);
      if (!joined?.shared.peers.delete(joined.peer) || joined.shared.peers.size > 0) return;
      ports.delete(listen);
      joined.shared.socket.close();
    },
  };
}

function bind(listen: number, host: string): Port {
  const socket = createSocket({ type: 'udp4', recvBufferSize: RECEIVE_BUFFER_BYTES });
  const shared: Port = { socket, peers: new Set(), bound: false };
  ports.set(listen, shared);
  socket.on('message', (bytes, from) => addressee(shared, from)?.listener.data(bytes));
  socket.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    const cause = code === 'EADDRINUSE' ? text('link.port-taken') : (code ?? message);
    for (const { listener } of [...shared.peers]) listener.lost(text('link.cannot-listen', { port: listen, cause }));
  });
  socket.bind(listen, isLoopback(host) ? '127.0.0.1' : '0.0.0.0', () => {
    shared.bound = true;
    for (const { listener } of [...shared.peers]) listener.opened();
  });
  return shared;
}

/** A panel need not send from the port that it listens on, so the port only decides between links to one host. */
function addressee({ peers }: Port, from: RemoteInfo): Peer | undefined {
  const atHost = [...peers].filter(({ address }) => address === from.address);
  return atHost.find(({ port }) => port === from.port) ?? atHost[0];
}
