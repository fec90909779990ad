import type { PointAction } from '@/lib/model/action';
import { PANEL_ADDRESS, type Contact } from '@/lib/model/panel';
import type { Text } from '@/lib/model/text';
import { defaultName } from '@/lib/words/default-names';
import { text } from '@/lib/words/text';
import type { Stream } from '../../../transports/stream';
import type { AddressHints, Driver, DriverHost, PanelInfo, PointInfo, Request, Timer } from '../../driver';
import { wallClock } from '../../wall-clock';
import { Catalogue, linkPoint, SWITCHES } from '../catalogue';
import type { Location } from '../location';
import type { Md2400UdpLink, PanelSettings } from '../settings';
import { Central } from './central';
import { CODE, decode, encode, identityOf, isSignOfLife, timeOf, type Packet } from './packet';
import { Sender } from './sender';
import { Sequence, type Position } from './sequence';

const DEFAULT_TIMING = { responseMs: 10_000, presenceMs: 130_000, settleMs: 15_000, commandMs: 20_000 };
/** The first copy of a packet and its five retries (2.1). */
const COPIES = 6;
const STRANGER = 'stranger ';
const INTERFACE_ALONE = text('md2400.interface-alone');

interface Member {
  central: Central;
  presence: Timer;
}

/** Limotec MD2400 panels behind one interface that is set to UDP. */
export class Md2400UdpDriver implements Driver {
  readonly timing: typeof DEFAULT_TIMING;
  private readonly info: PanelInfo;
  private readonly members = new Map<number, Member>();
  private readonly sequence = new Sequence();
  private readonly sender: Sender;
  private readonly gapWatch: Timer;
  /**
   * While the link is down, these two update its fault: `aloneWatch` when only the interface answers, `silenceWatch`
   * when that stops.
   */
  private readonly aloneWatch: Timer;
  private readonly silenceWatch: Timer;
  private stream: Stream | undefined;
  private position: Position = 0;
  private lastHeard: Date | undefined;
  private up = false;
  /** The interface has answered since the link went down, or since the start. */
  private isInterfaceAlone = false;

  constructor(
    private readonly link: Md2400UdpLink,
    private readonly host: DriverHost,
  ) {
    this.timing = { ...DEFAULT_TIMING, ...link.timing };
    this.info = { id: link.id, name: link.name ?? link.id, model: 'MD2400 UDP' };
    this.sender = new Sender(host, this.timing.responseMs, (number, body) =>
      this.stream?.write(encode(number, body, wallClock(new Date(), host.timeZone), link.byteOrder)),
    );
    this.gapWatch = host.timer(() => this.lookForGaps());
    this.aloneWatch = host.timer(() => host.linkDown(INTERFACE_ALONE));
    this.silenceWatch = host.timer(() => this.down(this.silence()));
    for (const settings of link.panels) {
      this.add(settings);
      host.memory.set(STRANGER + settings.central, undefined);
    }
    for (const [key, number] of host.memory.entries()) {
      const isStranger = key.startsWith(STRANGER) && /^\d{1,3}$/.test(number) && !this.members.has(Number(number));
      if (isStranger) this.addStranger(Number(number));
    }
  }

  start(): void {
    this.stream = this.host.openDatagrams(this.link.udp, {
      opened: () => this.centrals().forEach((central) => central.check()),
      data: (bytes) => this.receive(bytes),
      lost: (cause) => this.down(cause),
    });
    this.lookForGaps();
  }

  panels(): PanelInfo[] {
    return [this.info, ...this.centrals().map(({ catalogue }) => catalogue.info)];
  }

  points(panel: string): PointInfo[] {
    return this.central(panel)?.catalogue.list() ?? [this.point(panel, PANEL_ADDRESS) ?? []].flat();
  }

  point(panel: string, address: string): PointInfo | undefined {
    return panel === this.link.id ? linkPoint(this.info, address) : this.central(panel)?.catalogue.describe(address);
  }

  addresses(panel: string, typed: string, hints?: AddressHints): string[] {
    return this.central(panel)?.catalogue.addresses(typed, hints?.zoneOf) ?? [];
  }

  contact(panel: string): Contact {
    return this.central(panel)?.contact() ?? { lastHeard: this.lastHeard?.toISOString() ?? null, parts: [] };
  }

  /** The link's own Refresh is confirmed by the first panel to finish. */
  send(request: Request): void {
    const isMeant = ({ id, status }: Central): boolean =>
      id === request.panel || (request.panel === this.link.id && status !== 'offline');
    for (const central of this.centrals().filter(isMeant)) central.send(request);
  }

  private receive(bytes: Buffer): void {
    const raw = bytes.toString('hex');
    const packet = decode(bytes);
    this.host.log.trace({ raw, wellFormed: packet !== undefined }, 'received');
    // An acknowledgement in our own code is an echo, or another station's.
    if (!packet || packet.code === CODE.acknowledgeExtern) return;
    const member =
      this.members.get(packet.central) ?? (isSignOfLife(packet) ? this.discover(packet.central) : undefined);
    const isRepeat = this.sequence.isRepeat(identityOf(bytes));
    const isRestart = packet.code === CODE.startupCentral;
    if (!isRepeat) this.position = isRestart ? this.sequence.restart(packet.number) : this.sequence.add(packet.number);
    this.lastHeard = new Date();
    if (member && isSignOfLife(packet)) this.heardPanel(member, packet);
    else this.heardInterface();
    if (packet.code === CODE.acknowledge) {
      for (const central of this.centrals()) central.heardAcknowledge();
      return isRepeat ? undefined : this.sender.acknowledge(packet.subcode);
    }

    const stored = (): void =>
      this.sender.post({ code: CODE.acknowledgeExtern, subcode: packet.number, central: packet.central });
    const wire = { raw, panelTime: timeOf(bytes) };
    if (member && !isRepeat) return member.central.receive(packet, wire, stored);
    const panel = member?.central.id ?? this.link.id;
    this.host.report({ observations: [], message: { ...wire, panel, address: null, routine: true } }, stored);
    // Two restarts within a minute look like one and its repeat.
    if (isRestart) member?.central.check();
  }

  private heardPanel(member: Member, packet: Packet): void {
    if (!this.up) {
      this.up = true;
      this.isInterfaceAlone = false;
      this.aloneWatch.stop();
      this.silenceWatch.stop();
      this.host.linkUp();
      for (const { presence } of this.members.values()) presence.start(this.timing.presenceMs);
    }
    member.presence.start(this.timing.presenceMs);
    if (member.central.status === 'offline' && !this.isListed(member.central)) this.doubtNumbers();
    member.central.heard(packet);
  }

  /**
   * An unlisted panel that speaks is most likely a listed one whose `central` is wrong. So a listed panel that was
   * never heard gets only `responseMs` more.
   */
  private doubtNumbers(): void {
    const { responseMs, presenceMs } = this.timing;
    for (const { central, presence } of this.members.values())
      if (this.mayBeMisnumbered(central)) presence.start(Math.min(responseMs, presenceMs));
  }

  private mayBeMisnumbered(central: Central): boolean {
    const hasStranger = this.members.size > this.link.panels.length;
    return hasStranger && this.isListed(central) && central.contact().lastHeard === null;
  }

  private isListed(central: Central): boolean {
    return this.link.panels.some(({ id }) => id === central.id);
  }

  /** If no panel follows, the link's fault says so: the cable to the interface is not the place to look. */
  private heardInterface(): void {
    if (this.up) return;
    this.silenceWatch.start(this.timing.presenceMs);
    if (this.isInterfaceAlone) return;
    this.isInterfaceAlone = true;
    this.aloneWatch.start(this.timing.responseMs / 2);
  }

  private miss(number: number): void {
    const central = this.members.get(number)?.central;
    if (!central || !this.up) return;
    const silence = this.silence();
    if (this.centrals().every((other) => other === central || other.status === 'offline')) return this.down(silence);
    if (this.mayBeMisnumbered(central)) return central.lose(text('md2400.wrong-central', { n: number }));
    // One stray packet must not leave a fault for ever. But silence never ends an alarm.
    if (this.isListed(central) || central.hasAlarm()) return central.lose(silence);
    central.stop();
    this.members.delete(number);
    this.host.memory.set(STRANGER + number, undefined);
    const cause = text('md2400.panel-forgotten');
    this.host.report({ observations: [{ type: 'forgotten', panel: central.id }], cause });
  }

  private silence(): Text {
    return text('link.nothing-heard', { seconds: this.timing.presenceMs / 1000 });
  }

  private down(cause: Text): void {
    this.host.linkDown(cause);
    this.isInterfaceAlone = false;
    this.aloneWatch.stop();
    this.silenceWatch.stop();
    if (!this.up) return;
    this.up = false;
    for (const central of this.centrals()) central.lose();
  }

  /** The panel gives a packet up after its retries, which may be long before it counts as silent. */
  private lookForGaps(): void {
    const { responseMs } = this.timing;
    this.gapWatch.start(responseMs);
    if (this.sequence.giveUp(COPIES * responseMs)) for (const central of this.centrals()) central.missed();
  }

  private discover(number: number): Member {
    const member = this.addStranger(number);
    this.host.memory.set(STRANGER + number, String(number));
    this.host.report({ observations: [{ type: 'described', panel: member.central.catalogue.info }] });
    return member;
  }

  private addStranger(central: number): Member {
    return this.add(
      { id: `${this.link.id}-${central}`, central, nets: [], points: {} },
      defaultName('md2400-unlisted'),
    );
  }

  private add(settings: PanelSettings, model = 'MD2400'): Member {
    const { host, sender, sequence, timing } = this;
    const catalogue = new Catalogue(settings, model, host.memory, (location) => this.actionsAt(location));
    const central = new Central({ host, sender, sequence, timing, position: () => this.position }, catalogue);
    const member = { central, presence: host.timer(() => this.miss(settings.central)) };
    this.members.set(settings.central, member);
    return member;
  }

  private actionsAt({ net, component, group }: Location): PointAction[] {
    if (net === 0 && group === 0) return ['silence', 'silence-sounders', 'refresh'];
    return component > 0 && this.link.allowTestAlarm ? [...SWITCHES, 'test-alarm'] : SWITCHES;
  }

  private centrals(): Central[] {
    return [...this.members.values()].map(({ central }) => central);
  }

  private central(id: string): Central | undefined {
    return this.centrals().find((central) => central.id === id);
  }
}
