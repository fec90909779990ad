// What `watchroom simulate` needs of a protocol's simulator.

import type { LinkSettings } from '../settings';
import type { Terminal } from './keyboard';
import type { Listening, PortFlags } from './port';

/** A protocol's own flag of `watchroom simulate`. */
export interface Flag {
  /** As the help shows it, such as `--unit <units...>`. */
  usage: string;
  help: string;
  choices?: string[];
  usual?: string;
}

export interface RunningSimulator extends Listening {
  title: string;
  /** One line of text for each panel. */
  panels: string[];
  keyboard: { type(line: string): void };
  stop: () => Promise<void>;
}

/** `Flags` are the values of the descriptor's `panelFlags` and `behaviourFlags`. */
export interface Simulator<Link extends LinkSettings, Flags extends object = object> {
  /** The link that is simulated without a site file, as such a file would have it. Any host or path in it is a stand-in. */
  sample(gateway: { protocol: string; address: number | undefined }, flags: Flags): object;
  start(link: Link, flags: PortFlags & Flags, terminal: Terminal): Promise<RunningSimulator>;
}
