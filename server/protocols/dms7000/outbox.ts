import type { Request } from '../driver';
import type { Outbox } from '../iso1745/link';
import type { Order } from './orders';
import type { Poller } from './poller';
import { timeTelegram } from './telegram';

interface Command {
  request: Request;
  order: Order;
}

/** What goes to the gateway, in this order: people's commands, the time, polling. */
export class Dms7000Outbox implements Outbox {
  private queued: Command[] = [];
  private awaitingReport: Command[] = [];
  private last: Command | string | undefined;
  private clockDue = false;

  constructor(
    private readonly poller: Poller,
    private readonly timeZone: string,
  ) {}

  add(request: Request, order: Order): void {
    this.queued.push({ request, order });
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
      for (let command = this.queued.shift(); command; command = this.queued.shift()) {
        if (!command.request.mayLeave()) continue;
        this.awaitingReport = [...this.awaitingReport.filter(({ request }) => request.pending), command];
        this.last = command;
        return command.order.telegram;
      }
      if (this.clockDue) return this.clock();
    }
    this.last = this.poller.takeRequest();
    return this.last ?? this.clock();
  }

  repeat(): string {
    if (typeof this.last === 'string') return this.last;
    return this.last?.request.mayLeave() ? this.last.order.telegram : this.clock();
  }

  delivered(): void {
    if (typeof this.last === 'object' && this.last.order.confirmedBy === 'delivery')
      this.last.request.settle('delivered');
  }

  /** Confirms the commands that a report of this code answers. */
  reported(panel: string, address: string, code: string): void {
    for (const { request, order } of this.awaitingReport) {
      const answers = order.confirmedBy instanceof RegExp && order.confirmedBy.test(code);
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
