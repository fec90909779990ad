import { expect, test } from 'vitest';
import { verify } from '../cli/verify';
import { HOUR, records, SECOND } from './testing/records';
import { entriesFor, findUnrecorded } from './unrecorded';

test('verify finds open events without an entry, and the next start gives them one', async () => {
  const r = await records();
  const d = r.start();
  d.main.begin('z1', 'fire', 'alarm');
  r.flush();
  r.pass(SECOND);
  for (const address of ['z2', 'z3']) d.main.begin(address, 'fire', 'alarm');
  d.main.end('z3');
  for (const batch of d.batches) batch.entries = [];
  r.flush();
  await expect(verify({ data: r.bench.data })).rejects.toThrow('no entry for: 2');

  r.pass(HOUR);
  r.add(...entriesFor(findUnrecorded(r.sql), d.station.image.all()));
  expect(r.texts({ limit: 1 })).toEqual(['Open events that had no entry, and were given one just now: 2']);
  r.start();
  await verify({ data: r.bench.data });
  const brief = ({ address, active, raisedAt }) => [address, active, raisedAt];
  expect(r.board({ entry: r.search().latest }).events.map(brief)).toEqual(d.station.events().map(brief));
});
