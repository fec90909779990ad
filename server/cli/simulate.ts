// Plays one link's gateway and panels, so that a station can be tried without them.

import { createInterface } from 'node:readline';
import { stringify } from 'yaml';
import { UsageError } from '../usage-error';
import { linkSettings, type LinkSettings } from '../protocols/registry';
import type { Terminal } from '../protocols/simulation/keyboard';
import { play, type Player, type PlayOptions } from '../protocols/simulation/players';
import { SITE_FORMAT } from '../app/features';

const GATEWAY_ADDRESS = 800;
const MD2400 = { id: 'annex', central: 0, nets: [1, 2] };
/** What is played without a site file. The ways in are stand-ins until the port is open. */
const SAMPLES: Record<string, object> = {
  'md2400-udp': { udp: { host: '-', port: 5000, listen: 5001 }, panels: [MD2400] },
  'md2400-modbus': { tcp: { host: '-', port: 5020 }, panels: [MD2400, { id: 'gatehouse', central: 3 }] },
  cdsf: {
    serial: { path: '-' },
    panels: [
      { id: 'store', cluster: 1, points: { 5: { name: 'Zone 1', kind: 'zone', states: { 1: 'alarm', 2: 'fault' } } } },
    ],
  },
};

export interface SimulateOptions extends PlayOptions {
  config?: string;
  link?: string;
  gateway?: string;
  unit?: string[];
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

export async function startSimulator(options: SimulateOptions, terminal: Terminal): Promise<Player> {
  const sample = options.config === undefined ? sampleLink(options) : undefined;
  const link = sample ? checked(sample) : linkFromFile(options);
  const player = await play(link, options, terminal);
  const { title, where, panels, way } = player;
  terminal.print([`SIMULATION: ${title} on ${where}`, ...panels].join('\n  '));
  if (sample) {
    const links = [{ ...sample, serial: undefined, ...way }];
    terminal.print(`A site file for it:\n\n${stringify({ site: 'Simulation', timeZone: 'UTC', links })}`);
  } else {
    const flow = stringify(way, { collectionStyle: 'flow' }).trim().slice(2, -2);
    terminal.print(`In the station's site file, link ${link.id} needs ${flow}`);
  }
  terminal.print('Type help for the commands.');
  return player;
}

function linkFromFile({ config: file = '', link: id, gateway, unit }: SimulateOptions): LinkSettings {
  if (gateway ?? unit)
    throw new UsageError('The site file names the gateway and the units. Drop --gateway and --unit.');
  const { links } = SITE_FORMAT.load(file);
  const ids = links.map((link) => link.id).join(', ');
  const [link, another] = links.filter((candidate) => id === undefined || candidate.id === id);
  if (!link) throw new UsageError(`${file} has no link ${id}. Choose from: ${ids}.`);
  if (another) throw new UsageError(`${file} has several links. Choose one with --link: ${ids}.`);
  return link;
}

/** As a site file would have it. */
function sampleLink({ link: id, gateway = 'mk7022', unit }: SimulateOptions): object {
  if (id !== undefined) throw new UsageError('--link chooses a link of a site file. Add --config.');
  const [protocol, address] = modelAndAddress(
    '--gateway',
    gateway,
    ['mk7022', 'ck1142', ...Object.keys(SAMPLES)],
    GATEWAY_ADDRESS,
  );
  const sample = SAMPLES[protocol];
  if (sample && (unit || gateway.includes(':')))
    throw new UsageError(`For other panels on ${protocol}, write a site file and use --config.`);
  if (sample) return { id: 'line', protocol, ...sample };
  const panels = (unit ?? [protocol === 'ck1142' ? 'cc11' : 'cz10']).map((text, index) => {
    const [model, address] = modelAndAddress('--unit', text, ['cz10', 'cz12', 'cc11'], 111 + index);
    return { id: `${model}-${address}`, model, address };
  });
  return { id: 'loop', protocol, serial: { path: '-' }, tcp: undefined, address, panels };
}

function checked(link: object): LinkSettings {
  const result = linkSettings.safeParse(link);
  if (!result.success) throw new UsageError(result.error.issues.map(({ message }) => message).join('\n'));
  return result.data;
}

function modelAndAddress(flag: string, text: string, models: string[], usual: number): [string, number] {
  const [, model = '', address = usual] = /^([\w-]+)(?::([1-9]\d{0,2}))?$/.exec(text.toLowerCase()) ?? [];
  if (models.includes(model)) return [model, Number(address)];
  throw new UsageError(
    `${flag} ${text} will not do. Write one of ${models.join(', ')}, with an address from 1 to 999 if you like: ${models[0]}:${usual}.`,
  );
}
