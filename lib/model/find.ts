// Finding a point by what a person remembers of it: part of its name, its number, its address, its panel.

import type { Point } from './point';

export interface Findable {
  panel: string;
  point: Point;
  name: string;
  address: string;
  /** All that it can be found by, with a space before and after each word. */
  words: string;
}

export function findable(panel: { id: string; name: string }, point: Point): Findable {
  const [name, address] = [folded(point.name), folded(point.address)];
  return {
    panel: panel.id,
    point,
    name,
    address,
    words: ` ${name} ${address} ${folded([point.label, point.location, point.device, panel.name].join(' '))} `,
  };
}

/** Each word that was typed must occur, and a number only whole: 2 does not find 24. The closest come first. */
export function find(index: Findable[], typed: string): Findable[] {
  const wanted = folded(typed);
  if (wanted === '') return [];
  const parts = wanted.split(' ').map((word) => (/^\d+$/.test(word) ? ` ${word} ` : word));
  const distance = ({ name, address, words }: Findable): number =>
    [
      name === wanted || address === wanted,
      name.startsWith(wanted),
      name.includes(wanted),
      words.includes(` ${wanted} `),
      true,
    ].indexOf(true);
  return index
    .filter(({ words }) => parts.every((part) => words.includes(part)))
    .map((found) => ({ found, distance: distance(found) }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ found }) => found);
}

/** As the panels write it, if what was typed could be an address. */
export function asAddress(typed: string): string | undefined {
  const address = typed
    .trim()
    .toUpperCase()
    .replace(/\.OUT$/, '.out');
  return /^(?=.*\d)[A-Z\d]+(\.\w+){0,3}$/.test(address) ? address : undefined;
}

/** Without case, accents, punctuation or leading zeros. */
export function folded(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replaceAll('ß', 'ss')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .replace(/\b0+(?=\d)/g, '')
    .trim();
}
