import { expect, test } from 'vitest';
import { siteSchema } from '../../../site/schema';
import { replay } from '../../../monitor/replay';

const link = {
  id: 'lan',
  protocol: 'md2400-modbus',
  tcp: { host: '127.0.0.1', port: 1 },
  panels: [{ id: 'annex', central: 0, nets: [1] }],
};
const [NETS, GROUPS, PANEL] = [
  [4301, 16],
  [4101, 64],
  [4451, 1],
];
const NET_1 = [
  [1, 125],
  [126, 1],
];
const FIRE = { 10: 0x0400, 4301: 0x0080, 4451: 0x0001 };

function reads(at, registers, ...blocks) {
  const words = (...all) => all.flatMap((word) => [word >> 8, word & 0xff]);
  return blocks.flatMap(([first, count]) => {
    const values = words(...Array.from({ length: count }, (_, n) => registers[first + n] ?? 0));
    return [
      { at, type: 'out', bytes: Buffer.of(...words(1, 0, 6), 1, 3, ...words(first, count)) },
      { at, type: 'in', bytes: Buffer.of(...words(1, 0, 3 + values.length), 1, 3, values.length, ...values) },
    ];
  });
}

test('a fire that came between two reads of one cycle replays as that fire alone', () => {
  const traffic = [
    ...reads(1000, {}, NETS, GROUPS, PANEL, ...NET_1),
    ...reads(1500, {}, NETS, GROUPS),
    ...reads(1501, FIRE, PANEL),
    // The driver looks again, and the replayed one happens to ask before that.
    ...reads(1800, FIRE, NETS, GROUPS, PANEL, ...NET_1),
    ...reads(2000, FIRE, NETS, GROUPS, PANEL, ...NET_1),
  ];
  const site = siteSchema.parse({ site: 'Replay', timeZone: 'UTC', links: [link] });
  const raised = replay({ site, isWhole: false, traffic }).entries.filter(({ kind }) => kind === 'raised');
  expect(raised).toMatchObject([{ address: 'N1.10', state: 'alarm-1' }]);
});

test.each([
  ['is cut off', []],
  ['comes late', reads(2600, {}, NETS, GROUPS, PANEL)],
])('a reset between two reads of one cycle invents no alarm when the second look %s', (_, secondLook) => {
  const traffic = [
    ...reads(1000, {}, NETS, GROUPS, PANEL, ...NET_1),
    ...reads(1500, FIRE, NETS, GROUPS, PANEL, ...NET_1),
    ...reads(2000, FIRE, NETS, GROUPS, PANEL),
    ...reads(2001, {}, ...NET_1),
    ...secondLook,
  ];
  const site = siteSchema.parse({ site: 'Replay', timeZone: 'UTC', links: [link] });
  const entries = replay({ site, isWhole: false, traffic }).entries.filter(({ event }) => event);
  expect(entries.map(({ kind, address }) => `${kind} ${address}`)).toEqual(['raised N1.10', 'ended N1.10']);
});
