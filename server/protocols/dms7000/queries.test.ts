// The station asks about any address that is on disk, in a point list or on the wire.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Dms7000Driver } from './driver';
import { CC11, CZ10, CZ12 } from './testing/panels';
import { linkWith } from './testing/rig';

const field = fc.constantFrom('00', '01', '24', '99', 'A0', 'A1', 'B1', 'BC', 'CF', 'E1', 'E2', 'FF', 'out');
const address = fc.oneof(
  fc.tuple(fc.constantFrom(...'ZWLGPSAT'), fc.array(field, { maxLength: 3 })).map((parts) => parts.flat().join('.')),
  fc.constantFrom('panel', '', 'constructor', '__proto__'),
  fc.string(),
);
const remembered = fc.constantFrom(undefined, 'heard', 'zone', 'output', 'plain', 'a later kind', 'constructor');
const panel = fc.constantFrom({ id: 'loop', address: 800 }, CZ10, CZ12, CC11, { id: 'gone', address: 5 });

test('no query throws, whatever the address and whatever is remembered of it', () => {
  const link = linkWith({ panels: [CZ10, CZ12, CC11] });
  const timer = () => ({ start: () => undefined, stop: () => undefined });
  fc.assert(
    fc.property(panel, address, address, remembered, ({ id, address: unit }, at, other, kind) => {
      const memory = new Map(kind ? [[`point ${unit} ${at}`, kind]] : []);
      const driver = new Dms7000Driver(link, { memory, timer, standing: () => [] } as never);
      expect([undefined, at]).toContain(driver.point(id, at)?.address);
      for (const point of driver.points(id)) expect(point.name).not.toMatch(/undefined/);
      for (const hints of [{}, { zone: other }, { zoneOf: other }]) {
        for (const meant of driver.addresses(id, at, hints)) expect(driver.point(id, meant)).toBeDefined();
      }
      expect(driver.contact(id).lastHeard).toBeNull();
    }),
    { numRuns: 500, seed: 7000 },
  );
});
