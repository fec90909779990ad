// Has a panel send again all that stands, and ends what it leaves out.
//
// The re-send has no end marker, and silence may as well be a dead line. So it counts as whole only when:
// - our request is acknowledged, after the panel has shown a sign of life,
// - the panel has given a net's status, and `settleMs` has passed since with nothing new,
// - after that it acknowledges once more, and gives a status again, and
// - no packet number is missing since the first acknowledgement.
//
// Acknowledgements alone would not do: they may pass a queue that waits for our receipts, with the re-send in it. And
// they, like ABSENT, may come from an interface that has lost the panel.

import type { DriverHost, Scope, Standing, Timer } from '../../driver';
import type { Catalogue } from '../catalogue';
import { NETS, upTo } from '../location';
import { isResent } from './interpret';
import { CODE } from './packet';
import type { Transmission, Sender } from './sender';
import type { Position, Sequence } from './sequence';

/** A live panel that always has gaps, or gives no status, comes online after this many tries, if that ends nothing. */
const TRIES_IN_DOUBT = 3;
/** The wait for a status, in `responseMs`: it allows for two lost copies. */
const STATUS_PATIENCE = 2.5;
/** Re-sends that overlap put the quiet off this often, so that their last copies are not taken for news. */
const OVERLAPS = 3;

export interface ResendParts {
  host: DriverHost;
  sender: Sender;
  sequence: Sequence;
  timing: { responseMs: number; settleMs: number };
  /** Of the packet that is being handled. */
  position: () => Position;
}

export interface ResendOwner {
  isOffline(): boolean;
  whole(leftOut: Scope): void;
  /** Every net is ABSENT. `isAlive`: the panel goes on speaking, so it is not the interface that answers for it. */
  withoutNets(isAlive: boolean): void;
}

/** What has come since one request. */
interface Try {
  /** The position of its acknowledgement. Undefined while the panel is re-sending unasked, after its own restart. */
  answeredAt?: Position;
  isAnsweredOffline?: boolean;
  hasSpoken?: boolean;
  /** The first net that gave its status. */
  net?: number;
  absentNets: Set<number>;
}

export class Resend {
  /** Named for what it awaits. */
  private awaiting: 'nothing' | 'answer' | 'status' | 'quiet' | 'proof' = 'nothing';
  private stood = new Set<string>();
  private latest: Try = { absentNets: new Set() };
  private tries = 0;
  /** How many re-sends may still come. `copies` has the packet numbers under which each state has come meanwhile. */
  private expected = 0;
  private readonly copies = new Map<string, Set<number>>();
  /** Until one re-send has been whole, the panel may still be sending what an earlier run of the station asked for. */
  private hasBeenWhole = false;
  private isWantedAgain = false;
  /** The panel went offline and no request is known to have reached it, so what it sends is no answer. */
  private isCutOff = false;
  private proof = { isAcknowledged: false, hasStatus: false };
  private readonly timer: Timer;

  constructor(
    private readonly parts: ResendParts,
    private readonly panel: Catalogue,
    private readonly owner: ResendOwner,
  ) {
    this.timer = parts.host.timer(() => this.timeUp());
  }

  get isUnderWay(): boolean {
    return this.awaiting !== 'nothing';
  }

  /** A net's status waits its turn behind the re-send, so this is when the re-send itself is due. */
  get isArriving(): boolean {
    return this.awaiting === 'status';
  }

  /** Asks every `responseMs` until the panel answers. */
  request(): void {
    this.begin();
    this.ask();
  }

  /** For a doubt that can wait. On a bad line each re-send brings new ones, and asking at once would feed on itself. */
  requestInTurn(): void {
    if (this.isUnderWay) this.isWantedAgain = true;
    else this.request();
  }

  /** The panel was offline. Only a status that was asked just before the request shows that the request reaches it. */
  revive(byStatus: boolean): void {
    if (!byStatus || this.awaiting !== 'answer' || this.latest.isAnsweredOffline) this.request();
  }

  /** The panel has restarted, and is re-sending by itself. */
  follow(): void {
    this.isCutOff = false;
    this.begin();
    this.expect();
    this.listen();
  }

  stop(): void {
    this.awaiting = 'nothing';
    this.expected = 0;
    this.copies.clear();
    this.timer.stop();
  }

  /** Returns whether this state has come more often than re-sends explain. */
  stands({ address, slot }: Pick<Standing, 'address' | 'slot'>, packetNumber: number): { isUnasked: boolean } {
    if (!this.isUnderWay) return { isUnasked: true };
    const key = `${address} ${slot}`;
    const isFirst = !this.stood.has(key);
    this.stood.add(key);
    if (this.awaiting === 'answer') return { isUnasked: this.hasBeenWhole && this.isCutOff };
    // By number, since a long re-send pushes a packet out of the memory for retransmissions.
    const numbers = this.copies.get(key) ?? new Set();
    this.copies.set(key, numbers.add(packetNumber));
    const copies = numbers.size;
    const isUnasked = this.hasBeenWhole && copies > this.expected;
    if (this.awaiting === 'status') this.awaitStatus();
    else if (isFirst || (!isUnasked && copies <= OVERLAPS)) this.await('quiet', this.parts.timing.settleMs);
    return { isUnasked };
  }

  heardLife(): void {
    this.latest.hasSpoken = true;
  }

  /** Any acknowledgement ends `isCutOff`: a request that a newer one has replaced is still answered with a re-send. */
  heardAcknowledge(): void {
    this.isCutOff = false;
  }

  heardStatus(net: number): void {
    if (this.awaiting !== 'status') return this.prove('hasStatus');
    this.latest.net = net;
    this.await('quiet', this.parts.timing.settleMs);
  }

  heardAbsent(net: number): void {
    if (!this.isUnderWay && this.nets().includes(net)) return this.request();
    if (this.awaiting !== 'status') return;
    this.latest.absentNets.add(net);
    if (this.hasNoNet()) this.owner.withoutNets(false);
  }

  private timeUp(): void {
    if (this.awaiting === 'quiet') this.probe();
    else if (this.awaiting === 'status' || (this.awaiting === 'proof' && this.proof.isAcknowledged)) this.conclude();
    else this.ask();
  }

  private begin(): void {
    this.stood = new Set();
    this.tries = 0;
    this.isWantedAgain = false;
  }

  private expect(): void {
    this.expected++;
    this.latest = { absentNets: new Set() };
  }

  private ask(): void {
    const { sender, timing } = this.parts;
    const { central } = this.panel.settings;
    if (this.owner.isOffline()) {
      this.isCutOff = true;
      this.askForLife();
    }
    this.expect();
    const body = { code: CODE.startupExtern, central };
    sender.send({ subject: `startup ${central}`, body, acknowledged: () => this.answered() });
    this.await('answer', timing.responseMs);
  }

  /** A quiet panel says nothing else until its heartbeat. Later on one net will do: each ABSENT goes to the history. */
  private askForLife(): void {
    const nets = this.nets();
    const isDue = (index: number): boolean => this.expected === 0 || index === this.expected % nets.length;
    for (const net of nets.filter((_, index) => isDue(index))) this.askStatus(net);
  }

  private answered(): void {
    if (this.awaiting !== 'answer') return;
    this.latest.isAnsweredOffline = this.owner.isOffline();
    if (this.latest.isAnsweredOffline) return;
    this.latest.answeredAt = this.parts.position();
    this.listen();
  }

  private listen(): void {
    this.awaitStatus();
    for (const net of this.nets()) this.askStatus(net, { mayRepeat: () => true });
  }

  /** A net's status is the cheapest thing to ask. */
  private probe(): void {
    this.proof = { isAcknowledged: false, hasStatus: false };
    this.await('proof', STATUS_PATIENCE * this.parts.timing.responseMs);
    this.askStatus(this.latest.net, {
      subject: `proof ${this.panel.settings.central}`,
      mayRepeat: () => this.awaiting === 'proof',
      acknowledged: () => this.prove('isAcknowledged'),
    });
  }

  private askStatus(net: number | undefined, more: Partial<Transmission> = {}): void {
    const { central } = this.panel.settings;
    const body = { code: CODE.askNetStatus, central, net };
    this.parts.sender.send({ subject: `status ${central} ${net}`, body, ...more });
  }

  private prove(part: keyof Resend['proof']): void {
    if (this.awaiting !== 'proof') return;
    this.proof[part] = true;
    if (this.proof.isAcknowledged && this.proof.hasStatus) this.conclude();
  }

  private nets(): number[] {
    return this.panel.settings.nets.length > 0 ? this.panel.nets() : upTo(NETS);
  }

  private hasNoNet(): boolean {
    return this.nets().every((net) => this.latest.absentNets.has(net));
  }

  private conclude(): void {
    const { host, sequence, position } = this.parts;
    const { stood } = this;
    const { answeredAt, hasSpoken } = this.latest;
    const where = (standing: Standing): boolean =>
      isResent(standing) && !stood.has(`${standing.address} ${standing.slot}`);
    const leftOut = { panel: this.panel.id, where };
    // A panel's own start-up packet may have come late, behind what it re-sent.
    const isGapless = answeredAt !== undefined && position() > answeredAt && !sequence.hasGapAfter(answeredAt);
    const isSure = isGapless && this.awaiting === 'proof' && this.proof.hasStatus;
    const isLasting = hasSpoken === true && ++this.tries >= TRIES_IN_DOUBT;
    if (this.hasNoNet()) this.owner.withoutNets(isLasting);
    const isHarmless = isLasting && !this.hasNoNet() && host.standing(leftOut).length === 0;
    if (!isSure && !isHarmless) return this.ask();
    this.stop();
    this.hasBeenWhole = true;
    this.owner.whole(leftOut);
    if (this.isWantedAgain) this.request();
  }

  private awaitStatus(): void {
    const { settleMs, responseMs } = this.parts.timing;
    this.await('status', settleMs + STATUS_PATIENCE * responseMs);
  }

  private await(what: Resend['awaiting'], ms: number): void {
    this.awaiting = what;
    this.timer.start(ms);
  }
}
