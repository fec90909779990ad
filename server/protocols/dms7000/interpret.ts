// From one telegram to what it says about one unit.

import { isAlarm, type Category } from '@/lib/model/category';
import { defaultName } from '@/lib/words/default-names';
import { named, text, verbatim } from '@/lib/words/text';
import type { Condition, Observation, Scope, Standing } from '../driver';
import {
  ESCALATION_SLOT,
  knownCode,
  STATE_SLOT,
  TRANSMISSION_SLOT,
  UNKNOWN_CODE_ENDS,
  UNKNOWN_SLOT,
  unknownCode,
  withoutFirstBit,
  type Code,
  type Priority,
  type StateCode,
} from './codes';
import { ACKNOWLEDGED, ORGANIZATION, RESET } from './control-codes';
import { EXTERNAL_ALARM, locate, sectionOf, type AddressFields, type Location } from './location';
import { formatTelegram, parseTelegram, type Telegram } from './telegram';
import type { Unit } from './unit';

export type Began = Extract<Observation, { type: 'began' }>;

export interface Meaning {
  observations: Observation[];
  /** The telegram leaves something open that only a poll of its sector can settle. */
  needsPoll: boolean;
}

/** By sector, the states of a section that take the place of its alarm (4.3.1, 4.4.1). */
const SUCCEED_ALARM: Record<string, string[]> = { L: ['fault', 'subsequent-fault'], G: ['part-off'] };
const DETECTOR_ACTIVE = '674F';
const ZONE_OFF = '6456';

/** `before` is the unit's last telegram other than a reset, unless that came in a polling frame. */
export function interpret(
  telegram: Telegram,
  unit: Unit,
  standing: (scope: Scope) => Standing[],
  before?: Telegram,
): Meaning {
  const location = locate(telegram, unit.model);
  const at = { panel: unit.id, address: location.address };
  const code = telegram.dataA + telegram.dataB;
  if (code === RESET) return reset(location, unit, standing, before);

  const value = ORGANIZATION[code];
  if (value) return only({ type: 'value', ...at, value });
  const priority = ACKNOWLEDGED[telegram.dataB];
  if (priority) return only(acknowledgement(priority, location, unit));

  const meant = codeOf(telegram, unit);
  if ('state' in meant) {
    const condition = conditionOf(meant, telegram, location, unit);
    const began: Began = { type: 'began', ...at, condition };
    if (unit.model === 'cc11' && isAlarm(condition.category)) return cc11Alarm(began, telegram);
    return { observations: [began], needsPoll: mayEndAlarm(condition, location, standing(at)) };
  }
  // An end code also ends what we did not recognise under the same data A.
  const slots = [meant.ends, UNKNOWN_SLOT + withoutFirstBit(telegram.dataA)];
  return only({ type: 'ended', scope: { ...at, where: ({ slot }) => slots.includes(slot) } });
}

/** The telegram that raised a condition; none if we raised it ourselves. */
export function originOf({ origin }: Standing): Telegram | undefined {
  return origin === null ? undefined : parseTelegram(origin);
}

export function priorityOf(condition: Standing, unit: Unit): Priority {
  const origin = originOf(condition);
  const code = origin && codeOf(origin, unit);
  return code && 'state' in code ? code.priority : null;
}

function only(observation: Observation): Meaning {
  return { observations: [observation], needsPoll: false };
}

function codeOf({ dataA, dataB }: Telegram, unit: Unit): Code {
  const kind = withoutFirstBit(dataA);
  const named = unit.codes.filter(({ code }) => withoutFirstBit(code.slice(0, 2)) === kind);
  const slot = UNKNOWN_SLOT + kind;
  const known = knownCode(dataA, dataB, unit.model);
  if (known) return known;
  const entry = named.find(({ code }) => code.endsWith(dataB));
  if (entry) {
    const { state, category, text: words } = entry;
    return {
      state,
      category,
      slot,
      priority: usualPriority(category),
      detail: words === undefined ? undefined : verbatim(words),
    };
  }
  return named.some(({ endsWith }) => endsWith === dataB) || UNKNOWN_CODE_ENDS.has(dataB)
    ? { ends: slot }
    : unknownCode(dataA, dataB);
}

/** A CC11 never takes an acknowledgement back. So an alarm that it calls unacknowledged is new, even in a frame. */
function cc11Alarm(began: Began, { separator }: Telegram): Meaning {
  const { panel, address, condition } = began;
  const news = separator === 'U' && condition.acknowledgeGroup !== null;
  const notReady: Scope = { panel, address, where: ({ state }) => state === 'not-ready' };
  return {
    observations: [
      { ...began, news },
      { type: 'ended', scope: notReady },
    ],
    needsPoll: false,
  };
}

/** The diagrams leave an alarm for these states with no `00 85` (4.2.4, 4.3.1, 4.4.1). */
function mayEndAlarm({ state }: Condition, { level, sector }: Location, held: Standing[]): boolean {
  const succeedsAlarm = level === 'section' ? SUCCEED_ALARM[sector]?.includes(state) : state === 'off';
  return succeedsAlarm === true && held.some(({ category }) => isAlarm(category));
}

function usualPriority(category: Category): Priority {
  if (isAlarm(category)) return 'alarm';
  return category === 'fault' ? 'fault' : 'anomaly';
}

function conditionOf(code: StateCode, telegram: Telegram, location: Location, unit: Unit): Condition {
  const raw = formatTelegram(telegram);
  const isExternal = isExternalAlarmOnSection(telegram);
  const escalates = code.state === 'general-alarm' && location.level === 'section' && !isExternal;
  const detail = isExternal ? named(defaultName('external-alarm-input')) : (code.detail ?? null);
  const nothingToAcknowledge = unit.model === 'cc11' && telegram.separator === 'N' && !isAlarm(code.category);
  const group = groupOf(code, telegram, location, unit);
  return {
    state: code.state,
    category: code.category,
    slot: escalates ? ESCALATION_SLOT : code.slot,
    detail: code.state === 'unrecognised' ? text('cerberus.telegram', { raw }) : detail,
    collective: escalates || (code.collective ?? false),
    acknowledged: telegram.separator === 'Q' || (nothingToAcknowledge && code.priority !== null),
    acknowledgeGroup: group,
    resetGroup: hasReset(code, unit) ? group : null,
    endsWhenAcknowledged: false,
    origin: raw,
  };
}

/** A CZ10 treats a whole section at once, but an element's anomaly alone (4.9.3). A CC11 treats each point alone. */
function groupOf({ priority }: StateCode, telegram: Telegram, location: Location, unit: Unit): string | null {
  if (priority === null) return null;
  if (unit.model === 'cc11') return `${location.address} ${priority}`;
  const section = sectionOf(location, unit.model) ?? location.sector;
  if (telegram.dataA + telegram.dataB === DETECTOR_ACTIVE) return `${section} alarm`;
  return `${location.level === 'element' && priority === 'anomaly' ? location.address : section} ${priority}`;
}

function hasReset({ priority, slot }: StateCode, { model }: Unit): boolean {
  if (model === 'gateway' || slot === TRANSMISSION_SLOT) return false;
  return priority === 'alarm' || (priority === 'fault' && model !== 'cc11');
}

/** The conditions that a report of acknowledgement or reset at `location` speaks of. */
function reach(location: Location, unit: Unit, also: (standing: Standing, origin: Telegram) => boolean): Scope {
  return {
    panel: unit.id,
    where(standing) {
      const origin = originOf(standing);
      if (origin?.sector !== location.sector || !also(standing, origin)) return false;
      if (location.level === 'section') return origin.adf1 === location.adf1;
      if (isAllElements(location)) return locate(origin, unit.model).level === 'element';
      return standing.address === location.address;
    },
  };
}

function isAllElements({ level, adf1, adf2 }: Location): boolean {
  return level === 'element' && adf1 === '00' && adf2 === '00';
}

function acknowledgement(priority: Priority, location: Location, unit: Unit): Observation {
  const withDetectors = priority === 'alarm' && isAllElements(location);
  const scope = reach(
    location,
    unit,
    (standing, { dataA, dataB }) =>
      priorityOf(standing, unit) === priority || (withDetectors && dataA + dataB === DETECTOR_ACTIVE),
  );
  return { type: 'acknowledged', scope };
}

function reset(location: Location, unit: Unit, standing: (scope: Scope) => Standing[], before?: Telegram): Meaning {
  const alarms = standing(
    reach(location, unit, ({ category, slot }) => isAlarm(category) && slot !== TRANSMISSION_SLOT),
  );
  const isOff = ({ panel, address }: Standing): boolean =>
    standing({ panel, address, slot: STATE_SLOT }).some(({ state }) => state === 'off');
  // A zone that is switched off ends its own alarm with this code, perhaps at its section's address (4.2.2).
  const switchedOff = alarms.filter(isOff);
  const isWide = location.level === 'section' || isAllElements(location);
  if (isWide && (switchedOff.length > 0 || isZoneOff(before, location))) return ending(switchedOff, unit, true);
  // Without virtual addresses, the end of the external alarm looks like a reset of its whole section (4.8.4).
  const onSection = location.level === 'section' ? alarms.filter((alarm) => originOf(alarm)?.adf2 === '00') : [];
  const external = onSection.filter((alarm) => isExternalAlarmOnSection(originOf(alarm)));
  // A section's "06 00" is its own general alarm, unless the input has sent its subsequent form.
  const mayHideExternal = onSection.some(({ state }) => state === 'general-alarm') && hasExternalInput(location);
  const ended = external.length > 0 ? external : alarms.filter((alarm) => surelyEnds(alarm, location));
  return ending(ended, unit, external.length > 0 || mayHideExternal || ended.length < alarms.length);
}

function ending(alarms: Standing[], unit: Unit, needsPoll: boolean): Meaning {
  const where = (other: Standing): boolean =>
    alarms.some((one) => one.address === other.address && one.slot === other.slot);
  return { observations: [{ type: 'ended', scope: { panel: unit.id, where } }], needsPoll };
}

function isZoneOff(telegram: Telegram | undefined, { sector }: Location): boolean {
  return telegram?.sector === sector && telegram.dataA + telegram.dataB === ZONE_OFF;
}

function hasExternalInput({ sector, adf1 }: AddressFields): boolean {
  return ['WA1', 'PE2'].includes(sector + adf1);
}

function isExternalAlarmOnSection(telegram: Telegram | undefined): boolean {
  if (telegram?.adf2 !== '00' || !hasExternalInput(telegram)) return false;
  return ['8500', '8600', '0500'].includes(telegram.dataA + telegram.dataB);
}

/** The external alarm follows its input, not a reset; and of an unknown code we do not know. */
function surelyEnds(alarm: Standing, location: Location): boolean {
  if (alarm.address === location.address) return true;
  if (alarm.slot.startsWith(UNKNOWN_SLOT)) return false;
  return !(location.level === 'section' && originOf(alarm)?.adf2 === EXTERNAL_ALARM);
}
