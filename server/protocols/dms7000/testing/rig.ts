// The real driver, station and link runner against a simulated network, on vitest's fake clock.

import { pino } from 'pino';
import { onTestFinished, vi } from 'vitest';
import type { EventAction, PointAction } from '@/lib/model/action';
import type { NewEntry } from '@/lib/model/entry';
import type { Batch, Station } from '../../../station/api';
import { startLink } from '../../../testing/one-link';
import { MemoryDisk, shownOn } from '../../../testing/memory-disk';
import { Dms7000Driver } from '../driver';
import { dms7000Link, type Dms7000Link } from '../settings';
import type { SimulatedGateway } from '../simulator/gateway';
import { Keyboard } from '../../simulation/keyboard';
import { cerberusControls } from '../simulator/keyboard/controls';
import { simulateLink, type SimulatedNetwork } from '../simulator/network';
import { Wire } from './wire';

const DISK_MS = 3;
/** Long enough for a few telegrams each way, and shorter than any timer of a panel. */
const MOMENT_MS = 1500;
const TECHNICIAN = { id: 'tess', name: 'Tess', role: 'technician' } as const;

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;

export function pauseTime(now = '2026-02-03T09:02:00Z') {
  // Each hook keeps its callers alive, and a property test comes here for each of its runs.
  if (!vi.isFakeTimers()) onTestFinished(() => void vi.useRealTimers());
  vi.useFakeTimers({ now: new Date(now) });
}

export function linkWith(settings: object): Dms7000Link {
  const line = { id: 'loop', protocol: 'mk7022', serial: { path: 'in memory' }, address: 800 };
  return dms7000Link.parse({ ...line, ...settings });
}

export class Rig<Network extends { gateway: SimulatedGateway } = SimulatedNetwork> {
  readonly wire = new Wire();
  readonly network: Network;
  /** What the gateway took from the station, and what it queued for it. */
  readonly received: string[] = [];
  readonly sent: string[] = [];
  /** What has reached the disk. */
  readonly history: NewEntry[] = [];
  /** What the driver threw. */
  readonly errors: string[] = [];
  onStored: (entry: NewEntry) => void = () => undefined;
  station!: Station;
  private runner!: ReturnType<typeof startLink>;
  private readonly disk = new MemoryDisk();
  private run = 0;

  constructor(
    private readonly link: Dms7000Link,
    simulate: (write: (bytes: Buffer) => void) => Network,
    private readonly timeZone = 'UTC',
  ) {
    this.network = simulate(this.wire.fromGateway);
    this.wire.atGateway = (bytes) => this.gateway.receive(bytes);
    this.gateway.onTraffic = (direction, text) => (direction === 'in' ? this.received : this.sent).push(text);
    this.gateway.start();
    this.startStation();
  }

  get gateway() {
    return this.network.gateway;
  }

  /** People's commands, without polls and the time. */
  get sentCommands() {
    return this.received.filter((text) => !/^T|R535[25]$/.test(text));
  }

  /** The sectors polled, such as W111. */
  get polls() {
    return this.received.filter((text) => text.endsWith('R5352')).map((text) => text.slice(0, 4));
  }

  pass(ms = MOMENT_MS) {
    vi.advanceTimersByTime(ms);
    if (this.errors.length > 0) throw new Error(this.errors.join('\n'));
  }

  /** As in a power cut: what has not reached the disk is lost. */
  stopStation() {
    this.runner.stop();
    this.run++;
  }

  startStation() {
    const run = ++this.run;
    const log = pino({ level: 'error' }, { write: (line) => void this.errors.push(line) });
    const record = (batch: Batch, stored?: () => void) =>
      void setTimeout(() => {
        if (run !== this.run) return;
        this.store(batch);
        stored?.();
      }, DISK_MS);
    this.runner = startLink({ record }, log, this.disk.beginRun(), this.link.id, {
      timeZone: this.timeZone,
      openStream: this.wire.openStream,
      createDriver: (host) => new Dms7000Driver(this.link, host),
    });
    this.station = this.runner.station;
    this.runner.start();
  }

  status(panel = 'main') {
    return this.station.panels.get(panel)?.status;
  }

  point(address: string, panel = 'main') {
    return this.station.panels.point(panel, address);
  }

  shown(panel = 'main') {
    return shownOn(this.station, panel);
  }

  event(which: string, panel = 'main') {
    const found = this.station.events().find((e) => e.panel === panel && `${e.address} ${e.state}` === which);
    if (!found) throw new Error(`No event "${which}" among: ${this.shown(panel).join(', ')}`);
    return found;
  }

  /** Acknowledges or resets, and returns the command as it stands after `ms`. */
  treat(action: EventAction, which: string, panel = 'main', ms = MOMENT_MS) {
    return this.submit({ action, event: this.event(which, panel).id }, ms);
  }

  command(action: PointAction, address: string, panel = 'main', ms = MOMENT_MS) {
    return this.submit({ action, panel, address }, ms);
  }

  async submit(request: Parameters<Station['commands']['submit']>[0], ms: number) {
    const submitted = this.station.commands.submit(request, TECHNICIAN);
    this.pass(DISK_MS);
    const { id } = await submitted;
    this.pass(ms);
    return this.station.commands.get(id);
  }

  private store(batch: Batch) {
    const { entries } = batch;
    this.disk.store(batch);
    this.history.push(...entries);
    entries.forEach(this.onStored);
  }
}

export interface SiteOptions {
  /** As in a site file. */
  link: object;
  /** The network, where it differs from what the station's site file says. */
  actual?: object;
  parameters?: Parameters<typeof simulateLink>[2];
  timeZone?: string;
  now?: string;
  /** Typed before the link comes up. */
  before?: string;
  /** How long to run before the test begins. */
  ms?: number;
}

/** A site whose panels are worked with the typed commands of `watchroom simulate`. */
export function startSite({ link, actual = link, parameters, timeZone, now, before = '', ms = 15_000 }: SiteOptions) {
  pauseTime(now);
  const rig = new Rig(linkWith(link), (write) => simulateLink(linkWith(actual), write, parameters), timeZone);
  const refuse = (answer: string) => {
    if (answer.startsWith('error')) throw new Error(answer);
  };
  const keyboard = new Keyboard(cerberusControls(rig.network, refuse), { print: refuse, quit: () => undefined });
  keyboard.type(before);
  rig.pass(ms);
  return Object.assign(rig, {
    /** Returns the telegrams that the gateway queued meanwhile. */
    type(line: string, wait?: number) {
      const from = rig.sent.length;
      keyboard.type(line);
      rig.pass(wait);
      return rig.sent.slice(from);
    },
  });
}
