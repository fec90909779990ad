// The floor plans, with their marks.

import { randomUUID } from 'node:crypto';
import { PLAN_LIMITS, type Mark, type Plan, type Spot } from '@/lib/model/plan';
import { pointKey, type PointRef } from '@/lib/model/point';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import { stationEntry } from '../../journal/station-entry';
import { Refusal } from '../../refusal';
import { PreparedItems } from '../../web/prepared-items';
import type { FeatureContext } from '../feature';
import { Models } from '../models';
import { Pictures, type StoredPicture } from './pictures';

type Names = Pick<Plan, 'building' | 'floor'>;

const COLLATOR = new Intl.Collator('en', { numeric: true });

export class Plans {
  readonly pictures: Pictures;
  private readonly items = new PreparedItems<'plans', Plan>('plans', (a, b) =>
    COLLATOR.compare(titleOf(a), titleOf(b)),
  );
  private readonly models: Models;

  constructor(private readonly context: FeatureContext) {
    this.pictures = new Pictures(context.dataFolder);
    this.models = new Models(context, () => this.load());
  }

  async list(): Promise<PreparedItems<'plans', Plan>> {
    await this.models.loaded();
    return this.items;
  }

  add(names: Names, bytes: Buffer, user?: string, marks: Mark[] = []): Promise<Plan> {
    const { database } = this.context;
    return this.models.change(async () => {
      if (this.items.size >= PLAN_LIMITS.plans)
        throw new Refusal(409, 'too-many', text('plan.too-many', { n: PLAN_LIMITS.plans }));
      this.checkUnique(names);
      const id = randomUUID();
      const picture = await this.withPicture(bytes, (stored) =>
        this.models.write([
          database.plan.create({ data: { id, ...names, ...stored } }),
          database.mark.createMany({ data: marks.map((mark) => rowOf(id, mark)) }),
        ]),
      );
      return this.publish({ id, ...names, ...picture, marks }, text('plan.added', { plan: titleOf(names) }), user);
    });
  }

  rename(id: string, names: Names, user: string): Promise<Plan> {
    return this.change(id, async (plan) => {
      this.checkUnique(names, id);
      await this.models.write([this.context.database.plan.update({ where: { id }, data: names })]);
      const said = text('plan.renamed', { before: titleOf(plan), after: titleOf(names) });
      return this.publish({ ...plan, ...names }, said, user);
    });
  }

  /** The marks stay where they are. */
  replacePicture(id: string, bytes: Buffer, user: string): Promise<Plan> {
    return this.change(id, async (before) => {
      const picture = await this.withPicture(bytes, (data) =>
        this.models.write([this.context.database.plan.update({ where: { id }, data })]),
      );
      const said = text('plan.picture-replaced', { plan: titleOf(before) });
      const plan = await this.publish({ ...before, ...picture }, said, user);
      await this.pictures.remove(before.file);
      return plan;
    });
  }

  remove(id: string, user: string): Promise<void> {
    return this.change(id, async (plan) => {
      await this.models.write([this.context.database.plan.delete({ where: { id } })]);
      this.items.delete(id);
      await this.announce(id, text('plan.removed', { plan: titleOf(plan) }), user);
      await this.pictures.remove(plan.file);
    });
  }

  /** A point that is on this plan already is moved. */
  setMark(id: string, { panel, address, spots }: Mark, user: string): Promise<Plan> {
    const { database } = this.context;
    const mark = { panel, address, spots: spots.map(([x, y]): Spot => [Number(x.toFixed(4)), Number(y.toFixed(4))]) };
    return this.change(id, async (plan) => {
      const others = plan.marks.filter((each) => pointKey(each) !== pointKey(mark));
      if (others.length >= PLAN_LIMITS.marks)
        throw new Refusal(409, 'too-many', text('plan.too-many-marks', { n: PLAN_LIMITS.marks }));
      await this.models.write([
        database.mark.deleteMany({ where: { planId: id, panel, address } }),
        database.mark.create({ data: rowOf(id, mark) }),
      ]);
      const said = text('plan.marked', { panel, address, plan: titleOf(plan) });
      return this.publish({ ...plan, marks: [...others, mark] }, said, user);
    });
  }

  removeMark(id: string, { panel, address }: PointRef, user: string): Promise<Plan> {
    return this.change(id, async (plan) => {
      const marks = plan.marks.filter((each) => each.panel !== panel || each.address !== address);
      if (marks.length === plan.marks.length) throw new Refusal(404, 'no-such-mark', text('plan.no-such-mark'));
      await this.models.write([this.context.database.mark.deleteMany({ where: { planId: id, panel, address } })]);
      return this.publish({ ...plan, marks }, text('plan.unmarked', { panel, address, plan: titleOf(plan) }), user);
    });
  }

  /** A query for each plan, so that no single answer from Prisma's thread is large. */
  private async load(): Promise<void> {
    const { database } = this.context;
    for (const plan of await database.plan.findMany()) {
      const rows = await database.mark.findMany({
        where: { planId: plan.id },
        orderBy: { number: 'asc' },
        select: { panel: true, address: true, spots: true },
      });
      const marks = rows.map(({ panel, address, spots }) => ({ panel, address, spots: JSON.parse(spots) as Spot[] }));
      this.items.set({ ...plan, marks });
    }
  }

  private change<T>(id: string, work: (plan: Plan) => Promise<T>): Promise<T> {
    return this.models.change(() => work(this.items.get(id) ?? noSuchPlan()));
  }

  /** The file is on disk before `write` names it in a row, so a backup never has a plan without its picture. */
  private async withPicture(bytes: Buffer, write: (picture: StoredPicture) => Promise<void>): Promise<StoredPicture> {
    const picture = await this.pictures.add(bytes);
    try {
      await write(picture);
    } catch (error) {
      await this.pictures.remove(picture.file);
      throw error;
    }
    return picture;
  }

  private checkUnique(names: Names, id?: string): void {
    if (this.items.values().some((other) => other.id !== id && titleOf(other) === titleOf(names)))
      throw new Refusal(409, 'name-taken', text('plan.name-taken'));
  }

  private async publish(content: Omit<Plan, 'revision'>, said: Text, user: string | undefined): Promise<Plan> {
    const plan = this.items.set(content);
    await this.announce(plan.id, said, user);
    return plan;
  }

  private announce(id: string, said: Text, user: string | undefined): Promise<void> {
    this.context.consoles.stale('plans', id);
    return this.context.journal.add(stationEntry('plan-changed', said, { user }));
  }
}

export function noSuchPlan(): never {
  throw new Refusal(404, 'no-such-plan', text('plan.no-such'));
}

function rowOf(planId: string, { panel, address, spots }: Mark): Record<'planId' | keyof Mark, string> {
  return { planId, panel, address, spots: JSON.stringify(spots) };
}

function titleOf({ building, floor }: Names): string {
  return `${building}, ${floor}`;
}
