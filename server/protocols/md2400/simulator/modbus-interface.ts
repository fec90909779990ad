// The interface when it is set to Modbus TCP (chapters 4 and 5), from a request's function code to its answer.

import type { SimulatedMd2400 } from './panel';

/** By bit, from 0 to 15. */
export const MODBUS_COMPONENT_BITS = [
  ...['technical', 'type-fault', 'double-address', '', 'evacuation', 'off', 'test', 'wireless-fault'],
  ...['open', 'prealarm', 'alarm-1', 'alarm-2', 'short', '', 'sprinkler-alarm', 'fault'],
];
export const MODBUS_PANEL_FAULTS = [
  'line-fault',
  'parameter-fault',
  'system-fault',
  'power-fault',
  'siren-circuit-fault',
];
const ALARMS = ['alarm-1', 'alarm-2', 'sprinkler-alarm'];
const ILLEGAL = { function: 1, address: 2, value: 3 };
const TARGET_SILENT = 0x0b;

export type Reply = { values: number[] } | { exception: number };

export class ModbusInterface {
  /** It answers nothing, and keeps its connections. */
  mute = false;
  delayMs = 0;
  /** The nets whose components meet an exception. */
  readonly refusedNets = new Set<number>();
  /** The summaries of the nets that it lacks meet an exception too. */
  strict = false;
  /** The one that the interface sits in. */
  private readonly home: SimulatedMd2400 | undefined;

  constructor(
    readonly panels: SimulatedMd2400[],
    private readonly offset: number,
  ) {
    this.home = panels.find(({ settings }) => settings.nets.length > 0);
  }

  answer(code: number, address: number, argument: number): Reply {
    if (code !== 3 && code !== 6) return { exception: ILLEGAL.function };
    const count = code === 3 ? argument : 1;
    if (count < 1 || count > 125) return { exception: ILLEGAL.value };
    const numbers = Array.from({ length: count }, (_, index) => address + this.offset + index);
    if (numbers.some((number) => this.ownerOf(number)?.offline)) return { exception: TARGET_SILENT };
    const inside = this.statesInside();
    const values = numbers.map((number) => this.read(number, inside));
    if (!values.every((value) => value !== undefined)) return { exception: ILLEGAL.address };
    if (code === 6) this.write(address + this.offset, argument);
    return { values: code === 3 ? values : [] };
  }

  private ownerOf(number: number): SimulatedMd2400 | undefined {
    return number < 4451 ? this.home : this.panels.find(({ settings }) => settings.central === number - 4451);
  }

  /** By net and by group. It is worked out once for an answer, and only if that needs it. */
  private statesInside(): (address: string) => string[] {
    let states: Map<string, Set<string>> | undefined;
    return (holder) => {
      if (!states) {
        states = new Map();
        for (const { address, state } of this.home?.events().filter((each) => each.address.includes('.')) ?? []) {
          for (const key of [address.split('.')[0] ?? '', `G${this.home?.groupOf(address)}`])
            states.set(key, (states.get(key) ?? new Set<string>()).add(state));
        }
      }
      return [...(states.get(holder) ?? [])];
    };
  }

  private read(number: number, statesIn: (address: string) => string[]): number | undefined {
    if (number >= 4451 && number <= 4482) return this.ringValue(number);
    const address = addressAt(number);
    if (!address || (number < 2047 && this.refusedNets.has(Math.ceil(number / 128)))) return undefined;
    const { home } = this;
    if (!home) return 0;
    if (this.strict && number > 4300 && !home.has(address)) return undefined;
    const is = (state: string): boolean => home.is(address, state);
    if (address.includes('.')) {
      const faulty = MODBUS_COMPONENT_BITS.some((state) => isFault(state) && is(state));
      return bits(...MODBUS_COMPONENT_BITS.map((state) => (state === 'fault' ? faulty : is(state))));
    }
    const inside = statesIn(address);
    const low = bits(false, false, false, false, inside.some(isFault), is('off'), is('test'), inside.some(isAlarm));
    const own = bits(is('line-fault'), is('parameter-fault'));
    return low | (own << 8) | (own ? 0x8000 : 0);
  }

  private ringValue(number: number): number {
    const panel = this.ownerOf(number);
    if (!panel) return 0;
    const states = [...panel.events(), ...panel.switchings()].map(({ state }) => state);
    const own = (state: string): boolean => panel.is('panel', state);
    const low = [
      states.some(isAlarm),
      own('evacuation'),
      states.some(isFault),
      own('system-fault'),
      own('power-fault'),
    ];
    const high = [states.includes('off'), states.includes('test'), panel.warningOff, false, panel.sirens];
    return bits(...low, panel.silenced, panel.evacuationDelay, own('siren-circuit-fault'), ...high);
  }

  private write(number: number, value: number): void {
    const address = addressAt(number);
    if (!address) {
      if (value & 0x8000) this.ownerOf(number)?.clear('reset');
    } else if (this.home?.has(address)) {
      this.home.switch(address, 'off', (value & 0x20) > 0);
      this.home.switch(address, 'test', (value & 0x40) > 0);
    }
  }
}

function addressAt(number: number): string | undefined {
  if (number >= 4301 && number <= 4316) return `N${number - 4300}`;
  if (number >= 4101 && number <= 4164) return `G${number - 4100}`;
  const component = number % 128;
  return number <= 2046 && component >= 1 && component <= 126 ? `N${Math.ceil(number / 128)}.${component}` : undefined;
}

function isAlarm(state: string): boolean {
  return ALARMS.includes(state);
}

function isFault(state: string): boolean {
  return state.endsWith('fault') || ['open', 'short', 'double-address'].includes(state);
}

/** The lowest first. */
function bits(...set: boolean[]): number {
  return set.reduce((value, isSet, bit) => value | (Number(isSet) << bit), 0);
}
