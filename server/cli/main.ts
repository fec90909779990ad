// The command line. Each command is loaded when it is asked for, so the small ones start quickly.

import { isIP } from 'node:net';
import { Command, InvalidArgumentError, Option } from 'commander';
import { LANGUAGES } from '@/lib/model/language';
import { ROLES } from '@/lib/model/role';
import { version } from '../../package.json';
import { UsageError } from '../usage-error';
import { Refusal } from '../refusal';
import type { AccountOptions } from './accounts';
import type { PointsOptions } from './points';
import type { ProbeOptions } from './probe';
import type { RunOptions } from '../app/run';

const parsePort = wholeNumber(0, 65_535);
const DATA_FOLDER = 'data/site';
const LOG_LEVELS = ['error', 'warn', 'info', 'debug', 'trace'];

export async function main(words: string[]): Promise<void> {
  const program = new Command('watchroom')
    .description('A supervisory control panel for fire detection systems')
    .version(version)
    .showHelpAfterError('Add --help to see the options.')
    .hook('preAction', (_, command) => settleDataFolder(command));
  addRunning(program);
  addSettingUp(program);
  await addTroubleshooting(program, words);
  addAccounts(program);
  addRetention(program);
  try {
    await program.parseAsync(words, { from: 'user' });
  } catch (error) {
    console.error(error instanceof UsageError || error instanceof Refusal ? error.message : error);
    process.exit(1);
  }
}

function addRunning(program: Command): void {
  program.commandsGroup('Running:');
  withServerOptions(program.command('serve'), '0.0.0.0')
    .description('run a site')
    .requiredOption('--config <file>', 'the site file')
    .addOption(dataOption())
    .action(async (options: RunOptions & { config: string }) => (await import('./serve')).serve(options));

  withServerOptions(program.command('demo'), '127.0.0.1')
    .description('run a simulated site')
    .option('--data <folder>', "where the demo's database is kept", 'data/demo')
    .action(async (options: RunOptions) => (await import('./demo')).demo(options));
}

function addSettingUp(program: Command): void {
  program.commandsGroup('Setting up:');
  program
    .command('init')
    .description('ask a few questions, and write a site file')
    .option('--config <file>', 'the file to write', 'site.yaml')
    .action(async (options: { config: string }) => (await import('./init')).init(options));

  program
    .command('check')
    .description('check a site file')
    .requiredOption('--config <file>', 'the site file')
    .action(async (options: { config: string }) => (await import('./check')).check(options));

  program
    .command('schema')
    .description("print the site file's JSON Schema, for an editor")
    .action(async () =>
      console.log(JSON.stringify((await import('../app/features')).SITE_FORMAT.jsonSchema(), null, 2)),
    );

  const points = program.command('points').description('import or export the point list');
  const withSite = (command: Command): Command =>
    command.requiredOption('--config <file>', 'the site file').addOption(dataOption());
  withSite(points.command('import'))
    .description('show what a point list would change, and import it; a running station follows')
    .argument('<file>', 'CSV or XLSX, with the columns Panel, Address, Name, Location, Kind and Zone')
    .option('--yes', 'import without asking')
    .action(async (file: string, options: PointsOptions) => (await import('./points')).importPoints(file, options));
  withSite(points.command('export'))
    .description('write every point that is named or has reported')
    .argument('<file>', 'a new .csv or .xlsx file')
    .addOption(new Option('--language <code>', 'of the headings').choices(LANGUAGES).default('en'))
    .action(async (file: string, options: PointsOptions) => (await import('./points')).exportPoints(file, options));
}

async function addTroubleshooting(program: Command, words: string[]): Promise<void> {
  program.commandsGroup('Finding faults:');
  program
    .command('probe')
    .description('try each link and say what is there; stop the station first')
    .requiredOption('--config <file>', 'the site file')
    .option('--link <id>', 'only this link')
    .option('--seconds <number>', 'how long to wait for something new', wholeNumber(1, 3600), 30)
    .action(async (options: ProbeOptions) => (await import('./probe')).probe(options));

  program
    .command('replay')
    .description('run a capture through its driver, and print the events')
    .argument('<file>', "a capture from a link's monitor")
    .option('--all', 'also the messages that changed nothing, and each raw message')
    .action(async (file: string, options: { all?: boolean }) => (await import('./replay')).replayFile(file, options));

  const simulate = program
    .command('simulate')
    .description("play a link's gateway and panels, to try a station without them")
    .option('--config <file>', 'the site file whose link to play')
    .option('--link <id>', 'which link, if the file has several');
  // Its other flags come from the protocols, and loading those would slow every small command.
  if (words.includes('simulate')) (await import('./simulate')).addSimulate(simulate, parsePort);
}

function addAccounts(program: Command): void {
  program.commandsGroup('People and programs:');
  const role = (): Option => new Option('--role <role>', 'what they may do').choices(ROLES);
  const user = program.command('user').description('list or add users, or let one back in');
  const command = (name: string, description: string): Command =>
    user.command(name).description(description).addOption(dataOption());
  command('list', 'print each user with their role').action(async (options: AccountOptions) =>
    (await import('./accounts')).listUsers(options),
  );
  command('add', 'add a user, and print their password')
    .requiredOption('--name <name>', 'what they sign in with')
    .addOption(role().makeOptionMandatory())
    .action(async (options: AccountOptions) => (await import('./accounts')).addUser(options));
  command('reset', 'print a new password for a user, and sign them out everywhere')
    .requiredOption('--name <name>', 'what they sign in with')
    .addOption(role())
    .action(async (options: AccountOptions) => (await import('./accounts')).resetUser(options));

  program
    .command('token')
    .description('manage API tokens')
    .command('create')
    .description('print a new API token')
    .addOption(dataOption())
    .requiredOption('--name <name>', 'what the history calls its holder')
    .addOption(role().makeOptionMandatory())
    .action(async (options: AccountOptions) => (await import('./accounts')).createToken(options));
}

function addRetention(program: Command): void {
  program.commandsGroup('Keeping the history:');
  program
    .command('verify')
    .description('check that no entry of the history was changed or removed')
    .addOption(dataOption('a data folder, or a backup'))
    .option('--head <id:hash>', 'a head that was noted down earlier, which the chain must still hold')
    .action(async (options: { data: string; head?: string }) => (await import('./verify')).verify(options));

  program
    .command('backup')
    .description('copy the data folder, also while the station runs')
    .addOption(dataOption())
    .requiredOption('--to <folder>', 'a new folder for the backup')
    .action(async (options: { data: string; to: string }) => (await import('./backup')).backup(options));

  program
    .command('restore')
    .description('make a data folder from a backup')
    .requiredOption('--from <folder>', 'the backup')
    .addOption(dataOption('a new or empty folder'))
    .action(async (options: { data: string; from: string }) => (await import('./restore')).restore(options));
}

function dataOption(description = 'where the database is kept'): Option {
  return new Option('--data <folder>', description).default(DATA_FOLDER);
}

async function settleDataFolder(command: Command): Promise<void> {
  if (command.getOptionValueSource('data') !== 'default' || command.getOptionValue('data') !== DATA_FOLDER) return;
  command.setOptionValue('data', (await import('../storage/site-data')).defaultFolder(DATA_FOLDER));
}

function withServerOptions(command: Command, host: string): Command {
  return command
    .option('--port <number>', 'the port to listen on; 0 takes any that is free', parsePort, 3000)
    .option('--host <address>', 'the address to listen on', host)
    .option('--tls-cert <file>', 'serve HTTPS with this PEM certificate, and its chain')
    .option('--tls-key <file>', "the certificate's private key")
    .option('--trust-proxy <addresses>', 'believe X-Forwarded-For and -Proto from these, with commas between', parseIps)
    .addOption(
      new Option('--log-level <level>', 'trace shows all that passes on the lines').choices(LOG_LEVELS).default('info'),
    );
}

function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Write a number from ${min} to ${max}.`);
  };
}

function parseIps(text: string): string[] {
  const addresses = text.split(',').map((each) => each.trim());
  if (!addresses.every(isIP)) throw new InvalidArgumentError('Write IP addresses, such as 127.0.0.1,::1.');
  return addresses;
}
