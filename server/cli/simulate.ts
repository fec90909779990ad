// Plays one link's gateway and panels, so that a station can be tried without them.

import { createInterface } from 'node:readline';
import { Option, type Command } from 'commander';
import { SITE_FORMAT } from '../app/features';
import type { Flag } from '../protocols/simulation/simulator';
import { BEHAVIOUR_FLAGS, GATEWAYS, PANEL_FLAGS, startSimulator, type SimulateOptions } from '../setup/simulator';

/** Completes `command` with the flags that depend on the list of protocols. */
export function addSimulate(command: Command, parsePort: (text: string) => number): void {
  const [usual, ...others] = GATEWAYS;
  const gateways = [`${usual} (the default)`, ...others].join(', ').replace(/, (?!.*,)/, ' or ');
  command.option('--gateway <model[:address]>', `without a site file: ${gateways}`);
  for (const flag of PANEL_FLAGS) command.addOption(optionOf(flag));
  command
    .option('--serial <path>', 'the serial port to play on')
    .option('--baud <rate>', "its speed (default: the link's, or 2400)", Number)
    .option(
      '--port <number>',
      "the TCP or UDP port to play on; 0 takes any that is free (default: the link's)",
      parsePort,
    )
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)');
  for (const flag of BEHAVIOUR_FLAGS) command.addOption(optionOf(flag));
  command.action(simulate);
}

function optionOf({ usage, help, choices, usual }: Flag): Option {
  const option = new Option(usage, help).default(usual);
  return choices ? option.choices(choices) : option;
}

async function simulate(options: SimulateOptions): Promise<void> {
  // Neither a closed pipe nor a closed input is a reason to stop: it may be running as a service.
  process.stdout.on('error', () => undefined);
  const started = startSimulator(options, { print: (text) => process.stdout.write(`${text}\n`), quit }, SITE_FORMAT);
  function quit(): void {
    void started.then(({ stop }) => stop()).then(() => process.stdout.write('', () => process.exit(0)));
  }
  process.on('SIGTERM', quit).on('SIGINT', quit);
  const { keyboard } = await started;
  createInterface({ input: process.stdin, terminal: false })
    .on('line', (line) => keyboard.type(line))
    .on('error', () => undefined);
}
