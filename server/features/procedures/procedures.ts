// What to do, and what has been done. Nothing here stands between a person and a command.

import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { NewProcedure } from '@/lib/api/plans';
import { PROCEDURE_LIMITS, type Procedure, type Tick } from '@/lib/model/procedure';
import type { RecordStore } from '../../journal/record-store';
import { stationEntry } from '../../journal/station-entry';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/api';
import type { FeatureContext } from '../feature';
import { Ticks, TICKS } from './ticks';

export class Procedures {
  private readonly procedures: RecordStore<Procedure>;
  private readonly ticked: Ticks;
  private readonly station: Station;
  private readonly changed: () => void;

  constructor({ station, openRecords, consoles }: FeatureContext) {
    this.station = station;
    this.changed = () => consoles.stale('procedures');
    this.procedures = openRecords({ name: 'procedures', version: 1, schema: z.custom<Procedure>() });
    this.ticked = new Ticks(station, openRecords(TICKS), () => consoles.stale('ticks'));
  }

  all(): Procedure[] {
    return this.procedures.values();
  }

  ticks(): Tick[] {
    return this.ticked.all();
  }

  /** Without an `id` it is a new one. */
  async save(fields: NewProcedure, user?: string, id?: string): Promise<Procedure> {
    const { panel, address, categories } = fields;
    if (id !== undefined) this.get(id);
    else if (this.procedures.size >= PROCEDURE_LIMITS.procedures) {
      throw new Refusal(409, 'too-many', `There are ${PROCEDURE_LIMITS.procedures} procedures. Remove one first.`);
    }
    if ((panel ?? address) !== null && !this.station.panels.point(panel ?? '', address ?? 'panel')) {
      throw new Refusal(404, 'no-such-point', `Panel ${panel} has no point ${address ?? 'panel'}.`);
    }
    const isRival = (other: Procedure): boolean =>
      other.id !== id &&
      other.panel === panel &&
      other.address === address &&
      other.categories.some((each) => categories.includes(each));
    if (this.all().some(isRival))
      throw new Refusal(409, 'taken', 'This place has a procedure for that category already.');
    const procedure = { id: id ?? randomUUID(), ...fields };
    const text = `Set the procedure of ${scopeOf(procedure)}: ${wordsOf(procedure)}`;
    await this.procedures.set(procedure.id, procedure, stationEntry('procedure-changed', text, { user }));
    this.changed();
    return procedure;
  }

  async remove(id: string, user: string): Promise<void> {
    const text = `Removed the procedure of ${scopeOf(this.get(id))}`;
    await this.procedures.set(id, undefined, stationEntry('procedure-changed', text, { user }));
    this.changed();
  }

  async tick(
    eventId: string,
    { procedure, step, done }: { procedure: string; step: string; done: boolean },
    user: string,
  ): Promise<void> {
    const event = this.station.image.get(eventId);
    if (!event) throw new Refusal(404, 'no-such-event', 'There is no such open event. It may have closed just now.');
    if (!this.get(procedure).steps.includes(step))
      throw new Refusal(409, 'changed', 'The procedure has changed. Look again.');
    await this.ticked.set(event, step, done, user);
  }

  private get(id: string): Procedure {
    const procedure = this.procedures.get(id);
    if (!procedure) throw new Refusal(404, 'no-such-procedure', 'There is no such procedure.');
    return procedure;
  }
}

/** A star is the whole site. */
function scopeOf({ panel, address, categories }: Procedure): string {
  return `${[panel ?? '*', address].filter(Boolean).join('/')}(${categories.join()})`;
}

function wordsOf({ steps, hazards, phones }: Procedure): string {
  return (
    [...steps, hazards, ...phones.map(({ name, number }) => `${name} ${number}`)].filter(Boolean).join(' · ') || '–'
  );
}
