import { Mistake } from '../../../../mistake';
import type { SimulatedNetwork, SimulatedPanel } from '../network';
import type { TypedCommand } from './command';
import { CAUSES, KEYS } from './panel-commands';
import { LINE_TROUBLE, NETWORK_TROUBLE } from './trouble-commands';

const LINE_LIMIT = 4000;
const USAGE_WIDTH = 28;

/** Carries out the lines typed at `watchroom simulate`, and answers each. */
export class Keyboard {
  private chosen: SimulatedPanel | undefined;
  private readonly groups: Record<string, TypedCommand[]>;

  constructor(
    private readonly network: SimulatedNetwork,
    private readonly print: (text: string) => void,
    quit: () => void,
  ) {
    this.chosen = network.panels[0];
    this.groups = {
      'In the building': CAUSES,
      "At the panel's own keys": KEYS,
      'On the network': NETWORK_TROUBLE,
      'On the line': LINE_TROUBLE,
      Here: [
        { usage: 'use PANEL', help: 'choose the panel, by id or address', run: ({ words }) => this.use(words[0]) },
        { usage: 'status', help: "the link, and each panel's abnormal states", run: () => this.status() },
        { usage: 'trace', help: 'show each telegram', lasts: true, run: ({ present }) => this.trace(present) },
        { usage: 'help', help: 'this list', run: () => this.help() },
        { usage: 'quit', help: 'stop the simulator', run: quit },
      ],
    };
  }

  /** Commands on one line, with `;` between, happen in the same instant. A mistake stops the rest. */
  type(line: string): void {
    try {
      if (line.length > LINE_LIMIT) throw new Mistake(`Keep a line to ${LINE_LIMIT} characters.`);
      for (const text of line.split(';')) if (text.trim()) this.run(text.trim().split(/\s+/));
    } catch (error) {
      // The simulated units refuse a point that they lack with a RangeError.
      if (!(error instanceof Mistake || error instanceof RangeError)) throw error;
      this.print(`error: ${error.message}`);
    }
  }

  private run(typed: string[]): void {
    const present = typed[0]?.toLowerCase() !== 'end';
    const [name = '', ...words] = typed.slice(present ? 0 : 1);
    const commands = Object.values(this.groups).flat();
    const command = commands.find(({ usage }) => usage.split(' ')[0] === name.toLowerCase());
    if (!command) throw new Mistake(`There is no command "${typed.join(' ')}". Type help for the list.`);
    if (!present && !command.lasts) throw new Mistake(`${name} has no end.`);
    const expected = command.usage.split(' ').slice(1);
    if (words.length > expected.length || words.length < expected.filter((word) => !word.startsWith('[')).length) {
      throw new Mistake(`Write: ${command.usage}`);
    }
    const { chosen } = this;
    command.run({
      gateway: this.network.gateway,
      words,
      present,
      get panel() {
        if (!chosen) throw new Mistake('This link has no panels.');
        return chosen;
      },
    });
    this.print(`ok: ${typed.join(' ')}`);
  }

  private use(word: string | undefined): void {
    const { panels } = this.network;
    const panel =
      panels.find(({ settings }) => settings.id === word) ?? panels.find(({ unit }) => unit.address === Number(word));
    if (!panel)
      throw new Mistake(
        `There is no panel ${word}. Choose from: ${panels.map(({ settings }) => settings.id).join(', ')}.`,
      );
    this.chosen = panel;
  }

  private status(): void {
    const { gateway, panels } = this.network;
    const notes = (...all: (string | false)[]): string => all.filter(Boolean).join(', ');
    const link = gateway.linkUp ? 'link up' : 'link down';
    this.print(notes(`gateway ${gateway.address}`, link, gateway.cable.cut && 'line cut', ...gateway.faults));
    for (const panel of panels) {
      const { settings, unit } = panel;
      const states = unit.states();
      this.print(
        notes(
          `${settings.id} (${settings.model.toUpperCase()} ${unit.address})`,
          panel === this.chosen && 'chosen',
          gateway.offline.has(unit.address) && 'offline',
          !unit.running && 'restarting',
          ...[...unit.silentSectors].map((sector) => `sector ${sector} silent`),
          states.length === 0 && 'nothing abnormal',
        ),
      );
      for (const { address, state } of states) {
        this.print(`  ${notes(`${address} ${state}`, settings.points[address]?.name ?? false)}`);
      }
    }
  }

  private trace(on: boolean): void {
    const show = (direction: 'in' | 'out', text: string): void =>
      this.print(`${direction === 'in' ? 'from' : '  to'} station: ${text.replace(/[^ -~]/g, '?')}`);
    this.network.gateway.onTraffic = on ? show : undefined;
  }

  private help(): void {
    for (const [title, commands] of Object.entries(this.groups)) {
      this.print(title);
      for (const { usage, help, lasts } of commands) {
        this.print(`  ${`${usage}${lasts ? ' *' : ''}`.padEnd(USAGE_WIDTH)}${help}`);
      }
    }
    this.print('* lasts until typed again after "end": end fire W.A1.24. An alarm then still waits for its reset.');
  }
}
