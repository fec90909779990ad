// One panel on a UDP link: its status, and what its packets do to its events.

import { isAlarm } from '@/lib/model/category';
import type { Contact, PanelStatus } from '@/lib/model/panel';
import { panelFault, type Message, type Observation, type Request, type Scope, type Standing } from '../../driver';
import type { Catalogue } from '../catalogue';
import { condition, stateIs } from '../states';
import { CENTRAL_EVENT, interpret, isNet, removedComponents, VALUES, type Meaning } from './interpret';
import { Orders } from './orders';
import { CODE, type Packet } from './packet';
import { Resend, type ResendParts } from './resend';
import { Survey } from './survey';

const OFFLINE = 'offline';
/** Marks the packet that raised a state, as against the last that told of it. */
const FIRST = ' first';
const ROUTINE_CODES: number[] = [CODE.heartbeat, CODE.netStatus, CODE.values];

export class Central {
  readonly id: string;
  status: PanelStatus = 'offline';
  private lastHeard: Date | undefined;
  private refreshes: Request[] = [];
  private readonly resend: Resend;
  private readonly orders: Orders;
  private readonly survey: Survey;

  constructor(
    private readonly parts: ResendParts,
    readonly catalogue: Catalogue,
  ) {
    const { host, sender } = parts;
    this.id = catalogue.id;
    this.resend = new Resend(parts, catalogue, (leftOut) => this.resent(leftOut));
    this.orders = new Orders(sender, catalogue.settings.central);
    this.survey = new Survey(host, sender, catalogue, () => this.status === 'online' && !this.hasAlarm());
  }

  contact(): Contact {
    const state = this.status === 'offline' ? 'unread' : this.resend.isUnderWay ? 'reading' : 'read';
    return { lastHeard: this.lastHeard?.toISOString() ?? null, parts: [{ name: 'Events', state }] };
  }

  hasAlarm(): boolean {
    return this.standing(({ category }) => isAlarm(category)).length > 0;
  }

  /** Has everything sent again, without leaving `online`. */
  check(): void {
    this.resend.request();
  }

  /** `isAnswer`: the packet acknowledges one of ours, which may be the very request that we would now send. */
  heard(isAnswer: boolean): void {
    this.lastHeard = new Date();
    if (this.status !== 'offline') return;
    this.setStatus('syncing', [panelFault(this.id, OFFLINE, undefined)]);
    if (!isAnswer || !this.resend.isUnderWay) this.check();
  }

  /** With a `detail`, the panel raises a fault of its own. Without, the link's fault speaks for it. */
  lose(detail?: string): void {
    this.survey.statusesFirst();
    this.setStatus('offline', detail ? [panelFault(this.id, OFFLINE, detail)] : []);
    this.check();
  }

  stop(): void {
    this.resend.stop();
    this.survey.stop();
  }

  send(request: Request): void {
    if (request.action !== 'refresh') return this.orders.send(request);
    if (!request.mayLeave()) return;
    this.refreshes.push(request);
    this.check();
  }

  receive(packet: Packet, wire: Pick<Message, 'raw' | 'panelTime'>, stored: () => void): void {
    const meaning = interpret(packet);
    const { over, again } = this.ending(meaning);
    const ended = [...over, ...again];
    const observations: Observation[] = [
      ...this.learning(packet, meaning),
      ...this.beginning(meaning),
      ...this.switching(meaning),
      ...ended.map(({ panel, address, slot }): Observation => ({ type: 'ended', scope: { panel, address, slot } })),
      ...again.map(({ panel, address, state, detail, category, slot }): Observation => ({
        type: 'began',
        panel,
        address,
        condition: { ...condition(state, detail, category), slot },
      })),
      ...this.silencing(packet, meaning),
    ];
    const routine = ROUTINE_CODES.includes(packet.code) || !!meaning.begins?.length;
    this.parts.host.report(
      { observations, message: { ...wire, panel: this.id, address: meaning.address, routine } },
      stored,
    );
    this.orders.hear(packet);
    if (packet.code === CODE.netStatus || packet.code === CODE.absent) this.resend.heardStatus();

    if (packet.code === CODE.startupCentral) {
      this.setStatus('syncing');
      this.resend.follow();
    } else if (meaning.begins?.length) {
      // It may be over, if it was sent before a reset or a removal that we have already had.
      if (this.parts.sequence.isOvertaken(this.subject('any', 'end'), this.parts.position()))
        this.resend.requestInTurn();
    } else if (this.leavesDoubt(packet, over)) {
      this.check();
    }
  }

  /** An empty place on a net is no news, unless we took it for a point. */
  private learning({ code, subcode, net, data }: Packet, { facts = [] }: Meaning): Observation[] {
    const isPoint = (address: string): boolean =>
      this.catalogue.isListed(address) || this.parts.host.isInPointList(this.id, address);
    const news = facts.filter(([address, { absent }]) => !absent || code === CODE.absent || isPoint(address));
    const hasReadings = code === CODE.values && subcode === VALUES.analog && isNet(net);
    return [...this.catalogue.learn(news), ...(hasReadings ? [this.catalogue.keepReadings(net, data)] : [])];
  }

  /** An alarm begins even if it comes late. It is for the panel to say that it is over. */
  private beginning({ begins = [] }: Meaning): Observation[] {
    return begins.map(({ address, condition }) => {
      const { sequence, position } = this.parts;
      sequence.decide(this.subject(address, condition.slot), position());
      if (this.isNew(address, condition.slot))
        sequence.decide(this.subject(address, condition.slot + FIRST), position());
      this.resend.stands({ address, slot: condition.slot });
      return { type: 'began', panel: this.id, address, condition };
    });
  }

  private switching({ switches = [] }: Meaning): Observation[] {
    const { sequence, position } = this.parts;
    return switches.flatMap(({ address, state, holds, detail }) => {
      const subject = this.subject(address, state);
      if (sequence.isOvertaken(subject, position())) return [];
      sequence.decide(subject, position());
      return stateIs(holds, this.id, address, state, detail);
    });
  }

  /** A reset whose first copy was lost spares what came after it. What it ended and has come `again` is new. */
  private ending({ ends }: Meaning): { over: Standing[]; again: Standing[] } {
    if (!ends) return { over: [], again: [] };
    const { sequence, position } = this.parts;
    sequence.decide(this.subject('any', 'end'), position());
    const isLater = ({ address, slot }: Standing, what = ''): boolean =>
      sequence.isOvertaken(this.subject(address, slot + what), position());
    const knows = ({ address, slot }: Standing, what = ''): boolean =>
      sequence.knows(this.subject(address, slot + what));
    // Nobody knows the number of an event from before the start, so the re-send decides on it.
    const isLeftToResend = (each: Standing): boolean =>
      this.status !== 'online' && !knows(each) && each.state !== 'evacuation';
    const meant = this.standing(ends);
    return {
      over: meant.filter((each) => !isLater(each) && !isLeftToResend(each)),
      again: meant.filter((each) => isLater(each) && knows(each, FIRST) && !isLater(each, FIRST)),
    };
  }

  /** No packet ends a silence, so it is taken to last until a reset, a restart or something new. */
  private silencing({ code, subcode }: Packet, { begins = [] }: Meaning): Observation[] {
    const isKey = (key: number): boolean => code === CODE.centralEvent && subcode === key;
    const isNew = begins.some(({ address, condition: { slot } }) => this.isNew(address, slot));
    if (!isKey(CENTRAL_EVENT.silence) && !isKey(CENTRAL_EVENT.reset) && !isNew) return [];
    return [{ type: 'indications', panel: this.id, indications: isKey(CENTRAL_EVENT.silence) ? ['silenced'] : [] }];
  }

  private leavesDoubt(packet: Packet, ended: Standing[]): boolean {
    if (ended.length > 0 && this.parts.sequence.mayBeOld(this.parts.position())) return true;
    if (packet.code !== CODE.removeEvent) return false;
    // A removal names a kind of panel fault, and only one of several may be meant.
    if (packet.subcode !== 0) return ended.length > 1;
    const listed = removedComponents(packet);
    return this.standing(({ address, category }) => category === 'alarm' && listed.includes(address)).length > 0;
  }

  private resent(leftOut: Scope): void {
    // An interface may answer for a panel that it cannot reach.
    if (this.status === 'offline') return this.check();
    this.parts.host.report({
      observations: [{ type: 'ended', scope: leftOut }],
      cause: 'The panel no longer lists it',
    });
    this.setStatus('online');
    for (const request of this.refreshes.splice(0)) request.settle('confirmed');
    this.survey.look();
  }

  private setStatus(status: PanelStatus, besides: Observation[] = []): void {
    this.status = status;
    const panel = this.id;
    const unsilenced: Observation[] = status === 'online' ? [] : [{ type: 'indications', panel, indications: [] }];
    this.parts.host.report({ observations: [...besides, ...unsilenced, { type: 'status', panel, status }] });
  }

  private isNew(address: string, slot: string): boolean {
    return this.parts.host.standing({ panel: this.id, address, slot }).length === 0;
  }

  private standing(where: (standing: Standing) => boolean): Standing[] {
    return this.parts.host.standing({ panel: this.id, where });
  }

  private subject(address: string, slot: string): string {
    return `${this.id} ${address} ${slot}`;
  }
}
