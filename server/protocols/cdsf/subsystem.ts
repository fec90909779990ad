// What the station believes of one subsystem, and how it finds out again after a gap.
//
// - The answer to a status request names the abnormal points only, and has no end but quiet.
// - After a gap, every standing state is doubted until its point reports. Quiet ends what is still doubted.
// - But an alarm ends that way only if this subsystem said something. Otherwise it is held, until the subsystem
//   does or a person resets it.
// - A lost subsystem is back only on its own word or point 1's. Until then nothing of it ends by quiet.
// - Out of scan, nothing is asked, doubted or raised. What stands still ends on the subsystem's word.

import { isAlarm } from '@/lib/model/category';
import { PANEL_ADDRESS, type Indication, type PanelStatus } from '@/lib/model/panel';
import { defaultName } from '@/lib/words/default-names';
import { text } from '@/lib/words/text';
import { detailToRepeat } from '../driver';
import type {
  Condition,
  DriverHost,
  Message,
  Observation,
  PanelInfo,
  DriverUpdate,
  Scope,
  Standing,
  Timer,
} from '../driver';
import { statusRequest, timeOf, type CdsfMessage, type PointMessage } from './codec';
import { conditionOf, OFFLINE, OUT_OF_SCAN, RESET_AT_STATION, VALUE_SLOT } from './conditions';
import { Connection } from './connection';
import type { SharedLink } from './shared-link';
import { Points, SCAN_ADDRESS } from './points';
import { Readings } from './readings';
import type { SubsystemSettings } from './settings';

/** A status request whose answer is awaited. */
interface Inquiry {
  isAfterGap: boolean;
  /** The request itself still waits for quiet. */
  isDeferred: boolean;
  /** The addresses whose events stood before the request, and have not been reported since. */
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
  private readonly connection: Connection;
  /** When its own word last ended a loss, on the monotonic clock. */
  private revivedAt = -Infinity;
  private readonly readings: Readings;
  /** The points whose last reading asked for an acknowledge or a reset. */
  private readonly flagged = new Set<number>();
  private readonly scanKey: string;

  constructor(
    readonly settings: SubsystemSettings,
    private readonly shared: SharedLink,
    private readonly host: DriverHost,
  ) {
    const { id, name = id, model = defaultName('cdsf-subsystem'), cluster } = settings;
    this.id = id;
    this.info = { id, name, model };
    this.points = new Points(settings, host.memory);
    this.connection = new Connection(id, cluster, host);
    this.readings = new Readings(id, host);
    this.quiet = host.timer(() => this.conclude());
    this.scanKey = `out-of-scan ${cluster}`;
  }

  get isInScan(): boolean {
    return this.host.memory.get(this.scanKey) === undefined;
  }

  get status(): PanelStatus {
    if (this.shared.state === 'down' || this.isOffline) return 'offline';
    return this.shared.state === 'garbled' || this.inquiry?.isAfterGap ? 'syncing' : 'online';
  }

  get isHolding(): boolean {
    return this.held.size > 0;
  }

  /** Its silence may as well mean that it is dead. */
  get isUnsupervised(): boolean {
    return this.shared.isSilent || this.isHolding || this.connection.state === 'dismissed';
  }

  private get isOffline(): boolean {
    return this.connection.state === 'lost';
  }

  /** Raises or ends its `offline` and its out of scan, as the driver's memory has them. */
  start(): void {
    if (this.isOffline) this.reportLoss();
    this.showScan();
  }

  show(): void {
    const { id: panel, status } = this;
    const indications: Indication[] = [];
    if (!this.isInScan) indications.push('out-of-scan');
    else if (this.isUnsupervised) indications.push('unsupervised');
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

  /** After a gap: doubts all that stands, and asks. */
  reread(): void {
    if (this.mayAsk) this.ask(true);
    this.show();
  }

  /** Asks for what may be new, and doubts nothing. */
  check(): void {
    if (this.mayAsk && !this.inquiry) this.ask(false);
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
    const message = this.entry(raw, PANEL_ADDRESS);
    // As an answer to a status request, this only repeats the loss that a technician has dismissed.
    if (this.connection.state === 'dismissed' && this.inquiry) return this.host.report({ observations: [], message });
    this.reportLoss(message);
    this.interrupt();
  }

  /** Point 1 is 0. Returns whether that calls for a `reread`: as part of an answer it does not, or we would loop. */
  reconnect(raw: string): boolean {
    const wasLost = this.connection.state !== 'connected';
    this.reportReturn({ message: this.entry(raw, PANEL_ADDRESS) });
    return wasLost || (this.isInScan && !this.inquiry);
  }

  /** Call before each message of its own. Returns whether that has ended a loss. */
  revive(): boolean {
    if (this.connection.state === 'connected') return false;
    this.reportReturn({ cause: text('cdsf.heard-again') });
    // A gateway may answer each request with both a loss and a message, and must not be asked without pause.
    const isDeferred = performance.now() - this.revivedAt < this.shared.settleMs;
    this.revivedAt = performance.now();
    if (this.mayAsk) this.ask(true, isDeferred);
    this.show();
    return true;
  }

  /** A technician has ended its `offline`. */
  dismiss(): void {
    this.connection.state = 'dismissed';
    this.hold(this.host.standing(this.values()));
    this.show();
  }

  setInScan(isInScan: boolean): void {
    this.host.memory.set(this.scanKey, isInScan ? undefined : 'yes');
    this.showScan();
    if (!isInScan) {
      this.readings.dropWaiting();
      return this.interrupt();
    }
    if (this.isOffline) this.reportLoss();
    this.reread();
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
      cause: text('cdsf.reset-while-silent'),
    });
    this.check();
    this.show();
  }

  private showScan(): void {
    const ended: Observation = { type: 'ended', scope: { panel: this.id, address: SCAN_ADDRESS } };
    this.host.report({ observations: [this.isInScan ? ended : this.began(SCAN_ADDRESS, OUT_OF_SCAN)] });
    this.show();
  }

  private reportLoss(message?: Message): void {
    this.connection.state = 'lost';
    this.host.report({ observations: this.isInScan ? [this.began(PANEL_ADDRESS, OFFLINE)] : [], message });
  }

  private reportReturn(source: Pick<DriverUpdate, 'message' | 'cause'>): void {
    this.connection.state = 'connected';
    this.host.report({ observations: [{ type: 'ended', scope: this.connection.fault }], ...source });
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

  private get mayAsk(): boolean {
    return this.isInScan && this.shared.state === 'up';
  }

  /** A lost subsystem is asked too, since we may have missed its return. But its quiet proves nothing. */
  private ask(isAfterGap: boolean, isDeferred = false): void {
    if (!isDeferred) this.shared.carrier.send(statusRequest(this.settings.cluster));
    if (this.isOffline) return;
    const standing = isAfterGap ? this.host.standing({ panel: this.id }) : [];
    const doubted = new Set(standing.map(({ address }) => address));
    this.inquiry = { isAfterGap, isDeferred, doubted, heard: new Set(), isAnswered: false };
    this.awaitQuiet();
  }

  private awaitQuiet(): void {
    this.quiet.start(this.shared.carrier.backlogMs + this.shared.settleMs);
  }

  private conclude(): void {
    if (!this.inquiry) return;
    const { isDeferred, doubted, heard, isAnswered } = this.inquiry;
    if (isDeferred) return this.ask(true);
    this.inquiry = undefined;
    const isDismissed = this.connection.state === 'dismissed';
    const isUnconfirmed = ({ address }: Standing): boolean => doubted.has(address) || this.held.has(address);
    const stays = (event: Standing): boolean =>
      isUnconfirmed(event) && (isDismissed || (isAlarm(event.category) && !isAnswered));
    const kept = this.host.standing({ panel: this.id, where: stays });
    this.host.report({
      observations: [
        { type: 'ended', scope: { panel: this.id, where: (event) => isUnconfirmed(event) && !stays(event) } },
      ],
      cause: text('cdsf.not-in-answer'),
    });
    this.hold(kept);
    if (heard.size === 0) this.shared.fellSilent();
    this.show();
  }

  /** Lets a person end these events: an alarm by a reset, whatever its flag said, and the rest by dismissal. */
  private hold(events: Standing[]): void {
    const alarms = events.filter(({ category }) => isAlarm(category));
    const others = new Set(events.filter(({ category }) => !isAlarm(category)).map(({ address }) => address));
    this.held.clear();
    for (const { address } of alarms) this.held.add(address);
    const resettable = alarms
      .filter(({ resetGroup }) => resetGroup === null)
      .map((alarm) =>
        this.began(alarm.address, { ...alarm, detail: detailToRepeat(alarm), resetGroup: RESET_AT_STATION }),
      );
    const scope = this.values(({ address }) => others.has(address));
    this.host.report({ observations: [...resettable, { type: 'last-known', scope }] });
  }

  private began(address: string, condition: Condition): Observation {
    return { type: 'began', panel: this.id, address, condition };
  }

  private values(where?: Scope['where']): Scope {
    return { panel: this.id, slot: VALUE_SLOT, where };
  }

  /** In scan, a message that changes nothing is a repeat. Out of scan, it may be an alarm. */
  private entry(raw: string, address: string): Message {
    return { raw, panelTime: timeOf(raw), panel: this.id, address, routine: this.isInScan };
  }
}
