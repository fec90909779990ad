// Has a panel send again all that stands, and ends what it leaves out.
//
// The re-send has no end marker, and silence may as well be a dead line. So it counts as whole only when:
// - the panel has acknowledged our request,
// - it has given a net's status, and `settleMs` has passed since with nothing new,
// - after that it acknowledges once more, and gives a status again, and
// - no packet number is missing since its first answer.
//
// Acknowledgements alone would not do: they may pass a queue that waits for our receipts, with the re-send in it.

import type { DriverHost, Scope, Standing, Timer } from '../../driver';
import type { Catalogue } from '../catalogue';
import { isResettable } from '../states';
import { CODE } from './packet';
import type { Sender } from './sender';
import type { Position, Sequence } from './sequence';

/** A panel that always has gaps, or gives no status, comes online after this many tries, if that ends nothing. */
const TRIES_IN_DOUBT = 3;

export interface ResendParts {
  host: DriverHost;
  sender: Sender;
  sequence: Sequence;
  timing: { responseMs: number; settleMs: number };
  /** Of the packet that is being handled. */
  position: () => Position;
}

export class Resend {
  /** Named for what it awaits. */
  private awaiting: 'nothing' | 'answer' | 'quiet' | 'proof' = 'nothing';
  private stood = new Set<string>();
  /** Undefined while the panel is re-sending unasked, after its own restart. */
  private answeredAt: Position | undefined;
  private tries = 0;
  private isWantedAgain = false;
  private hasGivenStatus = false;
  private proof = { isAcknowledged: false, hasStatus: false };
  private readonly timer: Timer;

  constructor(
    private readonly parts: ResendParts,
    private readonly panel: Catalogue,
    private readonly whole: (leftOut: Scope) => void,
  ) {
    this.timer = parts.host.timer(() => this.timeUp());
  }

  get isUnderWay(): boolean {
    return this.awaiting !== 'nothing';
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

  /** The panel has restarted, and is re-sending by itself. */
  follow(): void {
    this.begin();
    this.listen(undefined);
  }

  stop(): void {
    this.awaiting = 'nothing';
    this.timer.stop();
  }

  stands({ address, slot }: Pick<Standing, 'address' | 'slot'>): void {
    const key = `${address} ${slot}`;
    if (!this.isUnderWay || this.stood.has(key)) return;
    this.stood.add(key);
    if (this.awaiting !== 'answer') this.await('quiet', this.parts.timing.settleMs);
  }

  /** The panel has given a net's status, or said that it has no such net. */
  heardStatus(): void {
    if (this.awaiting !== 'quiet' && this.awaiting !== 'proof') return;
    if (this.hasGivenStatus) return this.prove('hasStatus');
    this.hasGivenStatus = true;
    this.await('quiet', this.parts.timing.settleMs);
  }

  private timeUp(): void {
    if (this.awaiting === 'quiet') this.probe();
    else if (this.awaiting === 'proof' && this.proof.isAcknowledged) this.conclude();
    else this.ask();
  }

  private begin(): void {
    this.stood = new Set();
    this.tries = 0;
    this.isWantedAgain = false;
  }

  private ask(): void {
    const { sender, timing, position } = this.parts;
    const { central } = this.panel.settings;
    const acknowledged = (): void => void (this.awaiting === 'answer' && this.listen(position()));
    sender.send({ subject: `startup ${central}`, body: { code: CODE.startupExtern, central }, acknowledged });
    this.await('answer', timing.responseMs);
  }

  private listen(answeredAt: Position | undefined): void {
    const { central } = this.panel.settings;
    this.answeredAt = answeredAt;
    this.hasGivenStatus = false;
    this.await('quiet', this.parts.timing.settleMs);
    for (const net of this.nets()) {
      this.parts.sender.send({
        subject: `status ${central} ${net}`,
        body: { code: CODE.askNetStatus, central, net },
        mayRepeat: () => true,
      });
    }
  }

  /** A net's status is the cheapest thing to ask. */
  private probe(): void {
    const { central } = this.panel.settings;
    const [net] = this.nets();
    const isAwaited = (): boolean => this.awaiting === 'proof';
    this.proof = { isAcknowledged: false, hasStatus: false };
    this.await('proof', 2.5 * this.parts.timing.responseMs);
    this.parts.sender.send({
      subject: `proof ${central}`,
      body: { code: CODE.askNetStatus, central, net },
      mayRepeat: isAwaited,
      acknowledged: () => this.prove('isAcknowledged'),
    });
  }

  private prove(part: keyof Resend['proof']): void {
    if (this.awaiting !== 'proof') return;
    this.proof[part] = true;
    if (this.proof.isAcknowledged && this.proof.hasStatus) this.conclude();
  }

  private nets(): number[] {
    const nets = this.panel.nets();
    return nets.length > 0 ? nets : [1];
  }

  private conclude(): void {
    const { host, sequence, position } = this.parts;
    const { stood, answeredAt } = this;
    // An evacuation is never re-sent. It stays until a reset.
    const where = (standing: Standing): boolean =>
      isResettable(standing) && standing.state !== 'evacuation' && !stood.has(`${standing.address} ${standing.slot}`);
    const leftOut = { panel: this.panel.id, where };
    // A panel's own start-up packet may have come late, behind what it re-sent.
    const isGapless = answeredAt !== undefined && position() > answeredAt && !sequence.hasGapAfter(answeredAt);
    const isSure = isGapless && this.proof.hasStatus;
    const isHarmless = host.standing(leftOut).length === 0 && ++this.tries >= TRIES_IN_DOUBT;
    if (!isSure && !isHarmless) return this.ask();
    this.stop();
    this.whole(leftOut);
    if (this.isWantedAgain) this.request();
  }

  private await(what: Resend['awaiting'], ms: number): void {
    this.awaiting = what;
    this.timer.start(ms);
  }
}
