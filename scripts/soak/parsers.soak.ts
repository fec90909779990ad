// Random and mutated inputs for every parser. Each may refuse, and none may throw anything else, hang or grow.

import assert from 'node:assert/strict';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { UsageError } from '@/server/usage-error';
import { Refusal } from '@/server/refusal';
import { print } from '../kit/figures';
import { fileTargets, wireTargets, type Target } from './kit/targets';
import type Soak from './kit/soak';

const GROWTH_MB = 8;
const SLOWEST_MS = 2000;
const TELLING_BYTES = Buffer.from('\0\x01\x02\x03\x04\x06\x15\xff\xd0\xd1\n\r",;<>&{}[]:*-.0', 'latin1');

export default async function parsers(soak: Soak): Promise<void> {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  const held = (): number => (
    collect(),
    (process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers) / 2 ** 20
  );
  const count = soak.size(1_000_000, 1000);
  // A pattern of names, to run only some.
  const only = process.env.SOAK_PARSERS ?? '';
  for (const [name, make] of Object.entries({ ...wireTargets, ...fileTargets }).filter(([each]) =>
    new RegExp(only).test(each),
  )) {
    const target: Target = make();
    let [refused, slowest, halfWay] = [0, 0, 0];
    for (let n = 0; n < count; n++) {
      if (n === count / 2) halfWay = held();
      const input = inputOf(soak, target.samples);
      const began = performance.now();
      try {
        await target.take(input);
      } catch (error) {
        if (!(error instanceof Refusal || error instanceof UsageError))
          throw new Error(`${name} threw on ${input.toString('hex')}`, { cause: error });
        refused++;
      }
      slowest = Math.max(slowest, performance.now() - began);
    }
    const growth = held() - halfWay;
    target.close?.();
    print(
      name,
      `${count} inputs, ${refused} refused, slowest ${Math.round(slowest)} ms, ${growth.toFixed(1)} MB more after the second half`,
    );
    assert.ok(growth < GROWTH_MB && slowest < SLOWEST_MS, `${name} grows or stalls`);
  }
}

function inputOf(soak: Soak, samples: Buffer[]): Buffer {
  const random = (length: number): Buffer => Buffer.from(Array.from({ length }, () => soak.below(256)));
  if (soak.below(5) === 0) return random(soak.below(48));
  let bytes: Buffer = Buffer.from(soak.pick(samples));
  for (let left = soak.below(4); left > 0; left--) {
    const at = soak.below(bytes.length + 1);
    const [head, tail, other] = [bytes.subarray(0, at), bytes.subarray(at), soak.pick(samples)];
    const changes = [
      () => [head, random(1), tail.subarray(1)],
      () => [head, Buffer.of((tail[0] ?? 0) ^ (1 << soak.below(8))), tail.subarray(1)],
      () => [head, Buffer.of(soak.pick([...TELLING_BYTES])), tail.subarray(soak.below(2))],
      () => [head, tail.subarray(1 + soak.below(8))],
      () => [head, tail.subarray(0, soak.below(16)), tail],
      () => [head, other.subarray(soak.below(other.length))],
      () => [head],
    ];
    bytes = Buffer.concat(soak.pick(changes)());
  }
  return bytes;
}
