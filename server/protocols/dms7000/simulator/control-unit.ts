// What all simulated control units share: their place on the network, polls, restarts and misbehaviour.

import { formatTelegram, isTimeTelegram, parseTelegram } from '../telegram';
import { FRAME_BEGIN, FRAME_END, PollRequests } from './polling';
import { ACKNOWLEDGEMENTS, sectorOf, type Held, type Message } from './section';
import { Timers, type Timer } from './timers';

const DEFAULT_RESTART_MS = 60_000;

export interface UnitOptions {
  address: number;
  /** Sectors that answer a poll even with nothing in them. */
  sectors?: readonly string[];
  /** The silence after a restart (4.11). */
  restartMs?: number;
  /** Called once a sector's polling frame has been handed to the network. */
  onPolled?: (sector: string) => void;
}

/** What a person can do at the unit's own keyboard. */
export type Key = 'acknowledge' | 'reset' | 'off' | 'on' | 'test';

export abstract class ControlUnit {
  readonly address: number;
  /** The last time telegram received (4.12). */
  clock: string | undefined;
  readonly silentSectors = new Set<string>();
  /** Which half of the next polling frame gets lost. */
  nextFrameLacks: 'start' | 'end' | undefined;
  protected readonly timers = new Timers((onExpiry) => this.change(onExpiry));
  protected readonly frameSeparator: string = 'N';
  private readonly restarting: Timer = this.timers.create();
  private readonly polls = new PollRequests();
  /** States under codes that the manuals lack, by address and data A. */
  private readonly furtherCodes = new Map<string, Held>();
  private readonly outbox: string[] = [];
  private send: ((telegram: string) => void) | undefined;
  private sending = false;

  constructor(private readonly unitOptions: UnitOptions) {
    this.address = unitOptions.address;
  }

  abstract press(key: Key, address: string): void;
  protected abstract hasSector(sector: string): boolean;
  /** The abnormal states, as polls list them. */
  protected abstract held(): Held[];
  protected abstract command(address: string, dataA: string, dataB: string): void;
  /** Forgets the alarms, and returns the addresses that announce the restart. */
  protected abstract reboot(): string[];

  get running(): boolean {
    return !this.restarting.running;
  }

  /** Tells the unit where its telegrams go. */
  connect(send: (telegram: string) => void): void {
    this.send = send;
  }

  receive(text: string): void {
    if (!this.running) return;
    if (isTimeTelegram(text)) this.clock = text;
    const telegram = parseTelegram(text);
    if (telegram?.separator !== 'R' || Number(telegram.unit) !== this.address) return;
    const { sector, adf1, adf2, dataA, dataB } = telegram;
    const address = `${sector}.${adf1}.${adf2}`;
    if (address === `${sector}.00.00` && this.polls.take(sector, dataA + dataB)) return this.answerPoll(sector);
    const further = this.furtherCodes.get(`${address} ${dataA}`);
    this.change(() => {
      if (!further) return this.command(address, dataA, dataB);
      if (!ACKNOWLEDGEMENTS.includes(dataB)) return;
      further.separator = 'Q';
      this.report(further);
    });
  }

  /** The telegrams of the abnormal states that stand now, in one sector or in all: what polls would list. */
  standing(sector?: string): string[] {
    return this.allHeld()
      .filter(({ address }) => sector === undefined || sectorOf(address) === sector)
      .map((held) => this.format(held));
  }

  /** The same states in words, each at the address that a site file gives its point. */
  states(): { address: string; state: string; acknowledged: boolean }[] {
    return this.allHeld().map(({ address, state, separator }) => ({
      address: this.pointOf(address),
      state,
      acknowledged: separator === 'Q',
    }));
  }

  /** Begins a state under any code. Polls list it until `endCode`. */
  beginCode(address: string, data: string, state = 'unrecognised'): void {
    const key = `${address} ${data.slice(0, 2)}`;
    if (this.furtherCodes.get(key)?.data === data) return;
    const held = { address, data, state };
    this.furtherCodes.set(key, held);
    this.change(() => this.report(held));
  }

  /** `data` is the state's data A with the data B that ends it. */
  endCode(address: string, data: string): void {
    if (this.furtherCodes.delete(`${address} ${data.slice(0, 2)}`)) this.change(() => this.report({ address, data }));
  }

  /** Falls silent, forgets its alarms, keeps its switching states, and announces itself (4.11). */
  restart(): void {
    this.polls.clear();
    this.restarting.start(this.unitOptions.restartMs ?? DEFAULT_RESTART_MS, () => {
      const alreadyWaiting = this.outbox.length;
      const announcers = this.reboot();
      for (const further of this.furtherCodes.values()) further.separator = undefined;
      this.outbox.length = alreadyWaiting;
      for (const address of announcers) this.report({ address, data: FRAME_BEGIN, separator: this.frameSeparator });
    });
  }

  /** Ends all timers, for good. */
  stop(): void {
    this.timers.stop();
  }

  /** Telegrams leave only once a change is complete, so the network may answer one with a command at once. */
  protected change(apply: () => void): void {
    apply();
    if (this.sending) return;
    this.sending = true;
    try {
      for (let telegram = this.outbox.shift(); telegram; telegram = this.outbox.shift()) this.send?.(telegram);
    } finally {
      this.sending = false;
    }
  }

  protected report(message: Message): void {
    if (this.running) this.outbox.push(this.format(message));
  }

  /** Sector, ADF1 and ADF2 as they go on the wire. */
  protected onWire(address: string): string {
    return address;
  }

  private pointOf(address: string): string {
    const sent = this.onWire(address);
    return sent === 'Z.00.00' ? 'panel' : sent.replace(/^(.\.[A-F][1-9])\.(00|AE|C[DE]|E[49A-DF])$/, '$1');
  }

  private allHeld(): Held[] {
    return [...this.held(), ...this.furtherCodes.values()];
  }

  private answerPoll(sector: string): void {
    const exists = this.hasSector(sector) || this.unitOptions.sectors?.includes(sector);
    if (!exists || this.silentSectors.has(sector)) return;
    const lacks = this.nextFrameLacks;
    this.nextFrameLacks = undefined;
    const mark = { address: `${sector}.00.00`, separator: this.frameSeparator };
    const frame = [
      this.format({ ...mark, data: FRAME_BEGIN }),
      ...this.standing(sector),
      this.format({ ...mark, data: FRAME_END }),
    ];
    const half = Math.ceil(frame.length / 2);
    this.change(() =>
      this.outbox.push(...frame.slice(lacks === 'start' ? half : 0, lacks === 'end' ? half : undefined)),
    );
    this.unitOptions.onPolled?.(sector);
  }

  private format({ address, data, separator = 'M' }: Message): string {
    const [sector = '', adf1 = '', adf2 = ''] = this.onWire(address).split('.');
    const unit = String(this.address).padStart(3, '0');
    return formatTelegram({ sector, unit, adf1, adf2, separator, dataA: data.slice(0, 2), dataB: data.slice(2) });
  }
}
