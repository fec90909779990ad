// A CC11 (AlgoRex) control unit, as far as its codes are known. Each point reports, and is treated, by itself.

import { ControlUnit, type Key, type UnitOptions } from './control-unit';
import { ACKNOWLEDGEMENTS, REALARM_MS, RESET_ALARM, TEST_ALARM_MS, type Held } from './section';
import type { Organization } from './settings';
import type { Timer } from './timers';

/** Data A and B of each state that a kind of point has. */
const CODES = {
  zone: { normal: '643C', fault: '6446', 'not-ready': '645F', off: '6456', test: '6457', 'test-alarm': '640B' },
  detector: { normal: '673C', fault: '6746', 'not-ready': '675F', off: '6756' },
  output: { normal: '684D', fault: '6846', off: '6856', active: '684F' },
  area: { normal: '743B', fault: '743A' },
  'function-unit': { normal: '343C', fault: '3446' },
  terminal: { normal: '4C3C', fault: '4C46' },
  unit: { normal: '3C3C', 'power-fault': '3C46', 'battery-operation': '3C3D' },
} satisfies Record<string, Partial<Record<State, string>>>;
const ALARM = { begin: '0101', end: '0185' };

/** In order of precedence. The first four come acknowledged. */
const STATES = [
  'off',
  'test-alarm',
  'test',
  'active',
  'fault',
  'not-ready',
  'power-fault',
  'battery-operation',
] as const;
const ACKNOWLEDGED_AT_ONCE: readonly string[] = STATES.slice(0, 4);
const SWITCHES: Record<string, Key> = { '55': 'on', '56': 'off', '57': 'test' };

type State = (typeof STATES)[number] | 'normal';
export type Cc11Kind = keyof typeof CODES;
export type Cc11Cause = 'smoke' | 'active' | 'fault' | 'not-ready' | 'power-fault' | 'battery-operation';

export interface Cc11Options extends UnitOptions {
  /** By address. Any other point is an area if ADF1 says so, a function unit in sector Z, else a zone. */
  kinds?: Record<string, Cc11Kind>;
}

interface Point {
  address: string;
  codes: Partial<Record<State, string>> & { normal: string };
  causes: Set<string>;
  shown?: Held;
  alarm?: Held;
  realarm: Timer;
  testAlarm: Timer;
}

export class SimulatedCc11 extends ControlUnit {
  private readonly points = new Map<string, Point>();

  constructor(private readonly options: Cc11Options) {
    super(options);
  }

  /** `address` is as on the wire: W.01.2F, W.A1.00 for an area, Z.00.00 for the unit. */
  setCause(address: string, cause: Cc11Cause, present: boolean): void {
    const point = this.point(address);
    if (!point.codes[cause === 'smoke' ? 'not-ready' : cause]) {
      throw new RangeError(`${address} is no point that can have this`);
    }
    const isTested = cause === 'smoke' && present && !point.causes.has(cause) && point.causes.has('test');
    if (isTested) point.testAlarm.start(TEST_ALARM_MS, () => this.settle(point));
    if (present) point.causes.add(cause);
    else point.causes.delete(cause);
    this.change(() => this.settle(point));
  }

  setOrganization(organization: Organization, area = 'W.A1'): void {
    const data = organization === 'night' ? '5560' : '5561';
    this.change(() => this.report({ address: `${area}.EF`, data, separator: 'N' }));
  }

  press(key: Key, address: string): void {
    const point = this.point(address);
    this.change(() => {
      if (key === 'acknowledge') for (const held of [point.alarm, point.shown]) this.acknowledge(held);
      else if (key === 'reset') this.reset(point);
      else this.switchTo(point, key);
    });
  }

  protected hasSector(sector: string): boolean {
    return (this.options.sectors ?? ['W', 'L']).includes(sector) || sector === 'Z';
  }

  protected held(): Held[] {
    return [...this.points.values()].flatMap(({ alarm, shown }) => [alarm ?? [], shown ?? []].flat());
  }

  protected command(address: string, dataA: string, dataB: string): void {
    if (dataA === '55' && address.endsWith('.EF')) {
      return this.setOrganization(dataB === '55' ? 'night' : 'day', address.slice(0, 4));
    }
    const point = this.point(address);
    const key = SWITCHES[dataB];
    if (ACKNOWLEDGEMENTS.includes(dataB)) {
      this.acknowledge([point.alarm, point.shown].find((held) => held?.data.startsWith(dataA)));
    } else if (dataB === RESET_ALARM) this.reset(point);
    else if (key && point.codes.normal.startsWith(dataA)) this.switchTo(point, key);
  }

  protected reboot(): string[] {
    for (const point of this.points.values()) this.endAlarm(point);
    return ['Z.00.00'];
  }

  private acknowledge(held: Held | undefined): void {
    if (!held) return;
    held.separator = 'Q';
    this.report(held);
  }

  private reset(point: Point): void {
    if (point.alarm?.separator === 'Q') this.endAlarm(point);
  }

  private endAlarm(point: Point): void {
    if (!point.alarm) return;
    point.alarm = undefined;
    this.report({ address: point.address, data: ALARM.end, separator: 'N' });
    point.realarm.start(REALARM_MS, () => this.settle(point));
  }

  private switchTo(point: Point, key: Key): void {
    if (key !== 'on' && (!(key in point.codes) || (key === 'test' && point.alarm))) return;
    for (const mode of ['off', 'test']) point.causes.delete(mode);
    point.testAlarm.cancel();
    if (key !== 'on') point.causes.add(key);
    this.settle(point);
    if (key === 'off') this.endAlarm(point);
  }

  private settle(point: Point): void {
    const { address, causes, codes } = point;
    const inService = !causes.has('off') && !causes.has('test');
    if (causes.has('smoke') && inService && !point.alarm && !point.realarm.running) {
      point.alarm = { address, data: ALARM.begin, state: 'alarm', separator: 'U' };
      this.report(point.alarm);
      // "Not ready" has no end of its own: the alarm is the point's next state.
      if (point.shown?.state === 'not-ready') point.shown = undefined;
    }
    if (point.alarm) causes.delete('not-ready');
    const state = STATES.find((each) => (each === 'test-alarm' ? point.testAlarm.running : causes.has(each)));
    if (state === point.shown?.state) return;
    const separator = state && ACKNOWLEDGED_AT_ONCE.includes(state) ? 'Q' : 'U';
    point.shown = state && { address, data: codes[state] ?? codes.normal, state, separator };
    this.report(point.shown ?? { address, data: codes.normal, separator: 'N' });
  }

  private point(address: string): Point {
    const point = this.points.get(address) ?? {
      address,
      codes: CODES[this.options.kinds?.[address] ?? usualKind(address)],
      causes: new Set(),
      realarm: this.timers.create(),
      testAlarm: this.timers.create(),
    };
    this.points.set(address, point);
    return point;
  }
}

function usualKind(address: string): Cc11Kind {
  if (address === 'Z.00.00') return 'unit';
  if (/^.\.A[1-9]\.00$/.test(address)) return 'area';
  return address.startsWith('Z') ? 'function-unit' : 'zone';
}
