import type { Text } from '@/lib/model/text';

export interface SerialSettings {
  path: string;
  baud: number;
  dataBits: 7 | 8;
  parity: 'none' | 'even';
  stopBits: 1 | 2;
}

export interface TcpSettings {
  host: string;
  port: number;
  /** A connection that brings nothing for this long is taken for half-open, and made anew. */
  idleMs?: number;
}

/** A peer that leaves this much unread has stopped listening, and the connection is made anew. */
export const UNSENT_LIMIT_BYTES = 64 * 1024;

/** Ends a connection that has reached `UNSENT_LIMIT_BYTES`. */
export class StalledError extends Error {}

export type Endpoint = { serial: SerialSettings } | { tcp: TcpSettings };

export interface StreamListener {
  opened?(): void;
  data(bytes: Buffer): void;
  /** The connection was lost, or an attempt at one failed. Another attempt follows. */
  lost(cause: Text): void;
}

/** Bytes in and out. It reconnects until it is closed. */
export interface Stream {
  /** Drops the bytes while there is no connection: nothing is ever sent late. */
  write(bytes: Buffer): void;
  close(): void;
}

export type OpenStream = (endpoint: Endpoint, listener: StreamListener) => Stream;
