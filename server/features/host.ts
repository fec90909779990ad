// Runs the features. Every call into one is guarded, so that one feature's trouble stays its own.

import { text } from '@/lib/words/text';
import { openRecords } from '../journal/record-store';
import type { Site } from '../site/schema';
import type { Recorder, Station, StoredRecord } from '../station/api';
import type { Route } from '../web/route';
import type { Feature, FeatureContext, RunningFeature } from './feature';

const FEATURE_FAULT = 'feature-fault';
/** The links open after this even if a feature is still loading. */
const LOAD_MS = 10_000;
/** A feature that keeps failing is logged, and its fault raised, this often. */
const REPORT_MS = 600_000;

export interface HostParts extends Omit<FeatureContext, 'openRecords' | 'every' | 'use'> {
  recorder: Recorder;
  records: StoredRecord[];
}

export class FeatureHost {
  private readonly running = new Map<string, RunningFeature>();
  private readonly timers: NodeJS.Timeout[] = [];
  /** By feature, on the monotonic clock. */
  private readonly reportedAt = new Map<string, number>();
  /** Faults wait for `start`, since a run's history begins with its own entry. */
  private unraised: string[] | undefined = [];

  constructor(
    features: Feature[],
    private readonly parts: HostParts,
  ) {
    for (const feature of features) {
      void this.guard(feature.name, () => this.running.set(feature.name, feature.create(this.contextOf(feature.name))));
    }
  }

  get routes(): Route[] {
    return [...this.running.values()].flatMap(({ routes = [] }) => routes);
  }

  readonly use: FeatureContext['use'] = ({ name }) => this.running.get(name)?.api as never;

  async load(): Promise<void> {
    let patience: NodeJS.Timeout | undefined;
    await Promise.race([
      this.each((feature) => feature.load?.()),
      new Promise((resolve) => (patience = setTimeout(resolve, LOAD_MS))),
    ]);
    clearTimeout(patience);
  }

  start(site: Site): void {
    const { unraised = [] } = this;
    this.unraised = undefined;
    for (const name of unraised) this.raise(name);
    this.configure(site);
    void this.each((feature) => feature.start?.());
  }

  configure(site: Site): void {
    void this.each((feature) => feature.configure?.(site));
  }

  async stop(): Promise<void> {
    this.timers.forEach(clearInterval);
    await this.each((feature) => feature.stop?.());
  }

  private contextOf(name: string): FeatureContext {
    const { recorder, records, station, log, ...shared } = this.parts;
    return {
      ...shared,
      station: this.guardedStation(name, station),
      log: log.child({ feature: name }),
      openRecords: (type) => openRecords(type, records, recorder, (error) => this.failed(name, error)),
      every: (ms, work) => void this.timers.push(setInterval(() => void this.guard(name, work), ms)),
      use: this.use,
    };
  }

  private guardedStation(name: string, station: Station): Station {
    const hook: Station['commands']['hook'] = (hooks) =>
      station.commands.hook({
        accepted: (...given) => void this.guard(name, () => hooks.accepted?.(...given)),
        settled: (...given) => void this.guard(name, () => hooks.settled?.(...given)),
      });
    return {
      ...station,
      subscribe: (listener) => station.subscribe((change) => void this.guard(name, () => listener(change))),
      commands: { ...station.commands, hook },
    };
  }

  private each(call: (feature: RunningFeature) => unknown): Promise<unknown> {
    return Promise.all([...this.running].map(([name, feature]) => this.guard(name, () => call(feature))));
  }

  /** `call` begins at once. */
  private async guard(name: string, call: () => unknown): Promise<void> {
    try {
      await call();
    } catch (error) {
      this.failed(name, error);
    }
  }

  private failed(name: string, error: unknown): void {
    if (performance.now() - (this.reportedAt.get(name) ?? -Infinity) < REPORT_MS) return;
    this.reportedAt.set(name, performance.now());
    this.parts.log.error({ err: error, feature: name }, 'A feature failed');
    if (this.unraised) this.unraised.push(name);
    // A listener fails in the middle of a change, and the next change must not overtake that one.
    else queueMicrotask(() => this.raise(name));
  }

  private raise(name: string): void {
    const detail = text('station.feature-failed', { name });
    this.parts.station.setOwnFault(FEATURE_FAULT, detail, { slot: `feature ${name}`, endsWhenAcknowledged: true });
  }
}
