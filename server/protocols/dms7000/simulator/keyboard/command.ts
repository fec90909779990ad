// What the typed commands of `watchroom simulate` have in common.

import { UsageError } from '../../../../usage-error';
import type * as keyboard from '../../../simulation/keyboard';
import type { SimulatedGateway } from '../gateway';
import type { SimulatedPanel } from '../network';

export interface Typed extends keyboard.Typed<SimulatedPanel> {
  gateway: SimulatedGateway;
}

export interface TypedCommand extends Omit<keyboard.TypedCommand<SimulatedPanel>, 'run'> {
  run(typed: Typed): void;
}

const POINT = /^([A-SU-Z])\.[0-9A-F]{2}(\.[0-9A-F]{2})?$/;

/** The first word as a point of the chosen panel, written as in the site file. */
export function pointOf({ panel, words: [word = ''] }: Typed): string {
  const address = word.toUpperCase();
  if (address === 'PANEL') return 'Z.00.00';
  const [, sector] = POINT.exec(address) ?? [];
  if (!sector) throw new UsageError(`${word} is no address. Write it like W.A1.24, W.03.02, L.B1 or panel.`);
  checkSector(panel, sector);
  return address;
}

/** The same with ADF2, which is 00 for a section. */
export function wireAddressOf(typed: Typed): string {
  return pointOf(typed).padEnd(7, '.00');
}

export function checkSector({ settings: { id, sectors } }: SimulatedPanel, sector: string): void {
  if (!sectors.includes(sector)) throw new UsageError(`${id} has no sector ${sector}. It has ${sectors.join(', ')}.`);
}
