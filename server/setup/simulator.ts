// Starts the simulator of one link, from a site file or from flags, and says how a station reaches it.

import { stringify } from 'yaml';
import { PROTOCOLS } from '../protocols/list';
import { linkSettings, PROTOCOL_NAMES, protocolOf } from '../protocols/registry';
import type { LinkSettings } from '../protocols/settings';
import type { Terminal } from '../protocols/simulation/keyboard';
import { modelAndAddress } from '../protocols/simulation/model-and-address';
import type { PortFlags } from '../protocols/simulation/port';
import type { Flag, RunningSimulator } from '../protocols/simulation/simulator';
import type { SiteFormat } from '../site/format';
import { UsageError } from '../usage-error';

export const GATEWAYS = Object.keys(PROTOCOL_NAMES);
export const PANEL_FLAGS = PROTOCOLS.flatMap(({ simulate }) => simulate.panelFlags ?? []);
export const BEHAVIOUR_FLAGS = PROTOCOLS.flatMap(({ simulate }) => simulate.behaviourFlags ?? []);

/** It also holds the values of the protocols' own flags. */
export interface SimulateOptions extends PortFlags {
  config?: string;
  link?: string;
  gateway?: string;
}

export async function startSimulator(
  options: SimulateOptions,
  terminal: Terminal,
  format: SiteFormat,
): Promise<RunningSimulator> {
  const sample = options.config === undefined ? await sampleLink(options) : undefined;
  const link = sample ? checked(sample) : linkFromFile(options, format);
  const { simulator } = await protocolOf(link).simulate.load();
  const running = await simulator.start(link, options, terminal);
  const { title, where, panels, connection } = running;
  terminal.print([`SIMULATION: ${title} on ${where}`, ...panels].join('\n  '));
  if (sample) {
    const links = [{ ...sample, serial: undefined, ...connection }];
    terminal.print(`A site file for it:\n\n${stringify({ site: 'Simulation', timeZone: 'UTC', links })}`);
  } else {
    const flow = stringify(connection, { collectionStyle: 'flow' }).trim().slice(2, -2);
    terminal.print(`In the station's site file, link ${link.id} needs ${flow}`);
  }
  terminal.print('Type help for the commands.');
  return running;
}

function linkFromFile(options: SimulateOptions, format: SiteFormat): LinkSettings {
  const { config: file = '', link: id, gateway } = options;
  if (gateway || PANEL_FLAGS.some((flag) => isGiven(flag, options))) {
    const flags = ['gateway', ...PANEL_FLAGS.map(nameOf)].map((name) => `--${name}`).join(' and ');
    throw new UsageError(`The site file names the gateway and the units. Drop ${flags}.`);
  }
  const { links } = format.load(file);
  const ids = links.map((link) => link.id).join(', ');
  const [link, another] = links.filter((candidate) => id === undefined || candidate.id === id);
  if (!link) throw new UsageError(`${file} has no link ${id}. Choose from: ${ids}.`);
  if (another) throw new UsageError(`${file} has several links. Choose one with --link: ${ids}.`);
  return link;
}

async function sampleLink(options: SimulateOptions): Promise<object> {
  const { link: id, gateway = GATEWAYS[0] ?? '' } = options;
  if (id !== undefined) throw new UsageError('--link chooses a link of a site file. Add --config.');
  const { model: protocol, address } = modelAndAddress(
    '--gateway',
    gateway,
    GATEWAYS,
    PROTOCOLS[0].simulate.usualAddress,
  );
  const { simulate } = protocolOf({ protocol });
  const hasOthersFlag = PANEL_FLAGS.some((flag) => isGiven(flag, options) && !simulate.panelFlags?.includes(flag));
  if (hasOthersFlag || (address !== undefined && simulate.usualAddress === undefined)) {
    throw new UsageError(`For other panels on ${protocol}, write a site file and use --config.`);
  }
  const { simulator } = await simulate.load();
  return simulator.sample({ protocol, address: address ?? simulate.usualAddress }, options);
}

function checked(link: object): LinkSettings {
  const result = linkSettings.safeParse(link);
  if (!result.success) throw new UsageError(result.error.issues.map(({ message }) => message).join('\n'));
  return result.data;
}

function nameOf({ usage }: Flag): string {
  return usage.replace(/^--| .*$/g, '');
}

/** The command line hands `--two-words` over as `twoWords`. */
function isGiven(flag: Flag, options: SimulateOptions): boolean {
  const key = nameOf(flag).replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return Reflect.get(options, key) !== undefined;
}
