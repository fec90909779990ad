// Runs one link's driver. Every call into the driver is guarded, so that one link's trouble stays its own.

import type { Logger } from 'pino';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import type { Text } from '@/lib/model/text';
import { english, text } from '@/lib/words/text';
import { keptAtStation, panelFault } from '../protocols/driver';
import type { Driver, DriverHost, Observation, DriverUpdate, Request, Standing, Timer } from '../protocols/driver';
import type { Transports } from '../transports/transports';
import { LinkMemory } from './link-memory';
import type { Link } from './panels';
import { guardedQueries, type Queries } from './queries';
import type { DriverMemory } from './recorder';
import type { StationCore } from './core';

const RESTART_MS = 1000;
const LINK_FAULT = 'link-fault';

export interface LinkOptions extends Transports {
  id: string;
  timeZone: string;
  log: Logger;
  memories: DriverMemory[];
  isProbing?: boolean;
  /** Hears each time that the driver gives the link up, also before that is a fault. */
  onDown?(cause: Text): void;
  createDriver(host: DriverHost): Driver;
}

interface Connection {
  close(): void;
}

/** What one driver holds. Once it has ended, none of that driver's code runs again. */
interface Run {
  ended: boolean;
  hasFailedQuery: boolean;
  timers: Set<NodeJS.Timeout>;
  connections: Set<Connection>;
}

export class LinkRunner implements Link {
  readonly id: string;
  readonly driver: Queries;
  private running: Driver;
  private run: Run = newRun();
  private readonly memory: LinkMemory;
  private state: 'starting' | 'up' | 'down' = 'starting';
  private lastCause: Text = text('station.no-answer');
  private patience: NodeJS.Timeout | undefined;
  private restart: NodeJS.Timeout | undefined;

  constructor(
    private readonly station: StationCore,
    private readonly options: LinkOptions,
  ) {
    this.id = options.id;
    this.memory = new LinkMemory(options.id, options.memories);
    this.running = options.createDriver(this.host(this.run));
    this.driver = guardedQueries(
      () => this.running,
      (error) => this.queryFailed(error),
    );
  }

  start(): void {
    this.patience = setTimeout(() => this.fail(this.lastCause), this.driver.timing.responseMs);
    this.guard(this.run, () => this.running.start());
  }

  stop(): void {
    clearTimeout(this.patience);
    clearTimeout(this.restart);
    endRun(this.run);
  }

  /** Stops it while the station goes on, and returns what its driver has learned. */
  retire(): DriverMemory[] {
    this.stop();
    this.report({ observations: this.allOffline() });
    return [...this.memory.entries()].map(([key, value]) => ({ link: this.id, key, value }));
  }

  send(request: Request): void {
    this.guard(this.run, () => this.running.send(request));
  }

  dismissed(condition: Standing): void {
    this.guard(this.run, () => this.running.dismissed?.(condition));
  }

  private host(run: Run): DriverHost {
    const { log, timeZone, openStream, openDatagrams, openRegisters } = this.options;
    return {
      log,
      timeZone,
      isProbing: this.options.isProbing,
      memory: this.memory,
      report: (report, stored) => this.report(report, stored && (() => this.guard(run, stored))),
      standing: (scope) => this.station.image.standing(scope),
      isInPointList: (panel, address) => this.station.panels.listing(panel, address) !== undefined,
      linkUp: () => this.succeed(),
      linkDown: (cause) => {
        this.lastCause = cause;
        this.options.onDown?.(cause);
        if (this.state !== 'starting') this.fail(cause);
      },
      timer: (due) => this.timer(run, due),
      openStream: this.guarded(run, openStream),
      openDatagrams: this.guarded(run, openDatagrams),
      openRegisters: this.guarded(run, openRegisters),
    };
  }

  /** The listener and the connection must be plain objects of functions. */
  private guarded<Where, Listener extends object, Opened extends Connection>(
    run: Run,
    open: (where: Where, listener: Listener) => Opened,
  ): typeof open {
    return (where, listener) => {
      const calls = Object.entries(listener) as [string, (...given: unknown[]) => void][];
      const safe = calls.map(([name, call]) => [name, (...given: unknown[]) => this.guard(run, () => call(...given))]);
      const connection = open(where, Object.fromEntries(safe) as Listener);
      run.connections.add(connection);
      return { ...connection, close: () => run.connections.delete(connection) && connection.close() };
    };
  }

  private report(report: DriverUpdate | DriverUpdate[], stored?: () => void): void {
    this.station.apply(this, report, this.memory.takeUnsaved(), stored);
  }

  private succeed(): void {
    clearTimeout(this.patience);
    this.state = 'up';
    this.options.log.info('The link is up');
    this.report({
      observations: [{ type: 'status', panel: this.id, status: 'online' }, panelFault(this.id, LINK_FAULT, undefined)],
    });
  }

  private fail(cause: Text): void {
    clearTimeout(this.patience);
    if (this.state !== 'down') this.options.log.warn({ cause: english(cause) }, 'The link is down');
    this.state = 'down';
    this.report({ observations: [panelFault(this.id, LINK_FAULT, cause), ...this.allOffline()] });
  }

  private allOffline(): Observation[] {
    return this.station.panels
      .all()
      .filter(({ link }) => link === this.id)
      .map(({ id }) => ({ type: 'status', panel: id, status: 'offline' }));
  }

  private timer(run: Run, due: () => void): Timer {
    let handle: NodeJS.Timeout | undefined;
    const stop = (): void => {
      clearTimeout(handle);
      if (handle) run.timers.delete(handle);
    };
    const start = (ms: number): void => {
      stop();
      if (run.ended) return;
      handle = setTimeout(() => {
        stop();
        this.guard(run, due);
      }, ms);
      run.timers.add(handle);
    };
    return { start, stop };
  }

  private guard(run: Run, call: () => void): void {
    if (run.ended) return;
    try {
      call();
    } catch (error) {
      this.options.log.error({ err: error }, 'The driver failed and will restart');
      if (run.ended) return;
      endRun(run);
      this.fail(text('station.driver-restarts'));
      this.restart = setTimeout(() => this.startAnew(), RESTART_MS);
    }
  }

  /** The link runs on, since a restart would only hide what it still hears. The fault waits for the change under way. */
  private queryFailed(error: unknown): void {
    const { run } = this;
    if (run.hasFailedQuery) return;
    run.hasFailedQuery = true;
    this.options.log.error({ err: error }, 'A query of the driver failed');
    const detail = text('station.driver-query-failed');
    const condition = { ...keptAtStation('driver-error', 'fault', detail), endsWhenAcknowledged: true };
    const began: Observation = { type: 'began', panel: this.id, address: PANEL_ADDRESS, condition };
    this.timer(run, () => this.report({ observations: [began] })).start(0);
  }

  private startAnew(): void {
    const run = (this.run = newRun());
    this.guard(run, () => {
      this.running = this.options.createDriver(this.host(run));
      this.running.start();
    });
  }
}

function newRun(): Run {
  return { ended: false, hasFailedQuery: false, timers: new Set(), connections: new Set() };
}

function endRun(run: Run): void {
  run.ended = true;
  for (const timer of run.timers) clearTimeout(timer);
  for (const connection of run.connections) connection.close();
}
