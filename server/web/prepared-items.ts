// A list that consoles keep a copy of. They compare revisions, and fetch only the items that differ.

import { createHash } from 'node:crypto';
import type { Revised } from '@/lib/model/revised';
import { PreparedJson } from './prepared-json';

const COMMA = Buffer.from(',');

/** A change writes the JSON of that one item. The whole list is only those bytes, joined when somebody asks for it. */
export class PreparedItems<Name extends string, Item extends Revised> {
  private readonly held = new Map<string, { item: Item; json: PreparedJson<Item> }>();
  private whole: PreparedJson<Record<Name, Item[]>> | undefined;
  private index: PreparedJson<{ revisions: Revised[] }> | undefined;

  /** `name` is the list's key in the answer. Without `compare` the items stay in the order in which they were added. */
  constructor(
    private readonly name: Name,
    private readonly compare: (a: Item, b: Item) => number = () => 0,
  ) {}

  get size(): number {
    return this.held.size;
  }

  get(id: string): Item | undefined {
    return this.held.get(id)?.item;
  }

  values(): Item[] {
    return [...this.held.values()].map(({ item }) => item);
  }

  /** The revision is a digest of the content, so it holds across a restart and a restore. */
  set(content: Omit<Item, 'revision'>): Item {
    const digest = createHash('sha256').update(JSON.stringify({ ...content, revision: undefined }));
    const item = { ...content, revision: digest.digest('base64url').slice(0, 12) } as Item;
    this.held.set(item.id, { item, json: PreparedJson.of(item) });
    this.whole = this.index = undefined;
    return item;
  }

  delete(id: string): void {
    this.held.delete(id);
    this.whole = this.index = undefined;
  }

  one(id: string): PreparedJson<Item> | undefined {
    return this.held.get(id)?.json;
  }

  all(): PreparedJson<Record<Name, Item[]>> {
    return (this.whole ??= new PreparedJson(
      Buffer.concat([
        Buffer.from(`{"${this.name}":[`),
        ...this.sorted().flatMap(({ json }, n) => (n > 0 ? [COMMA, json.bytes] : [json.bytes])),
        Buffer.from(']}'),
      ]),
    ));
  }

  /** In the order of `all`. */
  revisions(): PreparedJson<{ revisions: Revised[] }> {
    return (this.index ??= PreparedJson.of({
      revisions: this.sorted().map(({ item: { id, revision } }) => ({ id, revision })),
    }));
  }

  private sorted(): { item: Item; json: PreparedJson<Item> }[] {
    return [...this.held.values()].sort((a, b) => this.compare(a.item, b.item));
  }
}
