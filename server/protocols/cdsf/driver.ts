import { isEventAction } from '@/lib/model/action';
import { PANEL_ADDRESS, type Contact } from '@/lib/model/panel';
import type { Text } from '@/lib/model/text';
import { defaultName } from '@/lib/words/default-names';
import { text } from '@/lib/words/text';
import { keptAtStation, panelPoint } from '../driver';
import type {
  AddressHints,
  Driver,
  DriverHost,
  Observation,
  PanelInfo,
  PointInfo,
  Request,
  Standing,
  Timer,
} from '../driver';
import { BareRecords } from './bare-records';
import type { CarrierListener } from './carrier';
import {
  CONNECTION_POINT,
  dateCommand,
  SCAN_POINT,
  timeOf,
  WHOLE_CLUSTER,
  type CdsfMessage,
  type PointMessage,
} from './codec';
import { OFFLINE, RESET_AT_STATION } from './conditions';
import type { SharedLink } from './shared-link';
import { commandFor } from './commands';
import { SCAN_ADDRESS } from './points';
import type { CdsfLink } from './settings';
import type { Subsystem } from './subsystem';
import { Subsystems } from './subsystems';

const DEFAULT_TIMING = { responseMs: 3000, settleMs: 3000, commandMs: 20_000 };
/** A line that has been quiet this long is asked again, since an old answer does not prove that it still works. */
const IDLE_MS = 300_000;
const CONTACT_WORDS = { offline: 'unread', syncing: 'reading', online: 'read' } as const;

/** A cluster of CDSF subsystems. */
export class CdsfDriver implements Driver {
  readonly timing: typeof DEFAULT_TIMING;
  private readonly info: PanelInfo;
  private readonly shared: SharedLink;
  private readonly subsystems: Subsystems;
  private readonly idle: Timer;
  private lastHeard: Date | undefined;

  constructor(
    private readonly link: CdsfLink,
    private readonly host: DriverHost,
  ) {
    this.timing = { ...DEFAULT_TIMING, ...link.timing };
    this.info = { id: link.id, name: link.name ?? link.id, model: 'CDSF' };
    const listener: CarrierListener = {
      ready: () => this.up(),
      message: (message) => this.receive(message),
      garbled: (bytes) => this.garbled(bytes),
      lost: (cause) => this.down(cause),
    };
    this.shared = {
      state: 'down',
      isSilent: false,
      carrier: new BareRecords(link, host, listener, this.timing.responseMs),
      settleMs: this.timing.settleMs,
      fellSilent: () => this.setSilent(true),
    };
    this.subsystems = new Subsystems(link, this.shared, host);
    this.idle = host.timer(() => {
      this.idle.start(IDLE_MS);
      this.checkAll();
    });
  }

  start(): void {
    this.showSupervision();
    for (const subsystem of this.subsystems.all()) subsystem.start();
    this.shared.carrier.start();
  }

  panels(): PanelInfo[] {
    return [this.info, ...this.subsystems.all().map(({ info }) => info)];
  }

  points(panel: string): PointInfo[] {
    if (panel === this.link.id) return [panelPoint(this.info.name, defaultName('link'))];
    return this.subsystems.withId(panel)?.points.list() ?? [];
  }

  point(panel: string, address: string): PointInfo | undefined {
    if (panel === this.link.id) return this.points(panel).find((point) => point.address === address);
    return this.subsystems.withId(panel)?.points.describe(address);
  }

  /** CDSF has no zones. */
  addresses(panel: string, typed: string, hints?: AddressHints): string[] {
    const point = /^\d+$/.test(typed) && !hints?.zoneOf ? Number(typed) : 0;
    return point > SCAN_POINT && this.point(panel, String(point)) ? [String(point)] : [];
  }

  contact(panel: string): Contact {
    const subsystem = this.subsystems.withId(panel);
    if (!subsystem) return { lastHeard: this.lastHeard?.toISOString() ?? null, parts: [] };
    const state = subsystem.isInScan && !subsystem.isUnsupervised ? CONTACT_WORDS[subsystem.status] : 'unread';
    return { lastHeard: subsystem.lastHeard?.toISOString() ?? null, parts: [{ name: defaultName('status'), state }] };
  }

  send(request: Request): void {
    const { action, address, about } = request;
    const subsystem = this.subsystems.withId(request.panel);
    if (subsystem && address === SCAN_ADDRESS) return this.switchScan(request, subsystem);
    if (this.shared.state === 'down') return request.settle('failed', text('cdsf.no-connection'));
    if (subsystem?.isInScan === false && !isEventAction(action)) {
      return request.settle('failed', text('cdsf.result-would-not-show'));
    }
    // All that the link itself can do is refresh.
    if (!subsystem || action === 'refresh') return this.refresh(request, subsystem);
    if (action === 'reset' && about?.resetGroup === RESET_AT_STATION) return this.resetAtStation(request, subsystem);

    const command = commandFor(request, subsystem.settings, this.link.floatOrder);
    if ('problem' in command) return request.settle('failed', command.problem);
    if (!request.mayLeave()) return;
    this.shared.carrier.send(command.record);
    // Feedback depends on the device (2.3.3). Settled first, or the station would take what follows for a confirmation.
    request.settle('delivered');
    if (about && action === 'acknowledge') this.acknowledged(about);
    if (about && action === 'reset') subsystem.release(about.resetGroup);
  }

  dismissed({ panel, slot }: Standing): void {
    if (slot === OFFLINE.slot) this.subsystems.withId(panel)?.dismiss();
  }

  private switchScan(request: Request, subsystem: Subsystem): void {
    if (!request.mayLeave()) return;
    request.settle('confirmed');
    subsystem.setInScan(request.action === 'enable');
  }

  private refresh(request: Request, only: Subsystem | undefined): void {
    if (this.shared.state !== 'up') return request.settle('failed', text('cdsf.already-reading'));
    if (!request.mayLeave()) return;
    for (const subsystem of only ? [only] : this.subsystems.all()) subsystem.reread();
    request.settle('delivered');
  }

  private resetAtStation(request: Request, subsystem: Subsystem): void {
    if (!subsystem.holds(request.address)) return request.settle('failed', text('cdsf.only-subsystem-ends'));
    if (!request.mayLeave()) return;
    // The station confirms the reset when it sees the alarm end.
    subsystem.release(RESET_AT_STATION);
  }

  private acknowledged({ panel, acknowledgeGroup }: Standing): void {
    const scope = { panel, where: (event: Standing) => event.acknowledgeGroup === acknowledgeGroup };
    this.host.report({ observations: [{ type: 'acknowledged', scope }], cause: text('cdsf.acknowledge-delivered') });
  }

  private up(): void {
    if (this.shared.state === 'down') this.host.linkUp();
    this.shared.state = 'up';
    this.idle.start(IDLE_MS);
    this.sendDate();
    for (const subsystem of this.subsystems.all()) subsystem.reread();
  }

  private garbled(bytes: Buffer): void {
    if (this.shared.state === 'down') return;
    this.shared.state = 'garbled';
    this.keep(bytes.toString('hex'));
    for (const subsystem of this.subsystems.all()) subsystem.interrupt();
  }

  private down(cause: Text): void {
    this.shared.state = 'down';
    this.idle.stop();
    this.host.linkDown(cause);
    for (const subsystem of this.subsystems.all()) subsystem.interrupt();
  }

  private receive(message: CdsfMessage): void {
    this.lastHeard = new Date();
    this.idle.start(IDLE_MS);
    const speaker = this.route(message);
    // A line or a subsystem that ignored its status request is alive after all, so the request may have been lost.
    if (this.shared.isSilent) this.checkAll();
    else if (speaker?.isHolding) speaker.check();
    this.setSilent(false);
    for (const subsystem of this.subsystems.all()) subsystem.overhear(message, subsystem === speaker);
  }

  /** Returns the subsystem that has told of one of its own points. Point 1 is the gateway's word (1.1). */
  private route(message: CdsfMessage): Subsystem | undefined {
    if (message.type === 'digital' && message.point === CONNECTION_POINT) {
      this.connectionChanged(message);
    } else if (tellsOfOwnPoint(message)) {
      const subsystem = this.subsystemFor(message);
      this.heardFrom(subsystem);
      subsystem?.receive(message);
      return subsystem;
    } else {
      const subsystem = this.subsystems.at(message.cluster);
      this.keep(message.raw, subsystem?.id);
      if (message.type === 'access-control' || message.type === 'wireless') this.heardFrom(subsystem);
    }
    return undefined;
  }

  private heardFrom(subsystem: Subsystem | undefined): void {
    if (subsystem?.revive()) this.sendDate();
  }

  private connectionChanged(message: PointMessage): void {
    const { cluster, value, raw } = message;
    if (cluster === WHOLE_CLUSTER) this.keep(raw);
    const concerned = cluster === WHOLE_CLUSTER ? this.subsystems.all() : [this.subsystemFor(message) ?? []].flat();
    if (value !== 0) return concerned.forEach((subsystem) => subsystem.disconnect(raw));
    const returned = concerned.filter((subsystem) => subsystem.reconnect(raw));
    if (returned.length === 0) return;
    this.sendDate();
    for (const subsystem of returned) subsystem.reread();
    this.checkAll();
  }

  private subsystemFor({ cluster, raw }: PointMessage): Subsystem | undefined {
    const known = this.subsystems.at(cluster);
    if (known) return known;
    const found = this.subsystems.discover(cluster);
    if (found) {
      this.host.report({ observations: [{ type: 'described', panel: found.info }] });
      found.start();
      found.reread();
      this.showSupervision();
    } else {
      const detail = text('cdsf.too-many-subsystems');
      const condition = { ...keptAtStation('unrecognised', 'fault', detail), endsWhenAcknowledged: true };
      this.keep(raw, this.link.id, [{ type: 'began', panel: this.link.id, address: PANEL_ADDRESS, condition }]);
    }
    return found;
  }

  private keep(raw: string, panel = this.link.id, observations: Observation[] = []): void {
    this.host.report({ observations, message: { raw, panelTime: timeOf(raw), panel, address: null, routine: false } });
  }

  private sendDate(): void {
    if (this.shared.state === 'up' && !this.host.isProbing)
      this.shared.carrier.send(dateCommand(new Date(), this.host.timeZone));
  }

  private checkAll(): void {
    for (const subsystem of this.subsystems.all()) subsystem.check();
  }

  private setSilent(isSilent: boolean): void {
    if (this.shared.isSilent === isSilent) return;
    this.shared.isSilent = isSilent;
    this.showSupervision();
    for (const subsystem of this.subsystems.all()) subsystem.show();
  }

  private showSupervision(): void {
    // Without a subsystem nobody is asked, so nothing would show that the line is dead.
    const isUnsupervised = this.shared.isSilent || this.subsystems.all().length === 0;
    this.host.report({
      observations: [{ type: 'indications', panel: this.link.id, indications: isUnsupervised ? ['unsupervised'] : [] }],
    });
  }
}

/** Points 1 and 2 are never the subsystem's. Point 0 at 0 is what a break on a serial line reads as. */
function tellsOfOwnPoint(message: CdsfMessage): message is PointMessage {
  if (message.type !== 'digital' && message.type !== 'analog') return false;
  return message.point > SCAN_POINT || (message.point === 0 && message.value !== 0);
}
