// The entries' pairs of term sets, a part at a time.

import type { Sql } from '../../storage/sql';
import { readSets } from '../derive/blocks';
import type { IdRange } from './ids';

const PART = 32_000;
/** 16 million entries, in 128 MB. */
const PARTS_KEPT = 500;
const KEPT_MS = 600_000;

/** Cuts ranges, which are oldest first, wherever a part ends. */
export function partsOf(ranges: IdRange[]): IdRange[] {
  return ranges.flatMap(({ first, last }) => {
    const parts: IdRange[] = [];
    for (let start = first - (first % PART); start <= last; start += PART) {
      parts.push({ first: Math.max(first, start), last: Math.min(last, start + PART - 1) });
    }
    return parts;
  });
}

/** Reading takes four times as long as testing. A whole part never changes, so it is kept while people are searching. */
export class PairCache {
  private readonly parts = new Map<number, Uint32Array>();
  private readonly expiry = setTimeout(() => this.parts.clear(), KEPT_MS).unref();

  /** `range` comes from `partsOf`, and `kept` are the entries that there are. */
  read(sql: Sql, { first, last }: IdRange, kept: IdRange): Uint32Array {
    const start = first - (first % PART);
    if (start < kept.first || start + PART - 1 > kept.last) return readSets(sql, first, last);
    const part = this.parts.get(start) ?? readSets(sql, start, start + PART - 1);
    this.parts.set(start, part);
    if (this.parts.size > PARTS_KEPT) this.parts.delete(Math.min(...this.parts.keys()));
    this.expiry.refresh();
    return part.subarray(2 * (first - start), 2 * (last - start + 1));
  }
}
