// Records with nothing around them. No byte marks a record's start, so only a new connection or a pause shows one.

import { text } from '@/lib/words/text';
import type { Endpoint, Stream } from '../../transports/stream';
import type { DriverHost, Timer } from '../driver';
import { endpointOf } from '../settings';
import type { Carrier, CarrierListener } from './carrier';
import { decodeMessage, RECORD_BYTES } from './codec';
import { SERIAL_FORMAT, type CdsfLink } from './settings';

const BITS_PER_CHARACTER = 1 + SERIAL_FORMAT.dataBits + SERIAL_FORMAT.stopBits;
/** USB adapters hand bytes over in bursts, so a pause is never shorter than `ms`. */
const PAUSE = { characters: 4, ms: 50 };
const SERIAL_CUT_SHORT_MS = 500;
const RECONNECT_MS = 250;
/** A second slip within this time is no accident, and asking again at once would only bring a third. */
const REPEATED_WITHIN_MS = 10_000;
const BACK_OFF_MS = 3000;
const UNREADABLE = text('cdsf.unreadable');

export class BareRecords implements Carrier {
  private readonly endpoint: Endpoint;
  /** Zero on TCP. */
  private readonly characterMs: number;
  private stream: Stream | undefined;
  private pending: Buffer = Buffer.alloc(0);
  private state: 'closed' | 'in-step' | 'awaiting-pause' = 'closed';
  private lastSlip = -Infinity;
  private isBackingOff = false;
  private busyUntil = 0;
  private readonly timers: Record<'cutShort' | 'pause' | 'noPause' | 'resume', Timer>;

  constructor(
    private readonly link: CdsfLink,
    private readonly host: Pick<DriverHost, 'openStream' | 'timer'>,
    private readonly listener: CarrierListener,
    private readonly responseMs: number,
  ) {
    // No idle limit: a healthy subsystem may be silent for good.
    this.endpoint = endpointOf(link, SERIAL_FORMAT);
    this.characterMs = 'serial' in this.endpoint ? (1000 * BITS_PER_CHARACTER) / this.endpoint.serial.baud : 0;
    this.timers = {
      cutShort: host.timer(() => this.slip(this.pending)),
      pause: host.timer(() => this.paused()),
      noPause: host.timer(() => listener.lost(UNREADABLE)),
      resume: host.timer(() => (link.serial ? listener.ready() : this.start())),
    };
  }

  get backlogMs(): number {
    return Math.max(0, this.busyUntil - performance.now());
  }

  start(): void {
    this.stream = this.host.openStream(this.endpoint, {
      opened: () => {
        this.enter('in-step');
        this.listener.ready();
      },
      data: (bytes) => this.receive(bytes),
      lost: (cause) => {
        this.enter('closed');
        this.listener.lost(cause);
      },
    });
  }

  send(record: Buffer): void {
    this.busyUntil = performance.now() + this.backlogMs + record.length * this.characterMs;
    this.stream?.write(record);
  }

  private receive(bytes: Buffer): void {
    if (this.state === 'awaiting-pause') return this.awaitPause();
    this.pending = Buffer.concat([this.pending, bytes]);
    while (this.pending.length >= RECORD_BYTES) {
      const record = this.pending.subarray(0, RECORD_BYTES);
      const message = decodeMessage(record, this.link.floatOrder);
      if (!message) return this.slip(record);
      this.pending = this.pending.subarray(RECORD_BYTES);
      this.listener.message(message);
    }
    // An alarm that lacks a byte must not wait for the next message, which may be days away.
    if (this.pending.length === 0) this.timers.cutShort.stop();
    else this.timers.cutShort.start(this.link.serial ? SERIAL_CUT_SHORT_MS : this.responseMs);
  }

  private slip(bytes: Buffer): void {
    this.isBackingOff = performance.now() - this.lastSlip < REPEATED_WITHIN_MS;
    this.lastSlip = performance.now();
    this.enter(this.link.serial ? 'awaiting-pause' : 'closed');
    this.listener.garbled(bytes);
    if (this.link.serial) {
      this.awaitPause();
      this.timers.noPause.start(this.responseMs);
    } else {
      this.stream?.close();
      this.timers.resume.start(this.isBackingOff ? BACK_OFF_MS : RECONNECT_MS);
    }
    if (this.isBackingOff || !this.link.serial) this.listener.lost(UNREADABLE);
  }

  private awaitPause(): void {
    this.timers.pause.start(Math.max(PAUSE.ms, PAUSE.characters * this.characterMs));
  }

  /** Reading goes on at once, even while backing off: the next record may be an alarm. */
  private paused(): void {
    this.enter('in-step');
    if (this.isBackingOff) this.timers.resume.start(BACK_OFF_MS);
    else this.listener.ready();
  }

  private enter(state: BareRecords['state']): void {
    this.state = state;
    this.pending = Buffer.alloc(0);
    for (const timer of Object.values(this.timers)) timer.stop();
  }
}
