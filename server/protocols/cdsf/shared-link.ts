import type { Carrier } from './carrier';

/** What the subsystems of one link share. Only the driver changes it. */
export interface SharedLink {
  /** While `garbled`, commands can leave but messages are being dropped. */
  state: 'down' | 'garbled' | 'up';
  /** A status request brought nothing at all, and nothing has come since. */
  isSilent: boolean;
  readonly carrier: Carrier;
  readonly settleMs: number;
  /** A subsystem's status request brought nothing at all. */
  fellSilent(): void;
}
