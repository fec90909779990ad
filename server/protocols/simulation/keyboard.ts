// The typed commands of `watchroom simulate`, for any protocol.

import { UsageError } from '../../usage-error';

const LINE_LIMIT = 4000;
const USAGE_WIDTH = 28;

export interface Typed<Panel> {
  /** The panel that `use` has chosen. */
  readonly panel: Panel;
  /** What follows the command's name. */
  words: string[];
  /** False after `end`. */
  present: boolean;
}

export interface TypedCommand<Panel> {
  /** The name, then its words; those in brackets may be left out. */
  usage: string;
  help: string;
  /** It lasts until the same command is typed after `end`. */
  lasts?: true;
  /** Refuses with a UsageError or a RangeError. */
  run(typed: Typed<Panel>): void;
}

/** What can be typed at one simulated link. */
export interface Controls<Panel> {
  /** `names` are the panel's id, then whatever else `use` takes for it. */
  panels: { panel: Panel; names: string[] }[];
  /** By their heading in the help. */
  commands: Record<string, TypedCommand<Panel>[]>;
  status(chosen: Panel | undefined): string[];
}

export interface Terminal {
  print(text: string): void;
  quit(): void;
}

/** Carries out each typed line, and answers it. */
export class Keyboard<Panel> {
  private chosen: Panel | undefined;
  private readonly groups: Record<string, TypedCommand<Panel>[]>;

  constructor(
    private readonly controls: Controls<Panel>,
    private readonly terminal: Terminal,
  ) {
    this.chosen = controls.panels[0]?.panel;
    const print = (lines: string[]): void => lines.forEach((line) => terminal.print(line));
    this.groups = {
      ...controls.commands,
      Here: [
        {
          usage: 'use PANEL',
          help: 'choose the panel, by id or address',
          run: ({ words }) => this.use(words[0] ?? ''),
        },
        { usage: 'status', help: "each panel's abnormal states", run: () => print(controls.status(this.chosen)) },
        { usage: 'help', help: 'this list', run: () => print(this.help()) },
        { usage: 'quit', help: 'stop the simulator', run: () => terminal.quit() },
      ],
    };
  }

  /** Commands on one line, with `;` between, happen in the same instant. A mistake stops the rest. */
  type(line: string): void {
    try {
      if (line.length > LINE_LIMIT) throw new UsageError(`Keep a line to ${LINE_LIMIT} characters.`);
      for (const text of line.split(';')) if (text.trim()) this.run(text.trim().split(/\s+/));
    } catch (error) {
      if (!(error instanceof UsageError || error instanceof RangeError)) throw error;
      this.terminal.print(`error: ${error.message}`);
    }
  }

  private run(typed: string[]): void {
    const present = typed[0]?.toLowerCase() !== 'end';
    const [name = '', ...words] = typed.slice(present ? 0 : 1);
    const commands = Object.values(this.groups).flat();
    const command = commands.find(({ usage }) => usage.split(' ')[0] === name.toLowerCase());
    if (!command) throw new UsageError(`There is no command "${typed.join(' ')}". Type help for the list.`);
    if (!present && !command.lasts) throw new UsageError(`${name} has no end.`);
    const expected = command.usage.split(' ').slice(1);
    if (words.length > expected.length || words.length < expected.filter((word) => !word.startsWith('[')).length) {
      throw new UsageError(`Write: ${command.usage}`);
    }
    const { chosen } = this;
    command.run({
      words,
      present,
      get panel() {
        if (!chosen) throw new UsageError('This link has no panels.');
        return chosen;
      },
    });
    this.terminal.print(`ok: ${typed.join(' ')}`);
  }

  private use(word: string): void {
    const { panels } = this.controls;
    const found = panels.find(({ names }) => names[0] === word) ?? panels.find(({ names }) => names.includes(word));
    if (!found)
      throw new UsageError(
        `There is no panel ${word}. Choose from: ${panels.map(({ names }) => names[0]).join(', ')}.`,
      );
    this.chosen = found.panel;
  }

  private help(): string[] {
    const line = ({ usage, help, lasts }: TypedCommand<Panel>): string =>
      `  ${`${usage}${lasts ? ' *' : ''}`.padEnd(USAGE_WIDTH)}${help}`;
    return [
      ...Object.entries(this.groups).flatMap(([title, commands]) => [title, ...commands.map(line)]),
      '* lasts until it is typed again after "end". An alarm then still waits for its reset.',
    ];
  }
}
