import type { Request } from '../driver';
import type { Outbox } from '../iso1745/link';
import type { Command } from './commands';
import type { Poller } from './poller';
import { timeTelegram } from './telegram';

interface Queued {
  request: Request;
  command: Command;
}

/** What goes to the gateway, in this order: people's commands, the time, polling. */
export class Dms7000Outbox implements Outbox {
  private queued: Queued[] = [];
  private awaitingReport: Queued[] = [];
  private last: Queued | string | undefined;
  private clockDue = false;

  constructor(
    private readonly poller: Poller,
    private readonly timeZone: string,
  ) {}

  add(request: Request, command: Command): void {
    this.queued.push({ request, command });
  }

  setClock(): void {
    this.clockDue = true;
  }

  clear(): void {
    this.queued = [];
    this.awaitingReport = [];
    this.last = undefined;
    this.clockDue = false;
  }

  waiting(): boolean {
    this.queued = this.queued.filter(({ request }) => request.pending);
    return this.queued.length > 0 || this.clockDue || this.poller.hasRequest();
  }

  take(): string {
    // Nothing comes between the two halves of a polling request.
    if (!this.poller.isHalfAsked()) {
      for (let next = this.queued.shift(); next; next = this.queued.shift()) {
        if (!next.request.mayLeave()) continue;
        this.awaitingReport = [...this.awaitingReport.filter(({ request }) => request.pending), next];
        this.last = next;
        return next.command.telegram;
      }
      if (this.clockDue) return this.clock();
    }
    this.last = this.poller.takeRequest();
    return this.last ?? this.clock();
  }

  repeat(): string {
    if (typeof this.last === 'string') return this.last;
    return this.last?.request.mayLeave() ? this.last.command.telegram : this.clock();
  }

  delivered(): void {
    if (typeof this.last === 'object' && this.last.command.confirmedBy === 'delivery')
      this.last.request.settle('delivered');
  }

  /** Confirms the commands that a report of this code answers. */
  reported(panel: string, address: string, code: string): void {
    for (const { request, command } of this.awaitingReport) {
      const answers = command.confirmedBy instanceof RegExp && command.confirmedBy.test(code);
      if (answers && request.panel === panel && request.address === address) request.settle('confirmed');
    }
  }

  /** The time is also what fills a granted turn whose command has run out. */
  private clock(): string {
    this.clockDue = false;
    this.last = undefined;
    return timeTelegram(new Date(), this.timeZone);
  }
}
