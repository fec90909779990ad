// The command line. Each command is loaded when it is asked for, so the small ones start quickly.

import { Command, InvalidArgumentError, Option } from 'commander';
import { ROLES } from '@/lib/model/role';
import { version } from '../../package.json';
import { Mistake } from '../mistake';
import { Refusal } from '../refusal';
import type { RunOptions } from './run';
import type { SimulateOptions } from './simulate';

const LOG_LEVELS = ['error', 'warn', 'info', 'debug', 'trace'];

export async function main(words: string[]): Promise<void> {
  const program = new Command('watchroom')
    .description('A supervisory control panel for fire detection systems')
    .version(version)
    .showHelpAfterError('Add --help to see the options.');

  withServerOptions(program.command('serve'), '0.0.0.0')
    .description('run a site')
    .requiredOption('--config <file>', 'the site file')
    .requiredOption('--data <folder>', 'where the database is kept')
    .action(async (options: RunOptions & { config: string }) => (await import('./serve')).serve(options));

  withServerOptions(program.command('demo'), '127.0.0.1')
    .description('run a simulated site')
    .option('--data <folder>', "where the demo's database is kept", 'data/demo')
    .action(async (options: RunOptions) => (await import('./demo')).demo(options));

  program
    .command('check')
    .description('check a site file')
    .requiredOption('--config <file>', 'the site file')
    .action(async (options: { config: string }) => (await import('./check')).check(options));

  program
    .command('simulate')
    .description("play a link's gateway and panels, to try a station without them")
    .option('--config <file>', 'the site file whose link to play')
    .option('--link <id>', 'which link, if the file has several')
    .option(
      '--gateway <model[:address]>',
      'without a site file: mk7022 (the default), ck1142, md2400-udp, md2400-modbus or cdsf',
    )
    .option('--unit <units...>', 'without a site file: cz10, cz12 or cc11 for each panel, such as cz10:111')
    .option('--serial <path>', 'the serial port to play on')
    .option('--baud <rate>', "its speed (default: the link's, or 2400)", Number)
    .option(
      '--port <number>',
      "the TCP or UDP port to play on; 0 takes any that is free (default: the link's)",
      parsePort,
    )
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
    .addOption(
      new Option('--reporting <what>', 'what a CZ10 reports').choices(['zones', 'elements', 'both']).default('both'),
    )
    .option('--no-virtual-addresses', 'a CZ10 sends 00 in their place')
    .action(async (options: SimulateOptions) => (await import('./simulate')).simulate(options));

  program
    .command('token')
    .description('manage API tokens')
    .command('create')
    .description('print a new API token')
    .requiredOption('--data <folder>', 'where the database is kept')
    .requiredOption('--name <name>', 'what the history calls its holder')
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).makeOptionMandatory())
    .action(async (options: { data: string; name: string; role: string }) =>
      (await import('./token')).createToken(options),
    );

  program
    .command('verify')
    .description('check that no entry of the history was changed or removed')
    .requiredOption('--data <folder>', 'a data folder, or a backup')
    .option('--head <id:hash>', 'a head that was noted down earlier, which the chain must still hold')
    .action(async (options: { data: string; head?: string }) => (await import('./verify')).verify(options));

  program
    .command('backup')
    .description('copy the data folder, also while the station runs')
    .requiredOption('--data <folder>', 'where the database is kept')
    .requiredOption('--to <folder>', 'a new folder for the backup')
    .action(async (options: { data: string; to: string }) => (await import('./backup')).backup(options));

  program
    .command('restore')
    .description('make a data folder from a backup')
    .requiredOption('--from <folder>', 'the backup')
    .requiredOption('--data <folder>', 'a new or empty folder')
    .action(async (options: { data: string; from: string }) => (await import('./restore')).restore(options));

  try {
    await program.parseAsync(words, { from: 'user' });
  } catch (error) {
    console.error(error instanceof Mistake || error instanceof Refusal ? error.message : error);
    process.exit(1);
  }
}

function withServerOptions(command: Command, host: string): Command {
  return command
    .option('--port <number>', 'the port to listen on; 0 takes any that is free', parsePort, 3000)
    .option('--host <address>', 'the address to listen on', host)
    .addOption(
      new Option('--log-level <level>', 'trace shows all that passes on the lines').choices(LOG_LEVELS).default('info'),
    );
}

function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('Write a number from 0 to 65535.');
  return Number(text);
}
