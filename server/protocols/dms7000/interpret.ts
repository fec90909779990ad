// From one telegram to what it says about one unit.

import { isAlarm, type Category } from '@/lib/model/category';
import type { Condition, Observation, Scope, Standing } from '../driver';
import {
  ESCALATION_SLOT,
  knownCode,
  TRANSMISSION_SLOT,
  UNKNOWN_CODE_ENDS,
  UNKNOWN_SLOT,
  unknownCode,
  withoutFirstBit,
  type Code,
  type Priority,
  type StateCode,
} from './codes';
import { EXTERNAL_ALARM, locate, sectionOf, type Location, type Place } from './place';
import { formatTelegram, parseTelegram, type Telegram } from './telegram';
import type { Unit } from './unit';

export interface Meaning {
  observations: Observation[];
  /** The telegram leaves something open that only a poll of its sector can settle. */
  needsPoll: boolean;
}

/** By data B (4.9). */
const ACKNOWLEDGED: Record<string, Priority> = { '82': 'alarm', '88': 'fault', '8B': 'anomaly' };
const ORGANIZATION: Record<string, string> = { '5560': 'night', '5561': 'day' };
export const RESET = '0085';
const DETECTOR_ACTIVE = '674F';
export const PRESENCE = '3900';
export const FRAME_START = '533A';
export const FRAME_END = '533B';

/** Codes that steer or treat, and are no state. */
export function isControlCode(dataA: string, dataB: string): boolean {
  const code = dataA + dataB;
  return dataB in ACKNOWLEDGED || code in ORGANIZATION || [RESET, PRESENCE, FRAME_START, FRAME_END].includes(code);
}

export function interpret(telegram: Telegram, unit: Unit, standing: (scope: Scope) => Standing[]): Meaning {
  const place = locate(telegram, unit.model);
  const at = { panel: unit.id, address: place.address };
  const code = telegram.dataA + telegram.dataB;
  if (code === RESET) return reset(place, unit, standing);

  const value = ORGANIZATION[code];
  if (value) return only({ type: 'value', ...at, value });
  const priority = ACKNOWLEDGED[telegram.dataB];
  if (priority) return only(acknowledgement(priority, place, unit));

  const meant = codeOf(telegram, unit);
  if ('state' in meant) {
    const condition = conditionOf(meant, telegram, place, unit);
    const outdated = unit.model === 'cc11' ? outdatedBy(condition, telegram, standing(at)) : [];
    const ended = outdated.map(({ slot }): Observation => ({ type: 'ended', scope: { ...at, slot } }));
    return { observations: [...ended, { type: 'began', ...at, condition }], needsPoll: false };
  }
  // An end code also ends what we did not recognise under the same data A.
  const slots = [meant.ends, UNKNOWN_SLOT + withoutFirstBit(telegram.dataA)];
  return only({ type: 'ended', scope: { ...at, where: ({ slot }) => slots.includes(slot) } });
}

/** The telegram that raised a condition; none if we raised it ourselves. */
export function originOf({ origin }: Condition): Telegram | undefined {
  return origin === null ? undefined : parseTelegram(origin);
}

export function priorityOf(condition: Condition, unit: Unit): Priority {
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
    const { state, category, text } = entry;
    return { state, category, slot, priority: usualPriority(category), detail: text };
  }
  return named.some(({ endsWith }) => endsWith === dataB) || UNKNOWN_CODE_ENDS.has(dataB)
    ? { ends: slot }
    : unknownCode(dataA, dataB);
}

/** What a CC11's alarm says about the states that its point held before. */
function outdatedBy(condition: Condition, { separator }: Telegram, held: Standing[]): Standing[] {
  if (!isAlarm(condition.category)) return [];
  const before = held.find(({ slot, state }) => slot === condition.slot && state === condition.state);
  if (!before) return held.filter(({ state }) => state === 'not-ready');
  // The panel never takes an acknowledgement back. So this is a new alarm, and we missed the end of the last.
  return separator === 'U' && before.acknowledged && before.acknowledgeGroup !== null ? [before] : [];
}

function usualPriority(category: Category): Priority {
  if (isAlarm(category)) return 'alarm';
  return category === 'fault' ? 'fault' : 'anomaly';
}

function conditionOf(code: StateCode, telegram: Telegram, place: Place, unit: Unit): Condition {
  const raw = formatTelegram(telegram);
  const isExternal = isExternalAlarmOnSection(telegram);
  const escalates = code.state === 'general-alarm' && place.level === 'section' && !isExternal;
  const detail = isExternal ? 'External alarm input' : (code.detail ?? null);
  const nothingToAcknowledge = unit.model === 'cc11' && telegram.separator === 'N' && !isAlarm(code.category);
  const group = groupOf(code, telegram, place, unit);
  return {
    state: code.state,
    category: code.category,
    slot: escalates ? ESCALATION_SLOT : code.slot,
    detail: code.state === 'unrecognised' ? `Telegram ${raw}` : detail,
    collective: escalates || (code.collective ?? false),
    acknowledged: telegram.separator === 'Q' || (nothingToAcknowledge && code.priority !== null),
    acknowledgeGroup: group,
    resetGroup: hasReset(code, unit) ? group : null,
    endsWhenAcknowledged: false,
    origin: raw,
  };
}

/** A CZ10 treats a whole section at once, but an element's anomaly alone (4.9.3). A CC11 treats each point alone. */
function groupOf({ priority }: StateCode, telegram: Telegram, place: Place, unit: Unit): string | null {
  if (priority === null) return null;
  if (unit.model === 'cc11') return `${place.address} ${priority}`;
  const section = sectionOf(place, unit.model) ?? place.sector;
  if (telegram.dataA + telegram.dataB === DETECTOR_ACTIVE) return `${section} alarm`;
  return `${place.level === 'element' && priority === 'anomaly' ? place.address : section} ${priority}`;
}

function hasReset({ priority, slot }: StateCode, { model }: Unit): boolean {
  if (model === 'gateway' || slot === TRANSMISSION_SLOT) return false;
  return priority === 'alarm' || (priority === 'fault' && model !== 'cc11');
}

/** The conditions that a report of acknowledgement or reset at `place` speaks of. */
function reach(place: Place, unit: Unit, also: (standing: Standing, origin: Telegram) => boolean): Scope {
  return {
    panel: unit.id,
    where(standing) {
      const origin = originOf(standing);
      if (origin?.sector !== place.sector || !also(standing, origin)) return false;
      if (place.level === 'section') return origin.adf1 === place.adf1;
      if (isAllElements(place)) return locate(origin, unit.model).level === 'element';
      return standing.address === place.address;
    },
  };
}

function isAllElements({ level, adf1, adf2 }: Place): boolean {
  return level === 'element' && adf1 === '00' && adf2 === '00';
}

function acknowledgement(priority: Priority, place: Place, unit: Unit): Observation {
  const withDetectors = priority === 'alarm' && isAllElements(place);
  const scope = reach(
    place,
    unit,
    (standing, { dataA, dataB }) =>
      priorityOf(standing, unit) === priority || (withDetectors && dataA + dataB === DETECTOR_ACTIVE),
  );
  return { type: 'acknowledged', scope };
}

function reset(place: Place, unit: Unit, standing: (scope: Scope) => Standing[]): Meaning {
  const alarms = standing(reach(place, unit, ({ category, slot }) => isAlarm(category) && slot !== TRANSMISSION_SLOT));
  // Without virtual addresses, the end of the external alarm looks like a reset of its whole section (4.8.4).
  const onSection = place.level === 'section' ? alarms.filter((alarm) => originOf(alarm)?.adf2 === '00') : [];
  const external = onSection.filter((alarm) => isExternalAlarmOnSection(originOf(alarm)));
  // A section's "06 00" is its own general alarm, unless the input has sent its subsequent form.
  const mayHideExternal = onSection.some(({ state }) => state === 'general-alarm') && hasExternalInput(place);
  const ending = external.length > 0 ? external : alarms.filter((alarm) => surelyEnds(alarm, place));
  const where = (other: Standing): boolean =>
    ending.some((one) => one.address === other.address && one.slot === other.slot);
  return {
    observations: [{ type: 'ended', scope: { panel: unit.id, where } }],
    needsPoll: external.length > 0 || mayHideExternal || ending.length < alarms.length,
  };
}

function hasExternalInput({ sector, adf1 }: Location): boolean {
  return ['WA1', 'PE2'].includes(sector + adf1);
}

function isExternalAlarmOnSection(telegram: Telegram | undefined): boolean {
  if (telegram?.adf2 !== '00' || !hasExternalInput(telegram)) return false;
  return ['8500', '8600', '0500'].includes(telegram.dataA + telegram.dataB);
}

/** The external alarm follows its input, not a reset; and of an unknown code we do not know. */
function surelyEnds(alarm: Standing, place: Place): boolean {
  if (alarm.address === place.address) return true;
  if (alarm.slot.startsWith(UNKNOWN_SLOT)) return false;
  return !(place.level === 'section' && originOf(alarm)?.adf2 === EXTERNAL_ALARM);
}
