// Typed commands for what happens in the building, and at a panel's own keys.

import { UsageError } from '../../../../usage-error';
import { SimulatedCc11 } from '../cc11';
import type { Key } from '../control-unit';
import type { SimulatedCz10 } from '../cz10';
import { sectorOf } from '../section';
import { pointOf, wireAddressOf, type Typed, type TypedCommand } from './command';

const UNIT = 'Z.00.00';

export const CAUSES: TypedCommand[] = [
  cause('fire POINT', 'alarm of a zone, a detector, W.A1.CF, or an extinguishing or gas section', {
    cc11: (unit, typed) => unit.setCause(wireAddressOf(typed), 'smoke', typed.present),
    cz(unit, typed) {
      const point = pointOf(typed);
      if (isTwoStage(point)) unit.setStage(point, 'alarm', typed.present);
      else if (point.endsWith('.CF')) unit.setExternalAlarm(point.slice(0, 4), typed.present);
      else unit.setSmoke(point, typed.present);
    },
  }),
  cause('prealarm SECTION', 'first stage of an extinguishing or gas section', {
    cz: (unit, typed) => unit.setStage(pointOf(typed), 'pre-alarm', typed.present),
  }),
  cause('fault POINT', 'fault of any point; on W.A1, the external fault input', {
    cc11: (unit, typed) => unit.setCause(wireAddressOf(typed), 'fault', typed.present),
    cz(unit, typed) {
      const point = pointOf(typed);
      if (point === UNIT) unit.setGeneralFault('typed', typed.present);
      else if (point === 'W.A1') unit.setExternalFault(typed.present);
      else if (isTwoStage(point)) unit.setSectionFault(point, 'pre-alarm', typed.present);
      else if (isControlDevice(point, typed)) unit.setDeviceFault(point, typed.present);
      else unit.setFault(point, typed.present);
    },
  }),
  cause('second-fault POINT', 'a further fault of panel, or of an extinguishing or gas section', {
    cz(unit, typed) {
      const point = pointOf(typed);
      if (point === UNIT) unit.setGeneralFault('second', typed.present);
      else unit.setSectionFault(point, 'alarm', typed.present);
    },
  }),
  cause('object-fault POINT', 'a monitored object, such as a valve, is out of position', {
    cz: (unit, typed) => unit.setFault(pointOf(typed), typed.present, 'object-fault'),
  }),
  cause('transmission-fault POINT', "fault of an element's base", {
    cz: (unit, typed) => unit.setFault(pointOf(typed), typed.present, 'transmission-fault'),
  }),
  cause('drift POINT', 'a detector asks for service', {
    cz: (unit, typed) => unit.setDrift(pointOf(typed), typed.present),
  }),
  cause('not-ready POINT', "a CC11's zone or detector is not ready", {
    cc11: (unit, typed) => unit.setCause(wireAddressOf(typed), 'not-ready', typed.present),
  }),
  cause('contact POINT', "a contact closes, a control device confirms, or a CC11's output is active", {
    cc11: (unit, typed) => unit.setCause(wireAddressOf(typed), 'active', typed.present),
    cz(unit, typed) {
      const point = pointOf(typed);
      if (isControlDevice(point, typed)) unit.setDeviceConfirmed(point, typed.present);
      else if (sectorOf(point) === 'P') unit.setContact(point, typed.present);
      else throw new UsageError('Contacts are in sector P, such as P.E1.01.');
    },
  }),
  cause('battery', 'the mains fails', {
    cc11: (unit, { present }) => unit.setCause(UNIT, 'battery-operation', present),
    cz: (unit, { present }) => unit.setMainsFailure(present),
  }),
  cause('power-fault', 'fault of the power supply', {
    cc11: (unit, { present }) => unit.setCause(UNIT, 'power-fault', present),
    cz: (unit, { present }) => unit.setPowerFault(present),
  }),
  cause('network-fault', "one of the panel's two loop lines is down", {
    cz: (unit, { present }) => unit.setNetworkFault(present),
  }),
  { usage: 'code POINT AABB', help: "a state under any data A and B, such as the site file's", lasts: true, run: code },
];

export const KEYS: TypedCommand[] = [
  key('acknowledge', 'acknowledge all that waits there'),
  key('reset', 'reset an acknowledged alarm'),
  key('off', 'switch off'),
  key('on', 'switch on, or end a test'),
  key('test', 'switch a zone to test'),
  { usage: 'day', help: 'alarms wait for V1 and V2', run: ({ panel }) => panel.unit.setOrganization('day') },
  { usage: 'night', help: 'alarms are general at once', run: ({ panel }) => panel.unit.setOrganization('night') },
];

interface ByModel {
  cz?: (unit: SimulatedCz10, typed: Typed) => void;
  cc11?: (unit: SimulatedCc11, typed: Typed) => void;
}

function cause(usage: string, help: string, { cz, cc11 }: ByModel): TypedCommand {
  const run = (typed: Typed): void => {
    const { unit, settings } = typed.panel;
    if (unit instanceof SimulatedCc11 && cc11) cc11(unit, typed);
    else if (!(unit instanceof SimulatedCc11) && cz) cz(unit, typed);
    else throw new UsageError(`A ${settings.model.toUpperCase()} has no such state.`);
  };
  return { usage, help, lasts: true, run };
}

function key(name: Key, help: string): TypedCommand {
  return { usage: `${name} POINT`, help, run: (typed) => typed.panel.unit.press(name, wireAddressOf(typed)) };
}

function code(typed: Typed): void {
  const data = typed.words[1]?.toUpperCase() ?? '';
  if (!/^[0-9A-F]{4}$/.test(data)) throw new UsageError('Write data A and B as four hexadecimal digits, such as 0A01.');
  const { unit, settings } = typed.panel;
  const named = settings.codes.find((entry) => entry.code.replace(' ', '') === data);
  if (typed.present) unit.beginCode(wireAddressOf(typed), data, named?.state);
  else unit.endCode(wireAddressOf(typed), data.slice(0, 2) + (named?.endsWith ?? '3C'));
}

function isTwoStage(point: string): boolean {
  return /^[LG]\.[BD].$/.test(point);
}

function isControlDevice(point: string, { panel }: Typed): boolean {
  return panel.settings.points[point]?.kind === 'output';
}
