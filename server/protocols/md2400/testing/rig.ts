// The real drivers, station and link runner against a simulated interface, on vitest's fake clock.

import { pino } from 'pino';
import { onTestFinished, vi } from 'vitest';
import { verbatim } from '@/lib/words/text';
import type { Station } from '../../../station/api';
import { startLink } from '../../../testing/one-link';
import { MemoryDisk, shownOn } from '../../../testing/memory-disk';
import { linkSettings, protocolOf } from '../../registry';
import { Keyboard } from '../../simulation/keyboard';
import { modbusControls, udpControls } from '../simulator/controls';
import { ModbusInterface } from '../simulator/modbus-interface';
import { SimulatedMd2400 } from '../simulator/panel';
import { UdpInterface } from '../simulator/udp-interface';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
const TECHNICIAN = { id: 't', name: 'technician', role: 'technician' } as const;
const later = (ms: number, work: () => void) => void setTimeout(work, ms);

function rig(link, transports, controls) {
  const disk = new MemoryDisk();
  const [history, errors] = [[], []];
  const log = pino({ level: 'error' }, { write: (line) => void errors.push(line) });
  const refuse = (answer) => {
    if (answer.startsWith('error')) throw new Error(answer);
  };
  const keyboard = new Keyboard(controls, { print: refuse, quit: () => undefined });
  let [run, runner] = [0, undefined];

  const site = {
    station: undefined as Station,
    history,
    disk,
    driver: () => runner.driver(),
    onEntry: (entry) => void entry,
    /** What has not reached the disk is lost. */
    restartStation(downMs = 0, changed = link) {
      runner?.stop();
      const own = ++run;
      vi.advanceTimersByTime(downMs);
      const record = (batch, stored) =>
        later(3, () => {
          if (own !== run) return;
          disk.store(batch);
          history.push(...batch.entries);
          stored?.();
        });
      const past = disk.beginRun();
      const recorder = { record: (batch, stored) => (batch.entries.forEach(site.onEntry), record(batch, stored)) };
      const settings = linkSettings.parse(changed);
      runner = startLink(recorder, log, past, link.id, {
        ...transports,
        createDriver: (host) => protocolOf(settings).createDriver(settings, host),
      });
      site.station = runner.station;
      runner.start();
    },
    pass(ms = SECOND) {
      vi.advanceTimersByTime(ms);
      if (errors.length > 0) throw new Error(errors.join('\n'));
    },
    type(line, ms = SECOND) {
      keyboard.type(line);
      site.pass(ms);
    },
    status: (panel = 'main') => site.station.panels.get(panel)?.status,
    indications: (panel = 'main') => site.station.panels.get(panel)?.indications,
    point: (address, panel = 'main') => site.station.panels.point(panel, address),
    shown: (panel = 'main') => shownOn(site.station, panel),
    lastKnown: () =>
      site.station
        .events()
        .flatMap((e) => (e.lastKnown ? `${e.address} ${e.state}` : []))
        .sort(),
    event: (which, panel = 'main') =>
      site.station.events().find((e) => e.panel === panel && `${e.address} ${e.state}` === which),
    /** Returns the command as it stands after `ms`. */
    async submit(request, ms = SECOND) {
      const submitted = site.station.commands.submit(request, TECHNICIAN);
      site.pass(3);
      const { id } = await submitted;
      site.pass(ms);
      return site.station.commands.get(id);
    },
    command: (action, address, ms = SECOND) => site.submit({ action, panel: 'main', address }, ms),
    treat: (action, which, panel = 'main', ms = SECOND) =>
      site.submit({ action, event: site.event(which, panel).id }, ms),
  };
  site.restartStation();
  return site;
}

function pauseTime() {
  vi.useFakeTimers({ now: new Date('2026-02-03T09:02:00Z') });
  onTestFinished(() => void vi.useRealTimers());
}

const MAIN = { id: 'main', central: 0, nets: [1, 2] };
const simulated = (link) => linkSettings.parse(link).panels.map((panel) => new SimulatedMd2400(panel));

/** `actual` is the installation, where it differs from the station's site file. */
export function udpSite(settings = {}, actual = {}, ms = 20 * SECOND) {
  pauseTime();
  const link = {
    id: 'lan',
    protocol: 'md2400-udp',
    udp: { host: 'panel', port: 1, listen: 1 },
    panels: [MAIN],
    ...settings,
  };
  const wire = { listener: undefined, sent: [] as Buffer[], dropsOwn: (bytes) => !bytes };
  const device = new UdpInterface(simulated({ ...link, ...actual }), (bytes) =>
    later(1, () => wire.listener?.data(bytes)),
  );
  const openDatagrams = (_, listener) => {
    wire.listener = listener;
    later(0, listener.opened);
    const write = (bytes) => wire.sent.push(bytes) && !wire.dropsOwn(bytes) && later(1, () => device.receive(bytes));
    return { write, close: () => (wire.listener = undefined) };
  };
  const site = rig(link, { openDatagrams }, udpControls(device));
  site.pass(ms);
  return Object.assign(site, { device, wire, sentWith: (code) => wire.sent.filter((bytes) => bytes[12] === code) });
}

export function modbusSite(settings = {}, actual = {}) {
  pauseTime();
  const link = { id: 'lan', protocol: 'md2400-modbus', tcp: { host: 'panel', port: 1 }, panels: [MAIN], ...settings };
  const device = new ModbusInterface(simulated({ ...link, ...actual }), link.offset ?? 0);
  const wire = { requests: [], before: (request) => void request, hangUp: () => undefined };
  const openRegisters = ({ responseMs }, listener) => {
    let connection = 0;
    const whileOpen = (ms, work, own = connection) => later(ms, () => own === connection && work());
    wire.hangUp = () => {
      connection++;
      listener.lost(verbatim('The connection was lost'));
      whileOpen(250, listener.opened);
    };
    const ask = (code, address, argument) =>
      whileOpen(2, () => {
        wire.requests.push({ code, address, argument, at: Date.now() });
        wire.before({ code, address, argument });
        const reply = !device.mute && device.answer(code, address, argument);
        if (reply && device.delayMs < responseMs) whileOpen(device.delayMs + 2, () => listener.answer(reply));
        else whileOpen(responseMs, wire.hangUp);
      });
    whileOpen(0, listener.opened);
    return {
      read: (first, count) => ask(3, first, count),
      write: (address, value) => ask(6, address, value),
      close: () => connection++,
    };
  };
  const site = rig(
    link,
    { openRegisters },
    modbusControls(device, () => wire.hangUp()),
  );
  site.pass();
  const writes = () =>
    wire.requests.filter(({ code }) => code === 6).map(({ address, argument }) => [address, argument]);
  return Object.assign(site, { device, wire, link, writes });
}
