// What readers do to alarms: the largest site, with 200 plans and 100 consoles that fetch as the real one does.

import { setTimeout as pause } from 'node:timers/promises';
import { io, type Socket } from 'socket.io-client';
import type { ServerMessages } from '@/lib/api/socket';
import type { Panel } from '@/lib/model/panel';
import { print } from '../kit/figures';
import { alarmAt } from '../kit/product';
import type Bench from './kit/bench';
import { Browsers } from './kit/browsers';
import { COMPONENTS, firstAdmin, nameAll, type BenchStation } from './kit/station';

const PANELS = 32;
const PLANS = 200;
const MARKS_PER_PLAN = 50;
const CONSOLES = 100;
const CALLS = 100;
const ALARM_GAP_MS = 200;
const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 600"><rect width="800" height="600"/></svg>';
/** Every read whose answer or work grows with the site or the history. */
const LARGE_READS = [
  ...['/detector-health', '/plans', '/panels/p1/points', '/point-list', '/events', '/metrics', '/openapi.json'],
  ...[
    '/history?limit=1000',
    '/history/board?entry=5000',
    '/history/export?from=2999-01-01',
    '/incidents',
    '/logbook',
    '/reports',
  ],
  ...['/links/lan/monitor', '/links/lan/capture'],
];

type Console = Socket<ServerMessages>;

export default async function readers(bench: Bench): Promise<void> {
  const station = await bench.serve(Math.min(...bench.sizes), PANELS);
  const ids = station.panels.map(({ settings }) => settings.id);
  await nameAll(station, ids);
  const plans = await addPlans(station);
  const cookies = await signIn(station);
  const browsers = new Browsers(station.url, cookies);
  const consoles = cookies.map((cookie, n) => consoleOf(station, cookie, n, browsers));
  const trial = new Trial(station, consoles, browsers);

  await trial.during('all connect', () => connect(consoles));
  await trial.during('first texts alone', () => pause(10_000));
  await trial.during('50 marks are placed', async () => {
    for (const address of COMPONENTS.slice(-50)) await mark(station, plans[0], 'p0', address).then(() => pause(150));
  });
  await trial.during('an import renames every point', () => nameAll(station, ids, 'Chamber'));
  await trial.during('all reconnect', () => connect(consoles));
  for (const path of LARGE_READS)
    await trial.during(`${CALLS} × ${path}`, () => browsers.tell({ burst: path, calls: CALLS }));
  await trial.during('all of these at once', async () => {
    for (const path of LARGE_READS) browsers.tell({ burst: path, calls: CALLS });
    await Promise.all([nameAll(station, ids), mark(station, plans[1], 'p0', 'N1.1'), connect(consoles)]);
  });
  print('Throughout', trial.delays);
  print('Most memory, and faults of its own', `${trial.megabytes} MB, ${[...trial.faults].join(' ') || 'none'}`);
  for (const socket of consoles) socket.close();
  await browsers.close();
  await station.stop();
}

class Trial {
  readonly delays: number[] = [];
  readonly faults = new Set<string>();
  megabytes = 0;
  private alarms = 0;

  constructor(
    private readonly station: BenchStation,
    private readonly consoles: Console[],
    private readonly browsers: Browsers,
  ) {
    consoles[0]?.on('change', ({ events }) => {
      for (const { category, state } of events) if (category === 'fault') this.faults.add(state);
    });
  }

  /** Raises alarms, each at a new detector, until the work is done and the consoles have fetched all that it causes. */
  async during(label: string, work: () => unknown): Promise<void> {
    const began = performance.now();
    const state = { isDone: false };
    const working = Promise.all([Promise.resolve(work()).then(() => this.browsers.settled()), pause(2000)]);
    const done = working.finally(() => (state.isDone = true));
    const delays: number[] = [];
    let megabytes = 0;
    for (; !state.isDone; await pause(ALARM_GAP_MS)) {
      delays.push(...(await this.alarm()));
      megabytes = Math.max(megabytes, this.station.megabytes());
    }
    const [{ bytes = 0, ...statuses }] = await done;
    const answers = Object.entries(statuses).map(([status, count]) => `${count} × ${status}`);
    print(label, delays);
    print(
      '',
      `${((performance.now() - began) / 1000).toFixed(1)} s, ${megabytes} MB; ${answers.join(', ')}; ${(bytes / 1e6).toFixed(1)} MB sent`,
    );
    this.delays.push(...delays);
    this.megabytes = Math.max(this.megabytes, megabytes);
  }

  /** From the datagram to the last of the consoles that are live. Nothing if none is. */
  private async alarm(): Promise<number[]> {
    const n = this.alarms++;
    const [panel, address = ''] = [this.station.panels[n % PANELS], COMPONENTS[Math.floor(n / PANELS)]];
    const heard = this.consoles
      .filter((socket) => live.has(socket))
      .map((socket) => untilLost(socket, alarmAt(socket, address)));
    const began = performance.now();
    panel?.setCause(address, 'alarm-1', true);
    const times = (await Promise.all(heard)).filter((at) => at !== undefined);
    panel?.setCause(address, 'alarm-1', false);
    panel?.clear('reset');
    return times.length > 0 ? [Math.max(...times) - began] : [];
  }
}

const live = new Set<Console>();

function untilLost(socket: Console, heard: Promise<number>): Promise<number | undefined> {
  return new Promise((resolve) => {
    const lost = (): void => resolve(undefined);
    socket.once('disconnect', lost);
    void heard.then((at) => (socket.off('disconnect', lost), resolve(at)));
  });
}

function consoleOf({ url }: BenchStation, cookie: string, console: number, browsers: Browsers): Console {
  const socket: Console = io(url, {
    ...{ transports: ['websocket'], forceNew: true, reconnection: false, autoConnect: false },
    extraHeaders: { cookie },
  });
  const revisionsOf = (panels: Panel[]): [string, number][] => panels.map(({ id, revision }) => [id, revision]);
  socket.on('snapshot', ({ panels }) => {
    live.add(socket);
    browsers.tell({ console, revisions: revisionsOf(panels), connected: true });
  });
  socket.on('change', ({ panels }) => panels.length > 0 && browsers.tell({ console, revisions: revisionsOf(panels) }));
  socket.on('stale', (stale) => browsers.tell({ console, stale }));
  socket.on('disconnect', (reason) => {
    live.delete(socket);
    if (reason !== 'io client disconnect') throw new Error(`The station dropped a console: ${reason}`);
  });
  return socket;
}

/** A few milliseconds apart, or this process would be too busy to time an alarm. */
async function connect(consoles: Console[]): Promise<void> {
  const snapshots: Promise<unknown>[] = [];
  for (const socket of consoles) {
    snapshots.push(
      new Promise((resolve, reject) =>
        socket.disconnect().connect().once('snapshot', resolve).once('connect_error', reject),
      ),
    );
    await pause(2);
  }
  await Promise.all(snapshots);
}

/** A session for each console. */
async function signIn(station: BenchStation): Promise<string[]> {
  const admin = firstAdmin(station);
  if (station.setupLink) await station.fetch('/setup', admin);
  const cookies: string[] = [];
  while (cookies.length < CONSOLES) {
    const { headers } = await station.fetch('/session', admin);
    cookies.push(
      headers
        .getSetCookie()
        .map((cookie) => cookie.replace(/;.*/, ''))
        .join('; '),
    );
  }
  return cookies;
}

/** A kept history may have them already. Returns their ids. */
async function addPlans(station: BenchStation): Promise<string[]> {
  const ids = (await station.get<{ plans: { id: string }[] }>('/plans')).plans.map(({ id }) => id);
  for (let n = ids.length; n < PLANS; n++) {
    const added = await station.fetch(`/plans?building=Block ${n % PANELS}&floor=${Math.floor(n / PANELS)}`, PICTURE);
    const { id } = (await added.json()) as { id: string };
    const addresses = COMPONENTS.slice(Math.floor(n / PANELS) * MARKS_PER_PLAN).slice(0, MARKS_PER_PLAN);
    await Promise.all(addresses.map((address) => mark(station, id, `p${n % PANELS}`, address)));
    ids.push(id);
  }
  return ids;
}

async function mark(station: BenchStation, plan: string | undefined, panel: string, address: string): Promise<void> {
  const spots = [[Math.random(), Math.random()]];
  await (await station.fetch(`/plans/${plan}/marks/${panel}/${address}`, { spots }, 'PUT')).arrayBuffer();
}
