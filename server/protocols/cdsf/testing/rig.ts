// The real driver, station and link runner on vitest's fake clock, with the far end of the line in the test's hands.

import { pino } from 'pino';
import { onTestFinished, vi } from 'vitest';
import { verbatim } from '@/lib/words/text';
import { startLink } from '../../../testing/one-link';
import { MemoryDisk, shownOn } from '../../../testing/memory-disk';
import { Keyboard } from '../../simulation/keyboard';
import { CdsfDriver } from '../driver';
import { cdsfLink } from '../settings';
import { simulateCdsf } from '../simulator/simulate';

export const SETTLE_MS = 3000;
export const SERIAL = { tcp: undefined, serial: { path: 'in memory' } };
export const OPERATOR = { id: 'otto', name: 'Otto', role: 'operator' };
const TECHNICIAN = { id: 'tess', name: 'Tess', role: 'technician' };
const RETRY_MS = 250;

const zone = (number) => ({
  name: `Zone ${number}`,
  kind: 'zone',
  states: { 1: 'alarm', 2: 'fault', 3: 'disabled', 4: 'prealarm', 5: 'test' },
  commands: {
    disable: { number: 3, parameters: [number] },
    enable: { number: 4, parameters: [number] },
    test: { number: 6, parameters: [number] },
    'end-test': { number: 7, parameters: [number] },
  },
});

export const STORE = { id: 'store', cluster: 1, model: 'fire' };
export const SHED = { id: 'shed', cluster: 2, model: 'fire' };
const LINK = {
  id: 'line',
  protocol: 'cdsf',
  tcp: { host: '127.0.0.1', port: 4001 },
  models: {
    fire: {
      points: {
        4: { name: 'Power supply', states: { 1: { category: 'fault', text: 'Mains off' } } },
        5: zone(1),
        6: zone(2),
        8: { name: 'Temperature', unit: '°C' },
        9: { name: 'Setpoint', unit: '%', commands: { set: { number: 5 } } },
      },
    },
  },
  panels: [STORE, SHED],
};

export function digital(point, value, flag = 0, cluster = 1) {
  const fields = [cluster & 255, cluster >> 8, point & 255, point >> 8];
  return Buffer.from([0, 0x26, 0x02, 0x03, 0x09, 0x02, 0x00, ...fields, flag, 0, 0, 0, value]);
}

export function analog(point, value, flag = 0, cluster = 1) {
  const record = digital(point, 0, flag, cluster).fill(1, 0, 1);
  record.writeFloatLE(value, 12);
  return record;
}

/** A command's bytes in hex, from those that are not the trailing zeros. */
export function padded(hex) {
  return hex.replaceAll(' ', '').padEnd(32, '0');
}

export class Rig {
  station;
  /** Each write to the line, in hex. */
  written = [];
  history = [];
  changes = [];
  /** All that the driver has told the station. */
  observations = [];
  endpoints = [];
  farEnd = (bytes) => void bytes;
  isPlugged = true;
  private connection;
  runner;
  private readonly errors = [];
  readonly disk = new MemoryDisk();

  constructor(public link) {
    vi.useFakeTimers({ now: new Date('2026-07-03T09:02:00Z') });
    onTestFinished(() => void vi.useRealTimers());
  }

  /** The clusters whose status was requested. */
  get asked() {
    return this.written
      .filter((hex) => /^80.{4}0{26}$/.test(hex))
      .map((hex) => Buffer.from(hex, 'hex').readUInt16LE(1));
  }

  /** What is neither a status request nor the date. */
  get sentCommands() {
    return this.written.filter((hex) => hex.slice(6, 10) !== '0000');
  }

  pass(ms = SETTLE_MS + 500) {
    vi.advanceTimersByTime(ms);
    if (this.errors.length > 0) throw new Error(this.errors.join('\n'));
    return this;
  }

  says(...records) {
    if (this.connection?.isOpen) this.connection.listener.data(Buffer.concat(records));
    if (this.errors.length > 0) throw new Error(this.errors.join('\n'));
  }

  unplug() {
    this.isPlugged = false;
    this.connection.drop();
  }

  /** Ends with the connection just made, and the status requests just sent. */
  plugIn() {
    this.isPlugged = true;
    this.written = [];
    this.pass(RETRY_MS);
  }

  reconnect() {
    this.unplug();
    this.plugIn();
  }

  /** Starts the station, or starts it again from what it has stored. */
  start() {
    this.runner?.stop();
    this.written = [];
    const log = pino({ level: 'error' }, { write: (line) => void this.errors.push(line) });
    const recorder = { record: (batch, stored) => this.store(batch, stored) };
    this.runner = startLink(recorder, log, this.disk.beginRun(), this.link.id, {
      openStream: (endpoint, listener) => this.open(endpoint, listener),
      createDriver: (host) => {
        const report = (given, stored) => (this.observations.push(...given.observations), host.report(given, stored));
        return new CdsfDriver(this.link, { ...host, report });
      },
    });
    this.station = this.runner.station;
    this.station.subscribe((change) => this.changes.push(change));
    this.runner.start();
    return this.pass(1);
  }

  status(panel = 'store') {
    return this.station.panels.get(panel)?.status;
  }

  indications(panel = 'store') {
    return this.station.panels.get(panel).indications;
  }

  point(address, panel = 'store') {
    return this.station.panels.point(panel, address);
  }

  shown(panel = 'store') {
    return shownOn(this.station, panel);
  }

  event(address, panel = 'store') {
    return this.station.events().find((event) => event.panel === panel && event.address === address);
  }

  treat(action, address, panel = 'store') {
    return this.station.commands.submit({ action, event: this.event(address, panel).id }, OPERATOR);
  }

  dismiss(address, panel = 'store') {
    return this.station.commands.submit({ action: 'dismiss', event: this.event(address, panel).id }, TECHNICIAN);
  }

  command(action, address, more = {}, who = TECHNICIAN) {
    return this.station.commands.submit({ action, panel: 'store', address, ...more }, who);
  }

  private store(batch, stored) {
    this.disk.store(batch);
    this.history.push(...batch.entries);
    stored?.();
  }

  private open(endpoint, listener) {
    this.endpoints.push(endpoint);
    let retry;
    const connection = {
      listener,
      isOpen: false,
      drop: () => {
        connection.isOpen = false;
        retry = setTimeout(attempt, RETRY_MS);
        listener.lost(verbatim('The cable is out'));
      },
    };
    const attempt = () => {
      if (!this.isPlugged) return connection.drop();
      connection.isOpen = true;
      listener.opened();
    };
    retry = setTimeout(attempt);
    this.connection = connection;
    return {
      write: (bytes) => {
        if (!connection.isOpen) throw new Error('The driver wrote without a connection');
        this.written.push(bytes.toString('hex'));
        setTimeout(() => this.farEnd(bytes), 1);
      },
      close: () => {
        connection.isOpen = false;
        clearTimeout(retry);
      },
    };
  }
}

export function rigFor(settings = {}) {
  return new Rig(cdsfLink.parse({ ...LINK, ...settings }));
}

/** Online, after each subsystem has answered with a reading. The test plays the far end with `says`. */
export function online(settings = {}) {
  const rig = rigFor(settings).start();
  rig.says(...rig.link.panels.map(({ cluster }) => analog(8, 0, 0, cluster)));
  rig.pass();
  rig.written = [];
  rig.history = [];
  return rig;
}

/** Online against the simulator, which is worked with the typed commands of `watchroom simulate`. */
export function simulated(settings = {}) {
  const rig = rigFor(settings);
  const simulation = simulateCdsf(rig.link, (bytes) => rig.says(bytes));
  rig.farEnd = simulation.receive;
  const keyboard = new Keyboard(simulation.controls, { print: (line) => printed.push(line), quit: () => undefined });
  let printed = [];
  return Object.assign(rig.start().pass(), {
    simulation,
    /** Returns what the simulator printed. */
    type(line, ms = undefined) {
      printed = [];
      keyboard.type(line);
      rig.pass(ms);
      return printed;
    },
  });
}
