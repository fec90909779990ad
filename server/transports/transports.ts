import { openDatagrams, type OpenDatagrams } from './datagrams';
import { openStream } from './open';
import { openRegisters, type OpenRegisters } from './registers';
import type { OpenStream } from './stream';

/**
 * How a driver reaches its panels. Each connection comes back by itself until it is closed, and none sends anything
 * late.
 */
export interface Transports {
  openStream: OpenStream;
  openDatagrams: OpenDatagrams;
  openRegisters: OpenRegisters;
}

export const TRANSPORTS: Transports = { openStream, openDatagrams, openRegisters };
