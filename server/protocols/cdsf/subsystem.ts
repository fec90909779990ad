// What the station believes of one subsystem, and how it finds out again after a gap.
//
// - The answer to a status request names the abnormal points only, and has no end but quiet.
// - After a gap, every standing state is doubted until its point reports. Quiet ends what is still doubted.
// - But an alarm ends that way only if this subsystem said something. Otherwise it is held, until the subsystem
//   does or a person resets it.
// - Out of scan, nothing is asked, doubted or raised. What stands still ends on the subsystem's word.

import { isAlarm } from '@/lib/model/category';
import { PANEL_ADDRESS, type Indication, type PanelStatus } from '@/lib/model/panel';
import type { Condition, DriverHost, Message, Observation, PanelInfo, Scope, Standing, Timer } from '../driver';
import { statusRequest, timeOf, type CdsfMessage, type PointMessage } from './codec';
import { conditionOf, OFFLINE, OUT_OF_SCAN, RESET_AT_STATION, VALUE_SLOT } from './conditions';
import type { Line } from './line';
import { Points, SCAN_ADDRESS } from './points';
import { Readings } from './readings';
import type { SubsystemSettings } from './settings';

/** A status request whose answer is awaited. */
interface Inquiry {
  isAfterGap: boolean;
  /** Addresses. */
  doubted: Set<string>;
  /** The points of the whole line that have reported meanwhile. */
  heard: Set<string>;
  isAnswered: boolean;
}

export class Subsystem {
  readonly id: string;
  readonly info: PanelInfo;
  readonly points: Points;
  lastHeard: Date | undefined;
  private inquiry: Inquiry | undefined;
  private readonly quiet: Timer;
  /** The addresses of the alarms that an inquiry neither confirmed nor ended. */
  private readonly held = new Set<string>();
  /** What point 1 has said since the line's last gap. */
  private isOffline = false;
  private readonly readings: Readings;
  /** The points whose last reading asked for an acknowledge or a reset. */
  private readonly flagged = new Set<number>();
  private readonly scanKey: string;

  constructor(
    readonly settings: SubsystemSettings,
    private readonly line: Line,
    private readonly host: DriverHost,
  ) {
    const { id, name = id, model = 'CDSF subsystem', cluster } = settings;
    this.id = id;
    this.info = { id, name, model };
    this.points = new Points(settings, host.memory);
    this.readings = new Readings(id, host);
    this.quiet = host.timer(() => this.conclude());
    this.scanKey = `out-of-scan ${cluster}`;
  }

  get isInScan(): boolean {
    return this.host.memory.get(this.scanKey) === undefined;
  }

  get status(): PanelStatus {
    if (this.line.state === 'down' || this.isOffline) return 'offline';
    return this.line.state === 'garbled' || this.inquiry?.isAfterGap ? 'syncing' : 'online';
  }

  get isHolding(): boolean {
    return this.held.size > 0;
  }

  show(): void {
    const { id: panel, status } = this;
    const indications: Indication[] = [];
    if (!this.isInScan) indications.push('out-of-scan');
    else if (this.line.isSilent || this.isHolding) indications.push('unsupervised');
    if (status === 'offline') this.readings.dropWaiting();
    this.host.report({
      observations: [
        { type: 'status', panel, status },
        { type: 'indications', panel, indications },
      ],
    });
  }

  /** Messages are being missed, so the quiet that follows proves nothing. */
  interrupt(): void {
    this.inquiry = undefined;
    this.quiet.stop();
    this.show();
  }

  /** After a gap: doubts all that stands, `offline` too, and asks. */
  reread(): void {
    this.isOffline = false;
    if (this.isInScan && this.line.state === 'up') this.ask(true);
    this.show();
  }

  /** Asks for what may be new, and doubts nothing. */
  check(): void {
    if (this.inquiry || !this.isInScan || this.line.state !== 'up') return;
    if (this.isOffline) this.line.carrier.send(statusRequest(this.settings.cluster));
    else this.ask(false);
  }

  /**
   * Takes every message on the line, since this subsystem's answer may be waiting behind another's.
   * Each point breaks the quiet only once, or a stream of readings would never let it come.
   */
  overhear({ type, cluster, point }: CdsfMessage, isOwnWord: boolean): void {
    if (!this.inquiry) return;
    this.inquiry.isAnswered ||= isOwnWord;
    const key = `${cluster} ${point} ${type}`;
    if (this.inquiry.heard.has(key)) return;
    this.inquiry.heard.add(key);
    this.awaitQuiet();
  }

  receive(message: PointMessage): void {
    this.lastHeard = new Date();
    if (this.points.learn(message.point)) this.host.report({ observations: [{ type: 'described', panel: this.info }] });
    if (message.type === 'analog') this.takeReading(message);
    else this.takeValue(message);
  }

  /** Point 1 is not 0. */
  disconnect(raw: string): void {
    this.isOffline = true;
    const observations = this.isInScan ? [this.began(PANEL_ADDRESS, OFFLINE)] : [];
    this.host.report({ observations, message: this.entry(raw, PANEL_ADDRESS) });
    this.interrupt();
  }

  /** Point 1 is 0. Returns whether that calls for a `reread`: as part of an answer it does not, or we would loop. */
  reconnect(raw: string): boolean {
    const scope = { panel: this.id, address: PANEL_ADDRESS, slot: OFFLINE.slot };
    this.host.report({ observations: [{ type: 'ended', scope }], message: this.entry(raw, PANEL_ADDRESS) });
    return this.isOffline || (this.isInScan && !this.inquiry);
  }

  setInScan(isInScan: boolean): void {
    this.host.memory.set(this.scanKey, isInScan ? undefined : 'yes');
    this.showScan();
    if (!isInScan) {
      this.readings.dropWaiting();
      this.interrupt();
    } else if (this.isOffline) {
      this.host.report({ observations: [this.began(PANEL_ADDRESS, OFFLINE)] });
      this.check();
      this.show();
    } else {
      this.reread();
    }
  }

  /** Makes point 2 say what the memory holds. */
  showScan(): void {
    const ended: Observation = { type: 'ended', scope: { panel: this.id, address: SCAN_ADDRESS } };
    this.host.report({ observations: [this.isInScan ? ended : this.began(SCAN_ADDRESS, OUT_OF_SCAN)] });
    this.show();
  }

  holds(address: string): boolean {
    return this.held.has(address);
  }

  /** A person has reset this group. If a held alarm of it still stands, the status request raises it again. */
  release(resetGroup: string | null): void {
    const released = this.host
      .standing(this.values((event) => this.held.has(event.address) && event.resetGroup === resetGroup))
      .map(({ address }) => address);
    if (released.length === 0) return;
    for (const address of released) this.held.delete(address);
    this.host.report({
      observations: [{ type: 'ended', scope: this.values(({ address }) => released.includes(address)) }],
      cause: 'Reset by an operator while the subsystem was silent',
    });
    this.check();
    this.show();
  }

  private takeValue(message: PointMessage): void {
    const address = String(message.point);
    const condition = conditionOf(message, this.settings);
    const ended: Observation = {
      type: 'ended',
      scope: { ...this.values(({ state }) => state !== condition?.state), address },
    };
    const observations = [condition && this.isInScan ? this.began(address, condition) : ended];
    this.host.report({ observations, message: this.entry(message.raw, address) });
    this.inquiry?.doubted.delete(address);
    if (this.held.delete(address)) this.show();
  }

  private takeReading({ point, value, treatment, raw }: PointMessage): void {
    if (this.isInScan && this.points.has(point)) this.readings.add(point, value);
    if (!treatment.acknowledge && !treatment.reset) return void this.flagged.delete(point);
    if (this.flagged.has(point)) return;
    this.flagged.add(point);
    this.host.report({ observations: [], message: { ...this.entry(raw, String(point)), routine: false } });
  }

  private ask(isAfterGap: boolean): void {
    const standing = isAfterGap ? this.host.standing({ panel: this.id }) : [];
    const doubted = new Set(standing.map(({ address }) => address));
    this.inquiry = { isAfterGap, doubted, heard: new Set(), isAnswered: false };
    this.line.carrier.send(statusRequest(this.settings.cluster));
    this.awaitQuiet();
  }

  private awaitQuiet(): void {
    this.quiet.start(this.line.carrier.backlogMs + this.line.settleMs);
  }

  private conclude(): void {
    if (!this.inquiry) return;
    const { doubted, heard, isAnswered } = this.inquiry;
    this.inquiry = undefined;
    const isUnconfirmed = ({ address }: Standing): boolean => doubted.has(address) || this.held.has(address);
    const stays = (event: Standing): boolean => isUnconfirmed(event) && isAlarm(event.category) && !isAnswered;
    const kept = this.host.standing({ panel: this.id, where: stays });
    this.host.report({
      observations: [
        { type: 'ended', scope: { panel: this.id, where: (event) => isUnconfirmed(event) && !stays(event) } },
        // Whatever its flag said, a person must be able to reset a held alarm.
        ...kept
          .filter(({ resetGroup }) => resetGroup === null)
          .map((alarm) => this.began(alarm.address, { ...alarm, resetGroup: RESET_AT_STATION })),
      ],
      cause: 'Not in the answer to a status request',
    });
    this.held.clear();
    for (const { address } of kept) this.held.add(address);
    if (heard.size === 0) this.line.fellSilent();
    this.show();
  }

  private began(address: string, condition: Condition): Observation {
    return { type: 'began', panel: this.id, address, condition };
  }

  private values(where: Scope['where']): Scope {
    return { panel: this.id, slot: VALUE_SLOT, where };
  }

  /** In scan, a message that changes nothing is a repeat. Out of scan, it may be an alarm. */
  private entry(raw: string, address: string): Message {
    return { raw, panelTime: timeOf(raw), panel: this.id, address, routine: this.isInScan };
  }
}
