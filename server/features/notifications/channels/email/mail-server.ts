// The mails for one server, which share a few connections.
//
// - One connection logs in before others are opened, so a wrong password costs one attempt, however many mails wait.
// - A further connection that the server turns down fails no mail: those that work carry on.
// - Alarms go first, and one connection is kept for them. While one waits and nothing moves, another is opened.

import type { NodemailerError } from 'nodemailer/lib/errors';
import { isUrgent, type Failure, type Urgency } from '../channel';
import type { Message } from '../../message';
import type { Pace } from '../../pace';
import { Secrets } from '../../../secrets';
import type { EmailSettings } from './settings';
import { Smtp } from './smtp';

/** Few servers take fewer at once. */
const CONNECTIONS = 3;
/** With those that were opened because nothing moved. */
const MOST_CONNECTIONS = 10;

interface Mail {
  from: string;
  to: string;
  compose: () => Message;
  urgency: Urgency;
}

type Queued = Mail & { done(failure?: Failure): void };

export class MailServer {
  private readonly queue: Queued[] = [];
  private opening = 0;
  private working = 0;
  /** Lowered when the server turns a connection down, until all are closed. */
  private limit = CONNECTIONS;
  private stall: NodeJS.Timeout | undefined;
  private refusedLogin: { password: string | undefined; at: number; failure: Failure } | undefined;

  constructor(
    private readonly settings: EmailSettings,
    private readonly pace: Pace,
  ) {}

  send(mail: Mail): Promise<Failure | undefined> {
    return new Promise((done) => {
      const position = isUrgent(mail.urgency)
        ? this.queue.filter(({ urgency }) => isUrgent(urgency)).length
        : this.queue.length;
      this.queue.splice(position, 0, { ...mail, done });
      this.grow();
    });
  }

  private grow(): void {
    const [first] = this.queue;
    if (this.opening + this.working === 0) this.limit = CONNECTIONS;
    if (!first) return;
    const room = this.working === 0 ? 1 : Math.min(this.limit, CONNECTIONS - Number(!isUrgent(first.urgency)));
    while (this.opening < this.queue.length && this.opening + this.working < room) void this.connect();
    if (!isUrgent(first.urgency)) return;
    this.stall ??= setTimeout(() => {
      this.moved();
      if (this.opening + this.working < MOST_CONNECTIONS) void this.connect();
      this.grow();
    }, this.pace.alarmMs);
  }

  private moved(): void {
    clearTimeout(this.stall);
    this.stall = undefined;
  }

  private async connect(): Promise<void> {
    const secrets = new Secrets();
    this.opening++;
    const opened = await this.open(secrets);
    this.opening--;
    if (opened instanceof Smtp) {
      this.working++;
      await this.carry(opened, secrets);
      this.working--;
      opened.close();
    } else if (this.working > 0) {
      this.limit = this.working;
    } else {
      this.moved();
      for (const mail of this.queue.splice(0)) mail.done(opened);
    }
    this.grow();
  }

  private async open(secrets: Secrets): Promise<Smtp | Failure> {
    let password: string | undefined;
    try {
      password = this.settings.password && (await secrets.read(this.settings.password));
      const refused = this.refusedLogin;
      if (refused && refused.password === password && !this.mayLogInAfter(refused.at)) return refused.failure;
      const smtp = await Smtp.open(this.settings, password, this.pace);
      this.refusedLogin = undefined;
      return smtp;
    } catch (error) {
      const { code, responseCode = 0 } = error as NodemailerError;
      const failure = { problem: secrets.causeOf(error) };
      if (code === 'EAUTH' && responseCode >= 500 && this.working === 0)
        this.refusedLogin = { password, at: performance.now(), failure };
      return failure;
    }
  }

  /** A test or a new alarm is worth another refusal. */
  private mayLogInAfter(refusedAt: number): boolean {
    const { alarmMs, loginMs } = this.pace;
    const waits = { test: 0, 'new-alarm': alarmMs, alarm: loginMs, routine: loginMs };
    return this.queue.some(({ urgency }) => performance.now() - refusedAt >= waits[urgency]);
  }

  private async carry(smtp: Smtp, secrets: Secrets): Promise<void> {
    for (let mail = this.next(); mail; mail = this.next()) {
      this.moved();
      this.grow();
      try {
        await smtp.send(mail.from, mail.to, mail.compose());
        mail.done();
      } catch (error) {
        const { code, response, responseCode = 0 } = error as NodemailerError;
        // Each mail has one recipient, of whose refusal the library says that all were rejected.
        const cause = code === 'EENVELOPE' && response ? new Error(response) : error;
        mail.done({ problem: secrets.causeOf(cause), isRefused: code === 'EMESSAGE' && responseCode >= 500 });
        if (!(await smtp.reset())) return;
      }
    }
  }

  private next(): Queued | undefined {
    const [first] = this.queue;
    return first && (isUrgent(first.urgency) || this.working < CONNECTIONS) ? this.queue.shift() : undefined;
  }
}
