// The registers as last read, and the events that follow from them.

import { isPanelsWord } from '@/lib/model/event';
import type { PanelStatus } from '@/lib/model/panel';
import { pointKey } from '@/lib/model/point';
import { text } from '@/lib/words/text';
import { panelFault, type DriverHost, type Observation, type DriverUpdate, type Standing } from '../../driver';
import type { Catalogue } from '../catalogue';
import { condition } from '../states';
import { indicationsIn, statesIn, summariesIn, type Register } from './register-map';
import { isSummary, slotOf, unexplained, type Summary } from './summaries';

const SYNC_FAULT = 'sync-fault';
const SUMMARY_DETAIL = text('md2400.summary-only');

export class Mirror {
  /** Only what has been read over this connection. */
  private readonly values = new Map<number, number>();
  /** The exception that each register last met. */
  private readonly refused = new Map<number, number>();
  /** Refused for a whole cycle, so that their events are marked as last known until they are read again. */
  private readonly stale = new Set<number>();
  /** The panels that are not offline. */
  private readonly answering = new Set<string>();
  /** When each panel last gave a value. An exception may come from a gateway that has lost it. */
  private readonly heardAt = new Map<string, Date>();
  /** Spares a quiet cycle from going through all registers. */
  private isAllRead = false;

  constructor(
    private readonly host: DriverHost,
    private readonly panels: Catalogue[],
    /** All that are to be read. */
    private readonly registers: Register[],
  ) {}

  valueOf({ number }: Register): number | undefined {
    return this.values.get(number);
  }

  isRead = ({ number }: Register): boolean => this.values.has(number) && !this.refused.has(number);

  lastHeard(panel: string): Date | undefined {
    return this.heardAt.get(panel);
  }

  forget(): void {
    this.isAllRead = false;
    this.values.clear();
    this.refused.clear();
    this.stale.clear();
    this.answering.clear();
  }

  take(block: Register[], values: number[]): void {
    const updates = [...new Set(block.map(({ panel }) => panel))].flatMap((panel) => this.hear(panel));
    const speaking: Register[] = [];
    block.forEach((register, index) => {
      const before = this.stale.delete(register.number) ? undefined : this.valueOf(register);
      const value = values[index] ?? 0;
      this.values.set(register.number, value);
      this.refused.delete(register.number);
      if (value !== before) updates.push(this.updateOf(register, value, before));
      if (value !== before && value !== 0) speaking.push(register);
    });
    if (updates.length === 0) return;
    const learned = this.panels.flatMap((catalogue) =>
      catalogue.learn(speaking.filter(({ panel }) => panel === catalogue.id).map(({ address }) => [address, {}])),
    );
    this.host.report([{ observations: learned }, ...updates]);
  }

  /** What was not read stays as last known. */
  refuse(block: Register[], exception: number): void {
    this.isAllRead = false;
    for (const { number } of block) this.refused.set(number, exception);
  }

  /** The summary bits that are set, in the registers whose latest read was not refused. */
  summaries(registers: Register[]): Summary[] {
    return registers
      .filter(this.isRead)
      .flatMap((register) =>
        summariesIn(register.level, this.valueOf(register) ?? 0).map((state) => ({ register, state })),
      );
  }

  unexplained(summaries: Summary[]): Summary[] {
    if (summaries.length === 0) return [];
    // An event whose register is refused may be long over, and would keep a new fire quiet.
    const unread = new Set(this.registers.filter(({ number }) => this.refused.has(number)).map(pointKey));
    const details = this.panels.flatMap(({ id }) =>
      this.host.standing({
        panel: id,
        where: (each) => isPanelsWord(each) && !isSummary(each) && (unread.size === 0 || !unread.has(pointKey(each))),
      }),
    );
    return unexplained(summaries, details, (panel) => this.catalogue(panel));
  }

  isRaised = ({ register: { panel, address }, state }: Summary): boolean =>
    this.host.standing({ panel, address, slot: slotOf(state) }).length > 0;

  /** Makes these the summary events of the registers that could be read. */
  showSummaries(registers: Register[], shown: Summary[]): void {
    const begins = shown.flatMap(({ register: { panel, address }, state }): Observation[] => [
      ...(this.catalogue(panel)?.learn([[address, {}]]) ?? []),
      { type: 'began', panel, address, condition: { ...condition(state, SUMMARY_DETAIL), slot: slotOf(state) } },
    ]);
    const isShown = (each: Standing): boolean =>
      shown.some(
        ({ register, state }) =>
          register.panel === each.panel && register.address === each.address && state === each.state,
      );
    const ends = registers.filter(this.isRead).map(({ panel, address }): Observation => ({
      type: 'ended',
      scope: { panel, address, where: (each) => isSummary(each) && !isShown(each) },
    }));
    this.host.report({ observations: [...begins, ...ends] });
  }

  /** Call after a whole cycle, with the panels whose nets are read too seldom. */
  showStatus(slow: string[]): void {
    const unread = this.isAllRead ? [] : this.registers.filter((each) => !this.isRead(each));
    this.isAllRead = unread.length === 0;
    const observations = this.panels.flatMap(({ id: panel }): Observation[] => {
      const own = unread.filter((register) => register.panel === panel && !register.optional);
      const refused = own.find(({ number }) => this.refused.has(number));
      const slowness = slow.includes(panel) ? text('md2400.too-slow') : undefined;
      const detail = refused
        ? text('md2400.read-refused', { register: refused.number, exception: this.refused.get(refused.number) ?? 0 })
        : slowness;
      return [panelFault(panel, SYNC_FAULT, detail), { type: 'status', panel, status: this.judge(panel, own) }];
    });
    this.host.report({ observations: [...observations, ...this.markStale(unread)] });
  }

  /** Nothing would ever end the events of a net that has left the site file. Its summary still rings. */
  endUnread(): void {
    const read = new Set(this.registers.map(pointKey));
    const where = (standing: Standing): boolean => !read.has(pointKey(standing));
    const observations = this.panels.map(({ id }): Observation => ({ type: 'ended', scope: { panel: id, where } }));
    this.host.report({ observations, cause: text('md2400.net-removed') });
  }

  private hear(panel: string): DriverUpdate[] {
    this.heardAt.set(panel, new Date());
    if (this.answering.has(panel)) return [];
    this.answering.add(panel);
    return [{ observations: [{ type: 'status', panel, status: 'syncing' }] }];
  }

  /** A panel that refuses every read is offline, and all of it must be read before it is online again. */
  private judge(panel: string, unread: Register[]): PanelStatus {
    if (unread.length === 0) return 'online';
    if (this.registers.some((register) => register.panel === panel && this.isRead(register)))
      return unread.every(({ number }) => this.values.has(number)) ? 'online' : 'syncing';
    this.answering.delete(panel);
    for (const { number } of unread) this.values.delete(number);
    return 'offline';
  }

  /**
   * Marks the events of refused registers as last known. An offline panel is skipped: its status says so of all its
   * events.
   */
  private markStale(unread: Register[]): Observation[] {
    return unread.flatMap(({ number, panel, address }) => {
      if (!this.refused.has(number) || this.stale.has(number) || !this.answering.has(panel)) return [];
      this.stale.add(number);
      return { type: 'last-known', scope: { panel, address, where: isPanelsWord } };
    });
  }

  private updateOf(
    { number, level, panel, address }: Register,
    value: number,
    before: number | undefined,
  ): DriverUpdate {
    const states = statesIn(level, value);
    const isGone = (each: Standing): boolean => isPanelsWord(each) && !isSummary(each) && !states.includes(each.state);
    const observations = states.map((state): Observation => ({
      type: 'began',
      panel,
      address,
      condition: condition(state),
    }));
    if (before !== 0) observations.push({ type: 'ended', scope: { panel, address, where: isGone } });
    if (level === 'panel') observations.push({ type: 'indications', panel, indications: indicationsIn(value) });
    const raw = (number * 0x10000 + value).toString(16).padStart(8, '0');
    const isQuiet = value === 0 && before === undefined;
    return { observations, message: isQuiet ? undefined : { raw, panel, address, routine: true } };
  }

  private catalogue(panel: string): Catalogue | undefined {
    return this.panels.find(({ id }) => id === panel);
  }
}
