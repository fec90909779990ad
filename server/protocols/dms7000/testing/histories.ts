// Random histories of a network: typed commands, operators, mishaps on the wire, and restarts of the station.

import fc from 'fast-check';
import { Decoder } from '../../iso1745/codec';
import { ANNEX, CC11, CZ10, CZ12 } from './panels';

export const PANELS = [CZ10, ANNEX, CZ12, CC11];

const each = (verbs: string, points: string) =>
  verbs.split(' ').flatMap((verb) => points.split(' ').map((point) => `${verb} ${point}`));

/** Few points, so that histories meet at them. */
const CAUSES: Record<string, string[]> = {
  main: [
    ...each('fire fire fault', 'W.02.01 W.02.02 W.03.09 W.A1.20 P.E2.09 L.B1 G.D1'),
    ...each('fire', 'W.A1.CF P.E2.CF'),
    ...each('prealarm second-fault', 'L.B1 G.D1'),
    ...each('object-fault transmission-fault drift', 'W.02.01'),
    ...each('contact fault', 'P.06.01 P.07.03'),
    ...each('fault', 'W.A1 panel P.E2.41'),
    ...['contact P.E1.05', 'second-fault panel', 'battery', 'power-fault', 'network-fault', 'code W.A1.50 7101'],
  ],
  annex: [...each('fire fault', 'W.A1.01 W.A1.02'), 'fire W.A1.CF', 'battery'],
  guard: [...each('fire fault', 'S.A1.01'), 'code S.7F.10 0A01', 'code S.A1.02 0C02', 'code S.11.01 7E00', 'battery'],
  algorex: [
    ...each('fire fire fault not-ready', 'W.01.B4 W.02.1A L.01.ED'),
    ...each('fault', 'W.A1 Z.00.31 W.04.C0'),
    ...['contact W.04.C0', 'battery', 'power-fault', 'code W.05.05 0D01'],
  ],
};
const KEYS: Record<string, string[]> = {
  main: [
    ...each('acknowledge reset', 'W.A1 W.A1 P.E2 L.B1 G.D1 panel'),
    ...each('off on test', 'W.A1.07 W.A1.20 W.02.01 P.E2.40 L.B1 G.D1'),
    ...['day', 'night'],
  ],
  annex: [...each('acknowledge reset', 'W.A1'), ...each('off on', 'W.A1.01'), 'day', 'night'],
  guard: each('acknowledge reset off on', 'S.A1.01'),
  algorex: each('acknowledge reset off on test', 'W.01.B4 W.02.1A'),
};

const beginOrEnd = (commands: string[]) =>
  fc.tuple(fc.constantFrom('', 'end '), fc.constantFrom(...commands)).map((words) => words.join(''));

const atPanel = (commands: (panel: (typeof PANELS)[number]) => fc.Arbitrary<string>) =>
  fc.oneof(...PANELS.map((panel) => commands(panel).map((line) => `use ${panel.id}; ${line}`)));

const typed = (lines: fc.Arbitrary<string>, weight: number) => ({ weight, arbitrary: fc.record({ type: lines }) });

const mishap = fc.record({
  direction: fc.constantFrom('toStation', 'toGateway'),
  /** How many units pass before it. */
  after: fc.nat(12),
  kind: fc.constantFrom('flip', 'flip', 'drop-byte', 'cut-short', 'drop'),
  byte: fc.nat(18),
  bit: fc.nat(7),
});

const happening = atPanel(({ id }) =>
  fc.oneof(fc.constantFrom(...CAUSES[id]), beginOrEnd(CAUSES[id]), fc.constantFrom(...KEYS[id])),
);
const dayOrNight = fc.constantFrom('use main; day', 'use main; night');
const refresh = {
  weight: 3,
  arbitrary: fc.record({ refresh: fc.constantFrom('loop', ...PANELS.map(({ id }) => id)) }),
};

const EVERYDAY = [
  typed(happening, 14),
  typed(dayOrNight, 1),
  { weight: 4, arbitrary: fc.record({ operator: fc.nat(20) }) },
];

const TROUBLES = [
  [
    typed(
      fc.oneof(happening, dayOrNight).map((line) => `${line}; overflow`),
      3,
    ),
    refresh,
  ],
  [
    typed(
      atPanel(() => fc.constantFrom('no-start', 'no-end')),
      4,
    ),
    refresh,
  ],
  [
    typed(
      atPanel(({ id }) => fc.constantFrom('silent Z', id === 'guard' ? 'silent S' : 'silent W')),
      3,
    ),
    { weight: 1, arbitrary: fc.record({ waitMs: fc.constant(200_000) }) },
    refresh,
  ],
  [
    typed(
      atPanel(() => fc.constant('restart')),
      3,
    ),
  ],
  [
    typed(
      atPanel(() => beginOrEnd(['offline'])),
      4,
    ),
  ],
  [typed(beginOrEnd(['gateway-offline', 'gateway-network-fault', 'gateway-power-fault']), 4)],
  [typed(fc.oneof(beginOrEnd(['cut']), fc.constant('restart-link')), 3)],
  [typed(fc.constantFrom('damage 2', 'damage 4', 'lose-ack', 'nak 2', 'nak 4', 'deny 2'), 4), refresh],
  [{ weight: 8, arbitrary: fc.record({ mishap }) }, refresh],
  [{ weight: 2, arbitrary: fc.record({ stationDownMs: fc.constantFrom(0, 2000, 40_000) }) }],
];

/** Mostly close together, so that one trouble falls into the recovery from another. */
const pause = fc.oneof(
  { weight: 3, arbitrary: fc.constant(0) },
  { weight: 4, arbitrary: fc.nat(600) },
  { weight: 3, arbitrary: fc.nat(6000) },
  { weight: 1, arbitrary: fc.nat(100_000) },
);

const spellOf = (troubles: (typeof TROUBLES)[number]) =>
  fc.array(fc.tuple(fc.oneof(...EVERYDAY, ...troubles), pause), { maxLength: 50, size: 'max' });

/** Half of the spells keep to one kind of trouble: a lost link has everything polled, which would hide a mistake. */
const spell = fc.oneof(
  { weight: 2, arbitrary: fc.oneof(...TROUBLES.map(spellOf)) },
  {
    weight: 1,
    arbitrary: fc.oneof(
      ...TROUBLES.flatMap((one, n) => TROUBLES.slice(0, n).map((other) => spellOf([...one, ...other]))),
    ),
  },
  { weight: 1, arbitrary: spellOf(TROUBLES.flat()) },
);

const parameters = fc.record({
  reporting: fc.constantFrom('zones', 'elements', 'both'),
  virtualAddresses: fc.boolean(),
  organization: fc.constantFrom('day', 'night'),
  alarmTransmission: fc.boolean(),
  faultTransmission: fc.boolean(),
  zoneOffResetsAt: fc.constantFrom('zone', 'section'),
});

export const histories = fc.record({
  protocol: fc.constantFrom('mk7022', 'ck1142'),
  parameters: fc.record({ main: parameters, annex: parameters, guard: parameters }),
  /** Each spell of trouble is followed by a quiet one. */
  spells: fc.array(spell, { minLength: 1, maxLength: 5 }),
});

export function mishapOf({ kind, byte, bit }: { kind: string; byte: number; bit: number }) {
  return (unit: Buffer) => {
    // A second flip could cancel the first in the BCC, and no station can notice that.
    if (new Decoder().push(unit).length === 0) return unit;
    const at = byte % unit.length;
    if (kind === 'flip') return Buffer.from(unit.map((value, index) => (index === at ? value ^ (1 << bit) : value)));
    if (kind === 'drop-byte') return Buffer.from(unit.filter((_, index) => index !== at));
    return kind === 'cut-short' ? unit.subarray(0, at) : undefined;
  };
}
