// What to do in an alarm. Nothing here stands between a person and a command.

import { randomUUID } from 'node:crypto';
import type { NewProcedure } from '@/lib/api/procedures';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import { PROCEDURE_LIMITS, type Procedure } from '@/lib/model/procedure';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import { stationEntry } from '../../journal/station-entry';
import { Refusal } from '../../refusal';
import { PreparedItems } from '../../web/prepared-items';
import type { FeatureContext } from '../feature';
import { Models } from '../models';

export class Procedures {
  private readonly items = new PreparedItems<'procedures', Procedure>('procedures');
  private readonly models: Models;

  constructor(private readonly context: FeatureContext) {
    this.models = new Models(context, () => this.load());
  }

  async list(): Promise<PreparedItems<'procedures', Procedure>> {
    await this.models.loaded();
    return this.items;
  }

  /** Without `replaced` it is a new one. */
  save(fields: NewProcedure, user?: string, replaced?: string): Promise<Procedure> {
    return this.models.change(async () => {
      this.check(fields, replaced);
      const id = replaced ?? randomUUID();
      const { panel, address, categories, steps, hazards, phones } = fields;
      const row = {
        ...{ id, panel, address, hazards },
        ...{ categories: JSON.stringify(categories), steps: JSON.stringify(steps), phones: JSON.stringify(phones) },
      };
      await this.models.write([this.context.database.procedure.upsert({ where: { id }, create: row, update: row })]);
      const procedure = this.items.set({ id, panel, address, categories, steps, hazards, phones });
      await this.announce(id, text('procedure.set', { scope: scopeOf(procedure), words: wordsOf(procedure) }), user);
      return procedure;
    });
  }

  remove(id: string, user: string): Promise<void> {
    return this.models.change(async () => {
      const procedure = this.items.get(id) ?? noSuchProcedure();
      await this.models.write([this.context.database.procedure.delete({ where: { id } })]);
      this.items.delete(id);
      await this.announce(id, text('procedure.removed', { scope: scopeOf(procedure) }), user);
    });
  }

  private async load(): Promise<void> {
    for (const row of await this.context.database.procedure.findMany({ orderBy: { number: 'asc' } })) {
      this.items.set({
        id: row.id,
        panel: row.panel,
        address: row.address,
        categories: JSON.parse(row.categories) as Procedure['categories'],
        steps: JSON.parse(row.steps) as Procedure['steps'],
        hazards: row.hazards,
        phones: JSON.parse(row.phones) as Procedure['phones'],
      });
    }
  }

  private check({ panel, address, categories }: NewProcedure, replaced: string | undefined): void {
    if (replaced !== undefined && !this.items.get(replaced)) noSuchProcedure();
    if (replaced === undefined && this.items.size >= PROCEDURE_LIMITS.procedures)
      throw new Refusal(409, 'too-many', text('procedure.too-many', { n: PROCEDURE_LIMITS.procedures }));
    const point = { panel: panel ?? '', address: address ?? PANEL_ADDRESS };
    if ((panel ?? address) !== null && !this.context.station.panels.point(point.panel, point.address))
      throw new Refusal(404, 'no-such-point', text('station.no-such-point', point));
    const overlaps = (other: Procedure): boolean =>
      other.id !== replaced &&
      other.panel === panel &&
      other.address === address &&
      other.categories.some((each) => categories.includes(each));
    if (this.items.values().some(overlaps)) throw new Refusal(409, 'taken', text('procedure.taken'));
  }

  private announce(id: string, said: Text, user: string | undefined): Promise<void> {
    this.context.consoles.stale('procedures', id);
    return this.context.journal.add(stationEntry('procedure-changed', said, { user }));
  }
}

export function noSuchProcedure(): never {
  throw new Refusal(404, 'no-such-procedure', text('procedure.no-such'));
}

/** Such as main/W.A1.24(alarm,fault). A star is the whole site. */
function scopeOf({ panel, address, categories }: Procedure): string {
  return `${[panel ?? '*', address].filter(Boolean).join('/')}(${categories.join()})`;
}

function wordsOf({ steps, hazards, phones }: Procedure): string {
  return (
    [...steps, hazards, ...phones.map(({ name, number }) => `${name} ${number}`)].filter(Boolean).join(' · ') || '–'
  );
}
