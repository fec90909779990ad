// Draws a floor of the demo from a list of rooms, and marks its points on it.

import type { Mark, Spot } from '@/lib/model/plan';

/** A zone's name and its detectors' addresses. */
export type Contents = (address: string) => { name: string; detectors: string[] };

/** `use` is the address of the room's zone, or else its name in lower case. `door` is the side that it is on. */
export type Room = [
  use: string,
  left: number,
  top: number,
  right: number,
  bottom: number,
  door: 'top' | 'bottom' | 'left',
];

export interface Floor {
  panel: string;
  building: string;
  floor: string;
  /** Of the outer wall. */
  size: [width: number, height: number];
  rooms: Room[];
  /** Doors in the left or the right outer wall, by their middle. The first is the fire brigade's. */
  exits: [side: 'left' | 'right', y: number][];
  points?: Record<string, Spot>;
}

const MARGIN = { x: 110, top: 50, bottom: 110 };
const DOOR = 30;
const UNITS_PER_10_M = 120;
const INK = '#334155';

export function drawFloor(floor: Floor, contents: Contents): { svg: string; marks: Mark[] } {
  const { panel, size, rooms, exits, points = {} } = floor;
  const [width, height] = size;
  const whole = [width + 2 * MARGIN.x, height + MARGIN.top + MARGIN.bottom] as const;
  const spot = ([x, y]: Spot): Spot => [(x + MARGIN.x) / whole[0], (y + MARGIN.top) / whole[1]];
  const zones = rooms.filter(([use]) => /^[A-Z\d]/.test(use));
  const marks = zones.flatMap(([address, left, top, right, bottom]): Mark[] => {
    const { detectors } = contents(address);
    const corners: Spot[] = [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ];
    const spotAt = (n: number): Spot => [
      left + ((right - left) * (n + 0.5)) / detectors.length,
      top + (bottom - top) * 0.68,
    ];
    return [
      { panel, address, spots: corners.map(spot) },
      ...detectors.map((each, n) => ({ panel, address: each, spots: [spot(spotAt(n))] })),
    ];
  });
  marks.push(...Object.entries(points).map(([address, at]) => ({ panel, address, spots: [spot(at)] })));

  const foot = height + 70;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${-MARGIN.x} ${-MARGIN.top} ${whole.join(' ')}" font-family="Inter, Arial, sans-serif" fill="${INK}">
<rect x="${-MARGIN.x}" y="${-MARGIN.top}" width="${whole[0]}" height="${whole[1]}" fill="#fff"/>
<rect width="${width}" height="${height}" fill="#f1f5f9"/>
${rooms.map((room) => walls(room, zones.includes(room) ? contents(room[0]).name : room[0])).join('\n')}
${rooms.map(door).join('\n')}
<rect width="${width}" height="${height}" fill="none" stroke="${INK}" stroke-width="7"/>
${exits.map(([side, y], n) => exit(side === 'left' ? 0 : width, y, side === 'left' ? -1 : 1, n === 0)).join('\n')}
<text y="${foot}" font-size="24" font-weight="700">${floor.building} <tspan font-weight="400">· ${floor.floor}</tspan></text>
<path d="M${width - UNITS_PER_10_M - 70} ${foot - 10}v10h${UNITS_PER_10_M}v-10" fill="none" stroke="${INK}" stroke-width="2"/>
<text x="${width - 70 - UNITS_PER_10_M / 2}" y="${foot - 8}" font-size="15" text-anchor="middle">10 m</text>
<path d="M${width - 16} ${foot - 36}l12 38l-12-10l-12 10z"/><text x="${width - 16}" y="${foot + 22}" font-size="15" text-anchor="middle">N</text>
</svg>`;
  return { svg, marks };
}

function walls([use, left, top, right, bottom]: Room, name: string): string {
  const box = `<rect x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" fill="#fff" stroke="${INK}" stroke-width="3"/>`;
  if (use === 'stairs') {
    const treads = Array.from(
      { length: Math.floor((bottom - top - 50) / 12) },
      (_, n) => `M${left} ${top + 50 + 12 * n}H${right}`,
    );
    return `${box}<path d="${treads.join('')}M${(left + right) / 2} ${top + 50}V${bottom}" stroke="#94a3b8" fill="none"/>`;
  }
  const text = name.replace(/, (ground|first) floor$/, '').replace(/^./, (first) => first.toUpperCase());
  const lines = text.match(new RegExp(`\\S.{0,${Math.floor((right - left - 55) / 9)}}(?= |$)|\\S+`, 'g')) ?? [];
  return (
    box +
    lines.map((line, n) => `<text x="${left + 10}" y="${top + 25 + 19 * n}" font-size="17">${line}</text>`).join('')
  );
}

/** A gap in the wall, and the leaf's swing into the room. */
function door([, left, top, right, bottom, side]: Room): string {
  const [x, y, angle] = {
    top: [right - 10 - DOOR, top, 0],
    bottom: [right - 10, bottom, 180],
    left: [left, bottom - 10, 270],
  }[side];
  return `<g transform="translate(${x} ${y}) rotate(${angle})" fill="none"><path d="M0 0h${DOOR}" stroke="#fff" stroke-width="5"/><path d="M0 0v${DOOR}a${DOOR} ${DOOR} 0 0 0 ${DOOR} -${DOOR}" stroke="#94a3b8" stroke-width="1.5"/></g>`;
}

function exit(x: number, y: number, outward: 1 | -1, isForBrigade: boolean): string {
  const gap = `<path d="M${x} ${y - 16}v32" stroke="#f1f5f9" stroke-width="9"/>`;
  const words = (isForBrigade ? ['Fire', 'brigade'] : ['Exit']).map(
    (word, n) =>
      `<text x="${x + outward * 55}" y="${y + 32 + 17 * n}" font-size="15" font-weight="600" text-anchor="middle">${word}</text>`,
  );
  const [tail, head] = isForBrigade ? [85, 18] : [20, 80];
  const back = Math.sign(tail - head) * outward * 20;
  const arrow = `<path d="M${x + outward * tail} ${y}H${x + outward * head + back}" stroke="${INK}" stroke-width="5"/><path d="M${x + outward * head} ${y}l${back} -11v22z"/>`;
  return gap + arrow + words.join('');
}
