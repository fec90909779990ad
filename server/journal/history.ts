// A running station's history: its threads and timers, from the start to the stop.

import type { Logger } from 'pino';
import type { EntryDetails, NewEntry } from '@/lib/model/entry';
import { text } from '@/lib/words/text';
import type { Site } from '../site/schema';
import { EMPTY_BATCH, type OpenEvent } from '../station/api';
import { ClockWatch } from './clock-watch';
import type { Run } from './derive/runs';
import { Exports } from './export/exports';
import { FloodGate } from './flood-gate';
import { inWorker, type JournalWorker, type Setup } from './in-worker';
import { Journal } from './journal';
import { scheduleRetention } from './retention/schedule';
import { openingEntries, reloadEntries } from './opening';
import { stationEntry } from './station-entry';
import { entriesFor } from './unrecorded';

/** After a crash, the time of death is known to within this. */
const ALIVE_MS = 60_000;
const IDLE_MS = 300_000;

export class History {
  readonly journal: Journal;
  /** For pages of entries. Nothing that can take long runs here, so a page never waits for a report. */
  readonly searches: JournalWorker<'reading'>;
  /** For boards, incidents and reports. */
  readonly reports: JournalWorker<'reading'>;
  readonly exports: Exports;
  readonly failedLogins = this.gate((count) =>
    stationEntry('sign-in-failed', text('account.further-failures', { count })),
  );
  readonly refusedCommands = this.gate((count) => stationEntry(null, text('history.further-refusals', { count })));
  private alive: NodeJS.Timeout | undefined;
  private stopRetention: (() => Promise<void>) | undefined;

  private constructor(
    private readonly setup: Setup,
    private readonly writer: JournalWorker<'writing'>,
    private readonly lastRun: Run | undefined,
    private readonly log: Logger,
  ) {
    this.journal = new Journal((batch) => writer.writeBatch(batch), log);
    this.searches = inWorker('reading', setup);
    this.reports = inWorker('reading', setup, IDLE_MS);
    this.exports = new Exports(() => inWorker('exporting', setup), log);
  }

  static async open(setup: Setup, log: Logger): Promise<History> {
    const writer = inWorker('writing', setup);
    return new History(setup, writer, await writer.lastRun(), log);
  }

  /** Gives an entry to each event that the last run left open without one. Call it before `begin`. */
  async complete(open: OpenEvent[]): Promise<void> {
    const entries = entriesFor(await this.writer.unrecorded(), open);
    if (entries.length > 0) this.journal.record({ ...EMPTY_BATCH, entries });
  }

  /** The last sign of life of the run before this one, or 0. */
  get lastAliveAt(): number {
    return this.lastRun?.aliveAt ?? 0;
  }

  /** Call it before anything of this run is recorded. The demo passes no `site`. */
  begin(panels: EntryDetails['panels'], site?: Site): void {
    void this.journal.add(...openingEntries(this.lastRun, panels, site));
    const clock = new ClockWatch();
    this.journal.preface = (at) => clock.look(at);
    this.alive = setInterval(() => {
      const gap = clock.look(Date.now());
      // The journal raises a fault for a failing disk.
      void (gap ? this.journal.add(gap) : this.writer.markAlive(Date.now()).catch(() => undefined));
    }, ALIVE_MS);
    if (site) this.startRetention(site);
  }

  /** The site file was read again. */
  follow(before: Site, site: Site, panels: EntryDetails['panels']): void {
    void this.journal.add(...reloadEntries(before, site, panels));
    if (site.retention?.days !== before.retention?.days) this.startRetention(site);
    if (site.timeZone === before.timeZone) return;
    this.setup.timeZone = site.timeZone;
    // Each starts again with the next question.
    void Promise.all([this.searches.close(), this.reports.close()]);
  }

  async close(): Promise<void> {
    clearInterval(this.alive);
    this.failedLogins.flush();
    this.refusedCommands.flush();
    this.journal.note(text('history.stopped'), undefined, 'stopped');
    await Promise.all([this.stopRetention?.(), this.exports.close(), this.searches.close(), this.reports.close()]);
    await this.journal.close();
    await this.writer.close();
  }

  /** Two never archive at once: the next begins when the last has stopped. */
  private startRetention({ retention }: Site): void {
    const started = Promise.resolve(this.stopRetention?.()).then(
      () => retention && scheduleRetention(retention.days, inWorker('archiving', this.setup), this.journal, this.log),
    );
    this.stopRetention = async () => (await started)?.();
  }

  private gate(summary: (count: number) => NewEntry): FloodGate {
    return new FloodGate((entry) => void this.journal.add(entry), summary);
  }
}
