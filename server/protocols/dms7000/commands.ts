// From a person's command to its telegram, and to the report that confirms it (CS10 manual, 4.2 to 4.9).

import type { Action } from '@/lib/model/action';
import type { Request, Standing } from '../driver';
import { originOf, priorityOf } from './interpret';
import type { Location } from './location';
import type { Device } from './points';
import { formatTelegram } from './telegram';
import type { Unit } from './unit';

export interface Command {
  telegram: string;
  /**
   * - a pattern: data A and B of the report, from the same point, that confirms it
   * - `delivery`: the panel has no report for it
   * - `event`: the station sees the result on the event
   */
  confirmedBy: RegExp | 'delivery' | 'event';
}

const TREATMENTS = {
  alarm: { acknowledge: '80', reset: '83' },
  fault: { acknowledge: '86', reset: '8C' },
  anomaly: { acknowledge: '89', reset: undefined },
} as const;

type Switches = Partial<Record<Action, [code: string, confirmedBy: Command['confirmedBy']]>>;

const SECTION_SWITCHES: Record<string, Switches> = {
  W: { night: ['5555', /5560/], day: ['5556', /5561/] },
  L: { enable: ['4D5A', /4D5A/], disable: ['4D5D', /4D5D/], 'disable-automatic': ['4D5B', /4D5B/] },
  G: { enable: ['4D5A', /633B/], disable: ['4D5B', /633A/] },
};
const CONTROL_CONTACT: Switches = { activate: ['614F', 'delivery'], deactivate: ['614D', 'delivery'] };

/** A point that is switched on may come back faulty or active: any state but off and test says that it is on. */
const IS_ON = /^(64|67|41|61|68)(?!56|57|0B|8.)/;
/** By data B; data A is the device's own. The answer may come under another data A (4.6.2, 4.6.3). */
const DEVICE_SWITCHES: Switches = {
  enable: ['55', IS_ON],
  'end-test': ['55', IS_ON],
  disable: ['56', /^(64|67|41|61|68)56/],
  test: ['57', /^(64|41)(57|0B)/],
  activate: ['4F', /614F/],
  deactivate: ['4D', /613C/],
};
const DATA_A: Record<Device, string | undefined> = {
  zone: '64',
  detector: '67',
  monitoring: '41',
  control: '61',
  output: '68',
  plain: undefined,
};

/** Goes to the event's own address as it was received, with its data A. */
export function treatment(action: 'acknowledge' | 'reset', about: Standing, unit: Unit): Command | undefined {
  const origin = originOf(about);
  const priority = priorityOf(about, unit);
  const dataB = priority && TREATMENTS[priority][action];
  if (!origin || !dataB) return undefined;
  const dataA = unit.model === 'gateway' ? '00' : origin.dataA;
  const telegram = formatTelegram({ ...origin, unit: unit.address, separator: 'R', dataA, dataB });
  return { telegram, confirmedBy: 'event' };
}

export function switching({ action }: Request, location: Location, device: Device, unit: Unit): Command | undefined {
  const command = (adf2: string, dataA: string, found: Switches[Action]): Command | undefined =>
    found && {
      telegram: `${location.sector}${unit.address}${location.adf1}${adf2}R${dataA}${found[0]}`,
      confirmedBy: found[1],
    };

  if (location.level === 'output') return command(location.adf2, '', CONTROL_CONTACT[action]);
  if (location.level === 'section')
    return command(location.sector === 'W' ? 'EF' : '00', '', SECTION_SWITCHES[location.sector]?.[action]);
  const dataA = DATA_A[device];
  return dataA === undefined ? undefined : command(location.adf2, dataA, DEVICE_SWITCHES[action]);
}
