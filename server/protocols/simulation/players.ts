// Puts each protocol's simulator on a real line.

import { SERIAL_FORMAT as CDSF_FORMAT, type CdsfLink } from '../cdsf/settings';
import { simulateCdsf } from '../cdsf/simulator/simulate';
import { SERIAL_FORMAT, type Dms7000Link } from '../dms7000/settings';
import { cerberusControls } from '../dms7000/simulator/keyboard/controls';
import { simulateLink } from '../dms7000/simulator/network';
import type { Cz10Settings } from '../dms7000/simulator/settings';
import type { Md2400ModbusLink, Md2400UdpLink } from '../md2400/settings';
import { modbusControls, udpControls } from '../md2400/simulator/controls';
import { serveModbus, serveUdp } from '../md2400/simulator/servers';
import type { LinkSettings } from '../registry';
import { Keyboard, type Terminal } from './keyboard';
import { listenOn, openLine, type Placing, type Whereabouts } from './line';

export type PlayOptions = Placing & Pick<Cz10Settings, 'reporting' | 'virtualAddresses'>;

export interface Player extends Whereabouts {
  title: string;
  /** A line for each. */
  panels: string[];
  keyboard: { type(line: string): void };
  stop: () => Promise<void>;
}

export function play(link: LinkSettings, options: PlayOptions, terminal: Terminal): Promise<Player> {
  switch (link.protocol) {
    case 'mk7022':
    case 'ck1142':
      return playCerberus(link, options, terminal);
    case 'md2400-udp':
      return playUdp(link, options, terminal);
    case 'md2400-modbus':
      return playModbus(link, options, terminal);
    case 'cdsf':
      return playCdsf(link, options, terminal);
  }
}

async function playCerberus(link: Dms7000Link, options: PlayOptions, terminal: Terminal): Promise<Player> {
  const { reporting, virtualAddresses } = options;
  const network = simulateLink(
    link,
    (bytes) => line.write(bytes),
    () => ({ reporting, virtualAddresses }),
  );
  const usual = { format: { ...SERIAL_FORMAT, baud: link.serial?.baud ?? SERIAL_FORMAT.baud }, port: link.tcp?.port };
  const line = await openLine(options, usual, (bytes) => network.gateway.receive(bytes), terminal);
  network.gateway.start();
  return {
    ...line,
    title: `${link.protocol.toUpperCase()} ${link.address}`,
    panels: link.panels.map(
      ({ id, model, address, sectors }) => `${id}: ${model.toUpperCase()} ${address}, sectors ${sectors.join(' ')}`,
    ),
    keyboard: new Keyboard(
      cerberusControls(network, (text) => terminal.print(text)),
      terminal,
    ),
    async stop() {
      network.stop();
      await line.close();
    },
  };
}

async function playUdp(link: Md2400UdpLink, options: PlayOptions, terminal: Terminal): Promise<Player> {
  const { device, host, port, where, stop } = await listenOn(options, link.udp.port, (...at) => serveUdp(link, ...at));
  // On one machine, the station cannot listen where the simulator does.
  const listen = link.udp.listen === port ? (port % 65_535) + 1 : link.udp.listen;
  const keyboard = new Keyboard(udpControls(device), terminal);
  return {
    title: 'MD2400 over UDP',
    panels: centralsOf(link),
    way: { udp: { host, port, listen } },
    where,
    keyboard,
    stop,
  };
}

async function playModbus(link: Md2400ModbusLink, options: PlayOptions, terminal: Terminal): Promise<Player> {
  const { device, hangUp, host, port, where, stop } = await listenOn(options, link.tcp.port, (...at) =>
    serveModbus(link, ...at),
  );
  const keyboard = new Keyboard(modbusControls(device, hangUp), terminal);
  return {
    title: 'MD2400 over Modbus TCP',
    panels: centralsOf(link),
    way: { tcp: { host, port } },
    where,
    keyboard,
    stop,
  };
}

function centralsOf({ panels }: Md2400UdpLink | Md2400ModbusLink): string[] {
  return panels.map(({ id, central, nets }) => `${id}: central ${central}, nets ${nets.join(' ') || 'none'}`);
}

async function playCdsf(link: CdsfLink, options: PlayOptions, terminal: Terminal): Promise<Player> {
  const cluster = simulateCdsf(link, (bytes) => line.write(bytes));
  const usual = { format: { ...CDSF_FORMAT, baud: link.serial?.baud ?? CDSF_FORMAT.baud }, port: link.tcp?.port };
  const line = await openLine(options, usual, (bytes) => cluster.receive(bytes), terminal);
  return {
    ...line,
    title: 'CDSF',
    panels: link.panels.map(({ id, cluster }) => `${id}: cluster ${cluster}`),
    keyboard: new Keyboard(cluster.controls, terminal),
    async stop() {
      cluster.stop();
      await line.close();
    },
  };
}
