// One panel on a UDP link: its status, and when it is asked again.

import { isAlarm } from '@/lib/model/category';
import type { Contact, PanelStatus } from '@/lib/model/panel';
import type { Text } from '@/lib/model/text';
import { defaultName } from '@/lib/words/default-names';
import { text } from '@/lib/words/text';
import { panelFault, type Message, type Observation, type Request, type Scope, type Standing } from '../../driver';
import type { Catalogue } from '../catalogue';
import { addressOf, parseAddress } from '../location';
import { Effects } from './effects';
import { CENTRAL_EVENT, interpret, isKey, isNet, isPanelMode, isResent } from './interpret';
import { Commands } from './commands';
import { CODE, type Packet } from './packet';
import { Resend, type ResendParts } from './resend';
import { Survey } from './survey';

const OFFLINE = 'offline';
const SYNC_FAULT = 'sync-fault';
const ROUTINE_CODES: number[] = [CODE.heartbeat, CODE.netStatus, CODE.values];
/** Time for the panel to carry a reset out. Asked at once, it might re-send what it is about to clear. */
const RESET_MS = 3000;

export class Central {
  readonly id: string;
  status: PanelStatus = 'offline';
  private lastHeard: Date | undefined;
  private refreshes: Request[] = [];
  private readonly resend: Resend;
  private readonly effects: Effects;
  private readonly commands: Commands;
  private readonly survey: Survey;

  constructor(
    private readonly parts: ResendParts,
    readonly catalogue: Catalogue,
  ) {
    const { host, sender } = parts;
    this.id = catalogue.id;
    this.resend = new Resend(parts, catalogue, {
      isOffline: () => this.status === 'offline',
      whole: (leftOut) => this.resent(leftOut),
      withoutNets: (isAlive) => this.withoutNets(isAlive),
    });
    this.effects = new Effects(parts, catalogue, this.resend, () => this.status);
    this.commands = new Commands(sender, catalogue.settings.central);
    const isCalm = (): boolean => this.status === 'online' && !this.resend.isUnderWay && !this.hasAlarm();
    this.survey = new Survey(host, sender, catalogue, isCalm);
  }

  contact(): Contact {
    const state = this.status === 'offline' ? 'unread' : this.resend.isUnderWay ? 'reading' : 'read';
    return { lastHeard: this.lastHeard?.toISOString() ?? null, parts: [{ name: defaultName('events'), state }] };
  }

  hasAlarm(): boolean {
    return this.parts.host.standing({ panel: this.id, where: ({ category }) => isAlarm(category) }).length > 0;
  }

  /** Has everything sent again, without leaving `online`. */
  check(): void {
    this.resend.request();
  }

  /** A packet is lost for good, and it may have been this panel's. */
  missed(): void {
    this.parts.host.report({ observations: [this.lastKnown(cannotBeAsked)] });
    this.check();
  }

  /** For a packet that only the panel itself can have sent. */
  heard({ code }: Packet): void {
    this.lastHeard = new Date();
    this.resend.heardLife();
    if (this.status !== 'offline') return;
    this.setStatus('syncing', [panelFault(this.id, OFFLINE, undefined), this.lastKnown(cannotBeAsked)]);
    this.resend.revive(code === CODE.netStatus);
  }

  heardAcknowledge(): void {
    this.resend.heardAcknowledge();
  }

  /** With a `detail`, the panel raises a fault of its own. Without one, the link's `link-fault` is enough. */
  lose(detail?: Text): void {
    this.survey.statusesFirst();
    this.setStatus('offline', detail ? [panelFault(this.id, OFFLINE, detail)] : []);
    this.check();
  }

  stop(): void {
    this.resend.stop();
    this.survey.stop();
  }

  send(request: Request): void {
    if (request.action !== 'refresh') return this.commands.send(request);
    if (!request.mayLeave()) return;
    this.refreshes = [...this.refreshes.filter(({ pending }) => pending), request];
    this.check();
  }

  receive(packet: Packet, wire: Pick<Message, 'raw' | 'panelTime'>, stored: () => void): void {
    const { host, sequence, position } = this.parts;
    const { code, net } = packet;
    const meaning = interpret(packet);
    const { observations, leavesDoubt } = this.effects.of(packet, meaning);
    const isOfNet = isNet(net) && meaning.address === addressOf({ net });
    const routine = ROUTINE_CODES.includes(code) || !!meaning.begins?.length || (code === CODE.absent && isOfNet);
    host.report({ observations, message: { ...wire, panel: this.id, address: meaning.address, routine } }, stored);
    this.commands.hear(packet);

    if (code === CODE.netStatus && isOfNet) this.resend.heardStatus(net);
    else if (code === CODE.absent && isOfNet) this.resend.heardAbsent(net);
    else if (code === CODE.startupCentral) this.restarted();
    else if (isKey(packet, CENTRAL_EVENT.reset)) this.checkReset();
    else if (leavesDoubt) this.check();
    // It may be over, if it was sent before a reset or a removal that we have already had.
    else if (meaning.begins?.length && sequence.isOvertaken(this.effects.anyEnd, position()))
      this.resend.requestInTurn();
  }

  /** The manual does not say whether a restart keeps what was switched. */
  private restarted(): void {
    this.survey.statusesFirst();
    this.setStatus('syncing', [this.lastKnown(isOfGroup)]);
    this.resend.follow();
  }

  /** The packet says only that the key was operated (3.2.7), so the alarm may still stand. */
  private checkReset(): void {
    this.survey.postpone();
    this.parts.host.timer(() => this.check()).start(RESET_MS);
  }

  private resent(leftOut: Scope): void {
    this.parts.host.report({
      observations: [{ type: 'ended', scope: leftOut }],
      cause: text('md2400.not-resent'),
    });
    const isOnAbsentNet = ({ address }: Standing): boolean =>
      this.catalogue.isAbsent(addressOf({ net: parseAddress(address)?.net }));
    this.setStatus('online', [
      panelFault(this.id, SYNC_FAULT, undefined),
      this.lastKnown((standing) => !isResent(standing) && isOnAbsentNet(standing)),
    ]);
    for (const request of this.refreshes.splice(0)) request.settle('confirmed');
    this.survey.look();
  }

  /** If the panel has left the ring, it is for its silence to raise the fault. */
  private withoutNets(isAlive: boolean): void {
    const detail = text('md2400.all-nets-absent');
    this.setStatus('syncing', isAlive ? [panelFault(this.id, SYNC_FAULT, detail)] : []);
    for (const request of this.refreshes.splice(0)) request.settle('failed', detail);
  }

  private lastKnown(where: (standing: Standing) => boolean): Observation {
    return { type: 'last-known', scope: { panel: this.id, where } };
  }

  private setStatus(status: PanelStatus, besides: Observation[] = []): void {
    this.status = status;
    const panel = this.id;
    const unsilenced: Observation[] = status === 'online' ? [] : [{ type: 'indications', panel, indications: [] }];
    this.parts.host.report({ observations: [...besides, ...unsilenced, { type: 'status', panel, status }] });
  }
}

/**
 * The conditions that no request makes the panel repeat. A net's switching comes with its status, and a component's
 * with the survey.
 */
function cannotBeAsked(standing: Standing): boolean {
  return isPanelMode(standing) || isOfGroup(standing);
}

function isOfGroup({ address }: Standing): boolean {
  return !!parseAddress(address)?.group;
}
