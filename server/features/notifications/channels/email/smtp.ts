// One connection to a mail server. Each step has a deadline of its own, since a server that drips bytes never trips a
// socket's timeout.

import type SMTPConnection from 'nodemailer/lib/smtp-connection';
import type { Message } from '../../message';
import type { Pace } from '../../pace';
import { CONNECTION_CLOSED, KnownFailure, NO_ANSWER, readSmall } from '../../../secrets';
import type { EmailSettings } from './settings';

type Done = (error?: Error | null) => void;

export class Smtp {
  private constructor(
    private readonly connection: SMTPConnection,
    private readonly pace: Pace,
  ) {
    // The step that is under way, or else the next one, reports it.
    connection.on('error', () => undefined);
  }

  /** Connects and logs in. */
  static async open({ host, port, tls, ca, user }: EmailSettings, pass: string | undefined, pace: Pace): Promise<Smtp> {
    const { default: Connection } = await import('nodemailer/lib/smtp-connection');
    const connection = new Connection({
      ...{ host, port, secure: tls === 'implicit', requireTLS: tls === 'starttls', ignoreTLS: tls === 'none' },
      tls: { ca: ca && (await readSmall(ca)) },
    });
    const smtp = new Smtp(connection, pace);
    try {
      await smtp.step((done) => connection.connect(done));
      if (pass && connection.allowsAuth) await smtp.step((done) => connection.login({ user, pass }, done));
      return smtp;
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  /** Plain text only, so that no name can become markup. */
  async send(from: string, to: string, { id, title, text, link }: Message): Promise<void> {
    const { default: Composer } = await import('nodemailer/lib/mail-composer');
    const mail = new Composer({
      ...{ from, to, subject: title, text: `${text}\n\n${link}\n` },
      messageId: `<${id}@${from.split('@')[1]}>`,
      headers: { 'Auto-Submitted': 'auto-generated' },
    }).compile();
    await this.step((done, allow) => {
      // It is read only once the server has asked for it.
      const content = mail.createReadStream().once('end', () => allow(this.pace.receiptMs));
      this.connection.send(mail.getEnvelope(), content, done);
    });
  }

  /** After a mail that failed. Returns whether the connection can take another. */
  reset(): Promise<boolean> {
    return this.step((done) => this.connection.reset(done)).then(
      () => true,
      () => false,
    );
  }

  close(): void {
    void this.step(() => this.connection.quit()).catch(() => undefined);
  }

  private step(begin: (done: Done, allow: (ms: number) => void) => void): Promise<void> {
    const { connection } = this;
    return new Promise((resolve, reject) => {
      let deadline: NodeJS.Timeout | undefined;
      let isOver = false;
      const done: Done = (error) => {
        isOver = true;
        clearTimeout(deadline);
        connection.off('error', done).off('end', ended);
        if (error) reject(error);
        else resolve();
      };
      // A server's last words reach `done` just after the end.
      const ended = (): void => queueMicrotask(() => done(new KnownFailure(CONNECTION_CLOSED)));
      const allow = (ms: number): void => {
        clearTimeout(deadline);
        if (isOver) return;
        deadline = setTimeout(() => {
          done(new KnownFailure(NO_ANSWER));
          connection.close();
        }, ms);
      };
      if (connection.destroyed) return ended();
      connection.on('error', done).on('end', ended);
      allow(this.pace.answerMs);
      begin(done, allow);
    });
  }
}
