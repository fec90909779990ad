// Asking for components' values can stall the panel (3.2.16). So: once an hour, across restarts, and never in an alarm.

import type { DriverHost, Timer } from '../../driver';
import type { Catalogue } from '../catalogue';
import { VALUES } from './interpret';
import { CODE } from './packet';
import type { Sender } from './sender';

const HOUR_MS = 3_600_000;
const LOOK_MS = 60_000;

export class Survey {
  private readonly timer: Timer;
  private startsOver = false;

  constructor(
    private readonly host: DriverHost,
    private readonly sender: Sender,
    private readonly panel: Catalogue,
    /** The panel is online, and has no alarm or pre-alarm. */
    private readonly isCalm: () => boolean,
  ) {
    this.timer = host.timer(() => this.look());
  }

  stop(): void {
    this.timer.stop();
  }

  /** A component may have been switched during an outage. */
  statusesFirst(): void {
    this.startsOver = true;
  }

  /** It is not yet known whether an alarm has really ended. */
  postpone(): void {
    this.timer.start(LOOK_MS);
  }

  look(): void {
    if (this.host.isProbing) return;
    const { memory } = this.host;
    const { central } = this.panel.settings;
    const key = `survey ${central}`;
    const [last = 0, turn = 0] =
      memory
        .get(key)
        ?.split(' ')
        .map((word) => Number(word) || 0) ?? [];
    const now = Date.now();
    this.timer.start(LOOK_MS);
    // A clock that was set back must cost one hour, not all the time until it has caught up.
    if (last > now) memory.set(key, `${now} ${turn}`);
    if (now - last < HOUR_MS || !this.isCalm()) return;

    const rounds = [VALUES.status, VALUES.analog].flatMap((subcode) =>
      this.panel.nets().map((net) => ({ subcode, net })),
    );
    const isAtStatuses = rounds[turn % rounds.length]?.subcode === VALUES.status;
    const due = this.startsOver && !isAtStatuses ? 0 : turn;
    const next = rounds[due % rounds.length];
    this.startsOver = false;
    if (!next) return;
    memory.set(key, `${now} ${due + 1}`);
    // On disk first, so that a crash cannot earn the panel a second request.
    this.host.report({ observations: [] }, () => {
      if (this.isCalm()) this.sender.send({ subject: key, body: { code: CODE.askValues, central, ...next } });
    });
  }
}
