// The floor plans. A picture is a file in the data folder, written before the record that names it, as a backup needs.

import { randomUUID } from 'node:crypto';
import { mkdir, open, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PLAN_LIMITS, type Mark, type Plan, type Spot } from '@/lib/model/plan';
import { PLAN_FOLDER } from '../../storage/names';
import { reasonOf } from '../../storage/reason';
import type { Journal } from '../../journal/journal';
import type { RecordStore } from '../../journal/record-store';
import { stationEntry } from '../../journal/station-entry';
import { Refusal } from '../../refusal';

type Names = Pick<Plan, 'building' | 'floor'>;

export class Plans {
  private readonly folder: string;

  constructor(
    private readonly stored: RecordStore<Plan>,
    private readonly journal: Pick<Journal, 'isStoring'>,
    dataFolder: string,
    private readonly changed: () => void,
  ) {
    this.folder = join(dataFolder, PLAN_FOLDER);
  }

  all(): Plan[] {
    const order = new Intl.Collator('en', { numeric: true });
    return this.stored.values().sort((a, b) => order.compare(titleOf(a), titleOf(b)));
  }

  get(id: string): Plan {
    const plan = this.stored.get(id);
    if (!plan) throw new Refusal(404, 'no-such-plan', 'There is no such plan.');
    return plan;
  }

  picture({ file }: Plan): Promise<Buffer> {
    return readFile(join(this.folder, file));
  }

  async add(names: Names, bytes: Buffer, user?: string, marks: Mark[] = []): Promise<Plan> {
    if (this.stored.size >= PLAN_LIMITS.plans)
      throw new Refusal(409, 'too-many', `There are ${PLAN_LIMITS.plans} plans. Remove one first.`);
    this.checkUnique(names);
    const plan = { id: randomUUID(), ...names, ...(await this.keep(bytes)), marks };
    return this.store(plan, `Added the plan ${titleOf(plan)}`, user);
  }

  rename(id: string, names: Names, user: string): Promise<Plan> {
    const before = this.get(id);
    this.checkUnique(names, id);
    return this.store({ ...before, ...names }, `Renamed a plan: ${`${titleOf(before)} → ${titleOf(names)}`}`, user);
  }

  /** The marks stay where they are. */
  async replacePicture(id: string, bytes: Buffer, user: string): Promise<Plan> {
    this.get(id);
    const picture = await this.keep(bytes);
    const before = this.get(id);
    const plan = await this.store(
      { ...before, ...picture },
      `Replaced the picture of the plan ${titleOf(before)}`,
      user,
    );
    await this.discard(before);
    return plan;
  }

  async remove(id: string, user: string): Promise<void> {
    const plan = this.get(id);
    await this.stored.set(id, undefined, stationEntry('plan-changed', `Removed the plan ${titleOf(plan)}`, { user }));
    this.changed();
    await this.discard(plan);
  }

  /** Undefined takes the point off the plan. */
  mark(id: string, panel: string, address: string, spots: Spot[] | undefined, user: string): Promise<Plan> {
    const plan = this.get(id);
    const others = plan.marks.filter((mark) => mark.panel !== panel || mark.address !== address);
    if (!spots) {
      if (others.length === plan.marks.length)
        throw new Refusal(404, 'no-such-mark', 'That point is not on this plan.');
      return this.store({ ...plan, marks: others }, `Took ${address} of ${panel} off the plan ${titleOf(plan)}`, user);
    }
    if (others.length >= PLAN_LIMITS.marks)
      throw new Refusal(409, 'too-many', `A plan has at most ${PLAN_LIMITS.marks} points.`);
    const rounded = spots.map(([x, y]): Spot => [Number(x.toFixed(4)), Number(y.toFixed(4))]);
    const marks = [...others, { panel, address, spots: rounded }];
    return this.store({ ...plan, marks }, `Placed ${address} of ${panel} on the plan ${titleOf(plan)}`, user);
  }

  private checkUnique(names: Names, id?: string): void {
    if (this.stored.values().some((other) => other.id !== id && titleOf(other) === titleOf(names))) {
      throw new Refusal(409, 'name-taken', 'That floor of that building has a plan already.');
    }
  }

  private async store(plan: Plan, text: string, user: string | undefined): Promise<Plan> {
    await this.stored.set(plan.id, plan, stationEntry('plan-changed', text, { user }));
    this.changed();
    return plan;
  }

  private async keep(bytes: Buffer): Promise<Pick<Plan, 'file' | 'ratio'>> {
    const { type, ratio } = await (await import('./picture')).pictureOf(bytes);
    const file = `${randomUUID()}.${type}`;
    try {
      await mkdir(this.folder, { recursive: true });
      await writeFile(join(this.folder, file), bytes, { flush: true });
      const folder = await open(this.folder);
      await folder.sync().finally(() => folder.close());
    } catch (error) {
      await rm(join(this.folder, file), { force: true }).catch(() => undefined);
      throw new Refusal(503, 'storage', `The picture could not be stored: ${reasonOf(error)}`);
    }
    return { file, ratio };
  }

  /** Not while the record on disk may still name it. */
  private async discard({ file }: Plan): Promise<void> {
    if (this.journal.isStoring) await rm(join(this.folder, file), { force: true }).catch(() => undefined);
  }
}

function titleOf({ building, floor }: Names): string {
  return `${building}, ${floor}`;
}
