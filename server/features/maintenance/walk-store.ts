// The walk tests on disk. Those that run are also in memory, where they are ticked off whatever the disk does.

import type { WalkSummary, WalkTest } from '@/lib/model/maintenance';
import { text } from '@/lib/words/text';
import { Refusal } from '../../refusal';
import { PreparedJson } from '../../web/prepared-json';
import type { FeatureContext } from '../feature';
import { Models } from '../models';
import { Walk, type PointRow, type WalkHead } from './walk';

/** The history keeps the figures of older ones. */
const RECORDS_KEPT = 500;
/** A write keeps the history's writer waiting, so it is kept short. */
const ROWS_AT_ONCE = 250;
/** How many records are kept ready as JSON. */
const RECORDS_PREPARED = 16;

export class WalkStore {
  readonly running = new Map<string, Walk>();
  private readonly ended = new Map<string, WalkSummary>();
  private readonly models: Models;
  private readonly records = new Map<string, Promise<PreparedJson<WalkTest>>>();
  private list: PreparedJson<{ tests: WalkSummary[] }> | undefined;

  /** `onTested` hears when the model TestedPoint has changed. */
  constructor(
    private readonly context: FeatureContext,
    private readonly onTested: () => void,
  ) {
    this.models = new Models(context, () => this.load());
  }

  get hasUnsaved(): boolean {
    return [...this.running.values()].some(({ unsaved }) => unsaved.size > 0);
  }

  loaded(): Promise<void> {
    return this.models.loaded();
  }

  /** The newest first. */
  async summaries(): Promise<PreparedJson<{ tests: WalkSummary[] }>> {
    await this.loaded();
    return (this.list ??= PreparedJson.of({
      tests: newestFirst([...this.ended.values(), ...[...this.running.values()].map((walk) => walk.summary())]),
    }));
  }

  async get(id: string): Promise<WalkTest> {
    await this.loaded();
    const running = this.running.get(id);
    if (running) return running.record();
    const summary = this.ended.get(id);
    if (!summary) throw new Refusal(404, 'no-such-test', text('walk-test.no-such'));
    const { tested, all, ...head } = summary;
    return (await this.models.read(() => this.read(head))).record();
  }

  prepared(id: string): Promise<PreparedJson<WalkTest>> {
    const held = this.records.get(id);
    if (held) return held;
    if (this.records.size >= RECORDS_PREPARED) this.records.clear();
    const record = this.get(id).then((test) => PreparedJson.of(test));
    this.records.set(id, record);
    record.catch(() => this.records.delete(id));
    return record;
  }

  async testedAt(panel: string, address: string): Promise<string | null> {
    for (const walk of this.running.values()) {
      if (walk.head.panel !== panel) continue;
      for (const row of walk.unsaved) if (row.address === address && row.testedAt) return row.testedAt.toISOString();
    }
    const where = { panel_address: { panel, address } };
    const row = await this.models.read(() => this.context.database.testedPoint.findUnique({ where }));
    return row?.testedAt.toISOString() ?? null;
  }

  /** `make` runs when no other change is under way, so it can check against `running`. */
  add(make: () => Walk): Promise<Walk> {
    const { database } = this.context;
    return this.models.change(async () => {
      const walk = make();
      await this.models.write([
        database.walkTest.create({ data: walk.summary() }),
        database.walkedPoint.createMany({ data: [...walk.unsaved] }),
      ]);
      walk.unsaved.clear();
      this.running.set(walk.head.id, walk);
      this.changed(walk.head.id);
      return walk;
    });
  }

  /** For a test that could not begin. If the disk fails now, it stays as a running test that a person can end. */
  remove(id: string): Promise<void> {
    return this.models.change(async () => {
      await this.models.write([this.context.database.walkTest.delete({ where: { id } })]);
      this.running.delete(id);
      this.changed(id);
    });
  }

  /** Undefined if somebody else has ended it already. */
  end(id: string): Promise<WalkSummary | undefined> {
    const { database } = this.context;
    return this.models.change(async () => {
      const walk = this.running.get(id);
      if (!walk) return undefined;
      // From here on it takes no tick, so none can come between the last save and the end.
      walk.isEnding = true;
      const summary = { ...walk.summary(), endedAt: new Date().toISOString() };
      const dropped = newestFirst([...this.ended.values()])
        .slice(RECORDS_KEPT - 1)
        .map((each) => each.id);
      try {
        await this.saveTicksOf(walk);
        await this.models.write([
          database.walkTest.update({ where: { id }, data: summary }),
          database.walkTest.deleteMany({ where: { id: { in: dropped } } }),
        ]);
      } finally {
        walk.isEnding = false;
      }
      this.running.delete(id);
      this.ended.set(id, summary);
      for (const each of dropped) this.ended.delete(each);
      for (const each of [id, ...dropped]) this.changed(each);
      return summary;
    });
  }

  /** What cannot be written stays `unsaved`, for the next call. */
  saveTicks(): Promise<void> {
    return this.models.change(async () => {
      for (const walk of this.running.values()) await this.saveTicksOf(walk);
    });
  }

  /** Drops the prepared answers that have this test in them. */
  outdate(id: string): void {
    this.list = undefined;
    this.records.delete(id);
  }

  private changed(id: string): void {
    this.outdate(id);
    this.context.consoles.stale('walk-tests', id);
  }

  private async saveTicksOf({ head: { id, panel }, unsaved }: Walk): Promise<void> {
    const { database } = this.context;
    while (unsaved.size > 0) {
      const rows = [...unsaved].slice(0, ROWS_AT_ONCE);
      const tested = new Map(rows.flatMap(({ address, testedAt }) => (testedAt ? [[address, testedAt]] : [])));
      await this.models.write([
        database.walkedPoint.deleteMany({
          where: { testId: id, position: { in: rows.map(({ position }) => position) } },
        }),
        database.walkedPoint.createMany({ data: rows }),
        database.testedPoint.deleteMany({ where: { panel, address: { in: [...tested.keys()] } } }),
        database.testedPoint.createMany({
          data: [...tested].map(([address, testedAt]) => ({ panel, address, testedAt })),
        }),
      ]);
      // A row is ticked off only once, so none has changed during the write.
      for (const row of rows) unsaved.delete(row);
      this.onTested();
    }
  }

  private async load(): Promise<void> {
    for (const { startedAt, endedAt, tested, all, ...row } of await this.context.database.walkTest.findMany()) {
      const head = { ...row, startedAt: startedAt.toISOString(), endedAt: endedAt?.toISOString() ?? null };
      if (endedAt) this.ended.set(head.id, { ...head, tested, all });
      else if (!this.running.has(head.id)) this.running.set(head.id, await this.read(head));
    }
  }

  private async read(head: WalkHead): Promise<Walk> {
    const rows: PointRow[] = await this.context.database.walkedPoint.findMany({
      where: { testId: head.id },
      orderBy: { position: 'asc' },
    });
    return new Walk(head, rows);
  }
}

function newestFirst(tests: WalkSummary[]): WalkSummary[] {
  return tests.sort((a, b) => Date.parse(b.startedAt) - Date.parse(a.startedAt));
}
