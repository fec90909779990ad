// Has a panel send again all that stands, and ends what it leaves out.
//
// The re-send has no end marker, and silence may as well be a dead line. So it counts as whole only when:
// - the panel has acknowledged our request,
// - `settleMs` has passed with nothing new,
// - the panel still answers after that, and
// - no packet number is missing between the two answers.

import type { DriverHost, Scope, Standing, Timer } from '../../driver';
import type { Catalogue } from '../catalogue';
import { isResettable } from '../states';
import { CODE } from './packet';
import type { Sender } from './sender';
import type { Position, Sequence } from './sequence';

/** A panel whose numbers always have gaps comes online after this many tries, if that ends nothing. */
const TRIES_WITH_GAPS = 3;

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
  private readonly timer: Timer;

  constructor(
    private readonly parts: ResendParts,
    private readonly panel: Catalogue,
    private readonly whole: (leftOut: Scope) => void,
  ) {
    this.timer = parts.host.timer(() => (this.awaiting === 'quiet' ? this.probe() : this.ask()));
  }

  get isUnderWay(): boolean {
    return this.awaiting !== 'nothing';
  }

  /** Asks every `responseMs` until the panel answers. */
  request(): void {
    this.begin();
    this.ask();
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

  private begin(): void {
    this.stood = new Set();
    this.tries = 0;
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
    this.await('quiet', this.parts.timing.settleMs);
    for (const net of this.panel.nets()) {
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
    const [net = 1] = this.panel.nets();
    const isAwaited = (): boolean => this.awaiting === 'proof';
    this.await('proof', 2.5 * this.parts.timing.responseMs);
    this.parts.sender.send({
      subject: `proof ${central}`,
      body: { code: CODE.askNetStatus, central, net },
      mayRepeat: isAwaited,
      acknowledged: () => void (isAwaited() && this.conclude()),
    });
  }

  private conclude(): void {
    const { host, sequence, position } = this.parts;
    const { stood, answeredAt } = this;
    // An evacuation is never re-sent. It stays until a reset.
    const where = (standing: Standing): boolean =>
      isResettable(standing) && standing.state !== 'evacuation' && !stood.has(`${standing.address} ${standing.slot}`);
    const leftOut = { panel: this.panel.id, where };
    // A panel's own start-up packet may have come late, behind what it re-sent.
    const isSure = answeredAt !== undefined && position() > answeredAt && !sequence.hasGapAfter(answeredAt);
    const isHarmless = host.standing(leftOut).length === 0 && ++this.tries >= TRIES_WITH_GAPS;
    if (!isSure && !isHarmless) return this.ask();
    this.stop();
    this.whole(leftOut);
  }

  private await(what: Resend['awaiting'], ms: number): void {
    this.awaiting = what;
    this.timer.start(ms);
  }
}
