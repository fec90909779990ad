// Plays one link's gateway and panels on a serial port or a TCP port, so that a station can be tried without them.

import { createInterface } from 'node:readline';
import { stringify } from 'yaml';
import { Mistake } from '../mistake';
import { dms7000Link, type Dms7000Link } from '../protocols/dms7000/settings';
import { GatewayServer } from '../protocols/dms7000/simulator/gateway-server';
import { Keyboard } from '../protocols/dms7000/simulator/keyboard/keyboard';
import { simulateLink } from '../protocols/dms7000/simulator/network';
import type { Cz10Settings } from '../protocols/dms7000/simulator/settings';
import { loadSite } from '../site/load';
import { openStream } from '../transports/open';

const GATEWAYS = ['mk7022', 'ck1142'];
const GATEWAY_ADDRESS = 800;
const DEFAULT_BAUD = 2400;
const LISTEN_MENDS: Record<string, string> = {
  EADDRINUSE: 'another program has that port. Stop it, or choose another --port',
  EACCES: 'this user may not use that port. Choose a --port above 1023',
  EADDRNOTAVAIL: 'this machine has no such address. Check --host',
};

export interface SimulateOptions extends Pick<Cz10Settings, 'reporting' | 'virtualAddresses'> {
  config?: string;
  link?: string;
  gateway?: string;
  unit?: string[];
  serial?: string;
  baud?: number;
  port?: number;
  host?: string;
}

export interface Terminal {
  print(text: string): void;
  quit(): void;
}

interface Line {
  /** How a station's site file reaches it. */
  way: Pick<Dms7000Link, 'serial' | 'tcp'>;
  where: string;
  write(bytes: Buffer): void;
  close(): Promise<void> | void;
}

export async function simulate(options: SimulateOptions): Promise<void> {
  // Neither a closed pipe nor a closed input is a reason to stop: it may be running as a service.
  process.stdout.on('error', () => undefined);
  const started = startSimulator(options, { print: (text) => process.stdout.write(`${text}\n`), quit });
  function quit(): void {
    void started.then(({ stop }) => stop()).then(() => process.stdout.write('', () => process.exit(0)));
  }
  process.on('SIGTERM', quit).on('SIGINT', quit);
  const { keyboard } = await started;
  createInterface({ input: process.stdin, terminal: false })
    .on('line', (line) => keyboard.type(line))
    .on('error', () => undefined);
}

export async function startSimulator(
  options: SimulateOptions,
  terminal: Terminal,
): Promise<{ keyboard: Keyboard; stop: () => Promise<void> }> {
  const link = options.config === undefined ? linkFromFlags(options) : linkFromFile(options.config, options);
  const { reporting, virtualAddresses } = options;
  const network = simulateLink(
    link,
    (bytes) => line.write(bytes),
    () => ({ reporting, virtualAddresses }),
  );
  const line = await openLine(link, options, (bytes) => network.gateway.receive(bytes), terminal);
  network.gateway.start();
  greet(link, line, options, terminal);
  const stop = async (): Promise<void> => {
    network.stop();
    await line.close();
  };
  return {
    keyboard: new Keyboard(
      network,
      (text) => terminal.print(text),
      () => terminal.quit(),
    ),
    stop,
  };
}

function linkFromFile(file: string, { link: id, gateway, unit }: SimulateOptions): Dms7000Link {
  if (gateway ?? unit) throw new Mistake('The site file names the gateway and the units. Drop --gateway and --unit.');
  const links = loadSite(file).links.filter((link): link is Dms7000Link => GATEWAYS.includes(link.protocol));
  const ids = links.map((link) => link.id).join(', ');
  const [link, another] = links.filter((candidate) => id === undefined || candidate.id === id);
  if (links.length === 0) throw new Mistake(`${file} has no link to an MK7022 or a CK1142.`);
  if (!link) throw new Mistake(`${file} has no Cerberus link ${id}. Choose from: ${ids}.`);
  if (another) throw new Mistake(`${file} has several links. Choose one with --link: ${ids}.`);
  return link;
}

function linkFromFlags({ link: id, gateway = 'mk7022', unit }: SimulateOptions): Dms7000Link {
  if (id !== undefined) throw new Mistake('--link chooses a link of a site file. Add --config.');
  const [protocol, address] = modelAndAddress('--gateway', gateway, GATEWAYS, GATEWAY_ADDRESS);
  const panels = (unit ?? [protocol === 'ck1142' ? 'cc11' : 'cz10']).map((text, index) => {
    const [model, address] = modelAndAddress('--unit', text, ['cz10', 'cz12', 'cc11'], 111 + index);
    return { id: `${model}-${address}`, model, address };
  });
  // The way in is a stand-in until the port is open.
  const result = dms7000Link.safeParse({ id: 'loop', protocol, serial: { path: '-' }, address, panels });
  if (!result.success) throw new Mistake(result.error.issues.map(({ message }) => message).join('\n'));
  return { ...result.data, serial: undefined };
}

function modelAndAddress(flag: string, text: string, models: string[], usual: number): [string, number] {
  const [, model = '', address = usual] = /^(\w+)(?::([1-9]\d{0,2}))?$/.exec(text.toLowerCase()) ?? [];
  if (models.includes(model)) return [model, Number(address)];
  throw new Mistake(
    `${flag} ${text} will not do. Write one of ${models.join(', ')}, with an address from 1 to 999 if you like: ${models[0]}:${usual}.`,
  );
}

function openLine(
  link: Dms7000Link,
  { serial, baud, port, host }: SimulateOptions,
  receive: (bytes: Buffer) => void,
  terminal: Terminal,
): Promise<Line> {
  if (serial !== undefined) {
    if (port !== undefined || host !== undefined) throw new Mistake('Keep either --serial or --port and --host.');
    const rate = dms7000Link.shape.serial.unwrap().safeParse({ path: serial, baud: baud ?? link.serial?.baud });
    if (!rate.success) throw new Mistake(`Check --serial and --baud. ${rate.error.issues[0]?.message}`);
    return openSerial(serial, rate.data.baud ?? DEFAULT_BAUD, receive, terminal);
  }
  if (baud !== undefined) throw new Mistake('--baud belongs to --serial.');
  const tcpPort = port ?? link.tcp?.port;
  if (tcpPort === undefined) throw new Mistake('Say where the station finds the gateway: --serial PATH or --port N.');
  return listen(new GatewayServer(receive, host), tcpPort);
}

async function listen(server: GatewayServer, wanted: number): Promise<Line> {
  const port = await server.listen(wanted).catch(({ code = '', message }: NodeJS.ErrnoException) => {
    throw new Mistake(`Cannot listen on ${server.host}:${wanted}: ${LISTEN_MENDS[code] ?? message}.`);
  });
  const host = ['0.0.0.0', '::'].includes(server.host) ? '127.0.0.1' : server.host;
  const where = `${server.host}:${port}`;
  return { way: { tcp: { host, port } }, where, write: (bytes) => server.write(bytes), close: () => server.close() };
}

/** A port that never opens is a mistake. One that vanishes later is waited for. */
function openSerial(path: string, baud: Baud, data: (bytes: Buffer) => void, terminal: Terminal): Promise<Line> {
  return new Promise((resolve, reject) => {
    let state: 'opening' | 'open' | 'lost' = 'opening';
    const stream = openStream(
      { serial: { path, baud, dataBits: 7, parity: 'even', stopBits: 2 } },
      {
        data,
        opened() {
          if (state === 'lost') terminal.print(`Serial port ${path} is back.`);
          state = 'open';
          resolve({
            ...stream,
            way: { serial: { path: 'OTHER-END-OF-THE-CABLE', baud } },
            where: `${path} at ${baud} baud`,
          });
        },
        lost(cause) {
          if (state === 'opening') {
            stream.close();
            return reject(new Mistake(`${cause}. Check --serial.`));
          }
          if (state === 'open') terminal.print(`${cause}. Waiting for it.`);
          state = 'lost';
        },
      },
    );
  });
}

type Baud = NonNullable<NonNullable<Dms7000Link['serial']>['baud']>;

function greet(link: Dms7000Link, { way, where }: Line, { config }: SimulateOptions, terminal: Terminal): void {
  const { id, protocol, address } = link;
  terminal.print(`SIMULATION: ${protocol.toUpperCase()} ${address} on ${where}`);
  for (const panel of link.panels) {
    terminal.print(`  ${panel.id}: ${panel.model.toUpperCase()} ${panel.address}, sectors ${panel.sectors.join(' ')}`);
  }
  if (config === undefined) {
    const panels = link.panels.map(({ id, model, address, sectors }) => ({ id, model, address, sectors }));
    const site = { site: 'Simulation', timeZone: 'UTC', links: [{ id, protocol, ...way, address, panels }] };
    terminal.print(`A site file for it:\n\n${stringify(site)}`);
  } else {
    const flow = stringify(way, { collectionStyle: 'flow' }).trim().slice(2, -2);
    terminal.print(`In the station's site file, link ${id} needs ${flow}`);
  }
  terminal.print('Type help for the commands.');
}
