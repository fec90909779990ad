// A site with a link of each protocol, what has been done to its simulators, and the checks of a station against that.

import assert from 'node:assert/strict';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { HistoryPage } from '@/lib/api/history';
import type { Entry } from '@/lib/model/entry';
import { isPanelsWord, type StationEvent } from '@/lib/model/event';
import { pointKey } from '@/lib/model/point';
import { linkSettings, protocolOf } from '@/server/protocols/registry';
import type { RunningSimulator } from '@/server/protocols/simulation/simulator';
import { Product, until, watchroom } from '../../kit/product';
import type Soak from './soak';
import { serialWire, tcpWire, udpWire, type Wire } from './wires';
import { keyOf, Witness } from './witness';

const POINTS = 90;
/** The first points only ever fail and recover, the next only alarm, and the last are only switched. */
const [FAILING, ALARMING] = [10, 80];
const TIMING = { responseMs: 1000, syncMs: 3000, settleMs: 400, commandMs: 2000, pollMs: 100 };
const NOWHERE = { tcp: { host: '127.0.0.1', port: 1 } };
const two = (n: number): string => String(n).padStart(2, '0');
const CDSF_POINT = { states: { 1: 'alarm', 2: 'fault', 3: 'disabled' } };
const ISO_MISCHIEF = ['damage', 'lose-ack', 'deny', 'restart-link', 'no-start'];

const KINDS = {
  mk7022: {
    link: { ...NOWHERE, address: 800 },
    panel: { model: 'cz10', address: 111, sectors: ['W'] },
    address: (n: number) => `W.A1.${two(n)}`,
    mischief: ISO_MISCHIEF,
  },
  ck1142: {
    link: { ...NOWHERE, address: 801 },
    panel: { model: 'cc11', address: 112, sectors: ['W'] },
    address: (n: number) => `W.01.${two(n)}`,
    mischief: ISO_MISCHIEF,
  },
  'md2400-udp': {
    link: { udp: { ...NOWHERE.tcp, listen: 2 } },
    panel: { central: 0, nets: [1] },
    address: (n: number) => `N1.${n}`,
    mischief: [],
  },
  'md2400-modbus': {
    link: NOWHERE,
    panel: { central: 0, nets: [1] },
    address: (n: number) => `N1.${n}`,
    mischief: ['hang-up'],
  },
  cdsf: {
    link: NOWHERE,
    panel: {
      cluster: 1,
      points: Object.fromEntries(
        Array.from({ length: POINTS }, (_, n) => [
          n + 3,
          {
            ...CDSF_POINT,
            commands: { disable: { number: 3, parameters: [n + 3] }, enable: { number: 4, parameters: [n + 3] } },
          },
        ]),
      ),
    },
    address: (n: number) => String(n + 2),
    mischief: ['slip'],
  },
};
export type Protocol = keyof typeof KINDS;
export const PROTOCOLS = Object.keys(KINDS) as Protocol[];

export interface SimulatedLink {
  protocol: Protocol;
  panel: string;
  addresses: Set<string>;
  wire: Wire;
  witness: Witness;
  simulator: RunningSimulator;
  /** Commands that the station was given since this was last emptied. */
  asked: number;
  alarms: number;
}

export class World {
  product!: Product;
  readonly links: SimulatedLink[] = [];
  /** Whether datagrams get lost and doubled. */
  isLossy = false;
  /** By panel, address and category: whether it stands now, and how often it has begun. */
  private readonly truth = new Map<string, { stands: boolean; times: number }>();

  private constructor(
    private readonly soak: Soak,
    private readonly timing: object,
  ) {}

  /** The MK7022 is on a serial port. */
  static async build(
    soak: Soak,
    { env, moreLinks = [], timing }: { env?: Record<string, string>; moreLinks?: object[]; timing?: object } = {},
  ): Promise<World> {
    const world = new World(soak, { ...TIMING, ...timing });
    const folder = mkdtempSync(join(soak.folder, 'world-'));
    const links = [];
    for (const protocol of PROTOCOLS) links.push(await world.addLink(protocol, folder));
    world.product = new Product(join(folder, 'data'), [...links, ...moreLinks], env);
    return world;
  }

  link(protocol: Protocol): SimulatedLink {
    return this.links.find((link) => link.protocol === protocol) as SimulatedLink;
  }

  /** Returns its address. Each point alarms once, and stays so. */
  alarm(link: SimulatedLink): string | undefined {
    if (FAILING + link.alarms >= ALARMING) return undefined;
    const address = KINDS[link.protocol].address(FAILING + ++link.alarms);
    this.cause(link, `${link.protocol === 'cdsf' ? 'alarm' : 'fire'} ${address}`, `${address} alarm`, true);
    return address;
  }

  /** A point fails, or recovers. */
  flip(link = this.soak.pick(this.links)): void {
    const address = KINDS[link.protocol].address(1 + this.soak.below(FAILING));
    const stands = !this.truth.get(`${pointKey({ panel: link.panel, address })} fault`)?.stands;
    this.cause(link, `${stands ? '' : 'end '}fault ${address}`, `${address} fault`, stands);
  }

  mischief(): void {
    const { protocol, simulator } = this.soak.pick(this.links);
    if (KINDS[protocol].mischief.length > 0) simulator.keyboard.type(this.soak.pick(KINDS[protocol].mischief));
  }

  /** The station may be gone before it answers. */
  async command(link = this.soak.pick(this.links)): Promise<void> {
    const address = KINDS[link.protocol].address(ALARMING + 1 + this.soak.below(POINTS - ALARMING));
    link.asked++;
    const body = { action: this.soak.pick(['disable', 'enable']), panel: link.panel, address };
    const status = await this.product.ask('/commands', body).then(
      (answer) => answer.status,
      () => 202,
    );
    if (status !== 202) link.asked--;
  }

  /** Keeps things happening until `work` is done. */
  async stir(work: Promise<unknown>, everyMs = 40): Promise<void> {
    const state = { isDone: false };
    const done = work.finally(() => (state.isDone = true));
    done.catch(() => undefined);
    for (; !state.isDone; await pause(everyMs)) this.flip();
    await done;
  }

  async events(): Promise<StationEvent[]> {
    return (await this.product.get<{ events: StationEvent[] }>('/events')).events;
  }

  async entries(query = ''): Promise<Entry[]> {
    const all: Entry[] = [];
    for (let cursor: string | null = ''; cursor !== null;) {
      const page: HistoryPage = await this.product.get(
        `/history?order=oldest&limit=1000${query}${cursor && `&cursor=${cursor}`}`,
      );
      all.push(...page.entries);
      cursor = page.next;
    }
    return all;
  }

  /** The station shows just what the simulators hold, each thing once. */
  async agrees(): Promise<void> {
    this.isLossy = false;
    const standing = [...this.truth].flatMap(([key, { stands }]) => (stands ? key : []));
    await until(async () => {
      const shown = (await this.events()).filter((event) => event.active && this.isOurs(event));
      assert.deepEqual(
        shown.map(({ panel, address, category }) => `${pointKey({ panel, address })} ${category}`).sort(),
        standing.sort(),
      );
    });
  }

  /** Returns how many confirmed messages it found in the history. `offsetsMs` are the steps that the clock has taken. */
  async hasAllOnRecord(offsetsMs = [0]): Promise<number> {
    const receipts = this.links.flatMap(({ witness }) => witness.receipts);
    await until(async () => {
      const entries = await this.entries();
      const times = new Map<string, number[]>();
      for (const { raw, at } of entries)
        if (raw && !times.get(keyOf(raw))?.push(Date.parse(at))) times.set(keyOf(raw), [Date.parse(at)]);
      const isStored = (key: string, from: number, to: number): boolean =>
        (times.get(key) ?? []).some((at) =>
          offsetsMs.some((offset) => at - offset >= from - 5 && at - offset <= to + 5),
        );
      const lost = receipts.filter(({ messages, at }) => !messages.some(({ key, from }) => isStored(key, from, at)));
      assert.deepEqual(lost, [], 'Confirmed on the wire, and not in the history');
      this.checkNothingDoubled(entries);
    });
    watchroom('verify', '--data', this.product.data);
    assert.doesNotMatch(this.product.log, /The driver failed|failed unnoticed|listener failed/);
    return receipts.length;
  }

  async close(): Promise<void> {
    await this.product.stop();
    for (const { wire, simulator } of this.links) {
      wire.close();
      await simulator.stop();
    }
  }

  private checkNothingDoubled(entries: Entry[]): void {
    const active = new Set<string>();
    const raises = new Map<string, number>();
    for (const { kind, panel, address, category } of entries.filter((entry) => this.isOurs(entry))) {
      const key = `${pointKey({ panel: panel ?? '', address: address ?? '' })} ${category}`;
      if (kind === 'ended') active.delete(key);
      if (kind !== 'raised') continue;
      assert.ok(!active.has(key), `${key} was raised while it stood`);
      active.add(key);
      raises.set(key, (raises.get(key) ?? 0) + 1);
    }
    for (const [key, { times }] of this.truth) {
      const count = raises.get(key) ?? 0;
      // A datagram that comes after its own end is believed until the panel has been asked again.
      const isRight = key.endsWith('alarm') ? count === 1 : count <= times || key.startsWith('md2400-udp');
      assert.ok(isRight, `${key} began ${times} times, and was raised ${count} times`);
    }
  }

  /** An alarm or a fault of one of the simulators' points. What only sums them up is left out. */
  private isOurs({
    panel,
    address,
    state,
    category,
  }: Pick<Entry, 'panel' | 'address' | 'state' | 'category'>): boolean {
    const link = this.links.find((each) => each.panel === panel);
    const isPoint = link && link.addresses.has(address ?? '');
    return !!isPoint && isPanelsWord({ state: state ?? '' }) && (category === 'alarm' || category === 'fault');
  }

  private cause({ panel, simulator }: SimulatedLink, typed: string, what: string, stands: boolean): void {
    simulator.keyboard.type(typed);
    const times = (this.truth.get(`${panel} ${what}`)?.times ?? 0) + Number(stands);
    this.truth.set(`${panel} ${what}`, { stands, times });
  }

  private async addLink(protocol: Protocol, folder: string): Promise<object> {
    const { link: linkKeys, panel: settings } = KINDS[protocol];
    const panel = `${protocol}-panel`;
    const written = {
      id: protocol,
      protocol,
      timing: this.timing,
      ...linkKeys,
      panels: [{ id: panel, ...settings }],
    };
    const parsed = linkSettings.parse(written);
    const terminal = { print: (text: string) => assert.doesNotMatch(text, /^error/), quit: () => undefined };
    const flags = { port: 0, reporting: 'zones' };
    const simulator = await (await protocolOf(parsed).simulate.load()).simulator.start(parsed, flags, terminal);
    const port = Number(/:(\d+)/.exec(simulator.where)?.[1]);
    const witness = new Witness(parsed);
    const copies = (): number => (this.isLossy ? ([0, 2][this.soak.below(20)] ?? 1) : 1);
    const wire =
      protocol === 'mk7022'
        ? serialWire(join(folder, 'tty'), port, witness.tap)
        : await (protocol === 'md2400-udp' ? udpWire(port, witness.tap, copies) : tcpWire(port, witness.tap));
    const addresses = new Set(Array.from({ length: POINTS }, (_, n) => KINDS[protocol].address(n + 1)));
    this.links.push({ protocol, panel, addresses, wire, witness, simulator, asked: 0, alarms: 0 });
    return { ...written, tcp: undefined, ...wire.connection };
  }
}
