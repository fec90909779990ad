// What a list would change. One doubt refuses all of it, because a name on the wrong point sends people the wrong way.

import type { ImportOutcome } from '@/lib/api/point-list';
import { folded } from '@/lib/model/find';
import { isLink, type Panel } from '@/lib/model/panel';
import { isSameListing, listingOf, POINT_LIST_LIMITS, UNLISTED } from '@/lib/model/point-list';
import type { ListedPoint, Listing } from '@/lib/model/point-list';
import type { AddressHints, PanelQueries } from '../../station/api';
import { located, type TypedRow } from './rows';
import { refuse } from './sheets';

const PROBLEMS_SHOWN = 100;
const QUOTED_LENGTH = 40;

export interface Plan {
  points: number;
  /** The rows to store. One may change nothing that shows, if the site file says the same. */
  stored: ListedPoint[];
  changes: ImportOutcome['changes'];
}

class Doubt extends Error {}

export function planOf(rows: TypedRow[], panels: PanelQueries): Plan {
  const reader = new Reader(panels);
  const problems = new Map<TypedRow, string>();
  const found = new Map<string, { row: TypedRow; point: ListedPoint }>();
  for (const row of rows) {
    try {
      const point = reader.read(row);
      const first = found.get(keyOf(point.panel, point.address));
      if (!first) found.set(keyOf(point.panel, point.address), { row, point });
      else if (!isSameListing(first.point, point))
        throw new Doubt(`Row ${first.row.number} says something else of ${point.address}.`);
    } catch (error) {
      if (!(error instanceof Doubt)) throw error;
      problems.set(row, error.message);
    }
  }

  const shown = (panel: string, address: string, listing?: Listing): Listing => {
    const point = panels.point(panel, address, listing);
    return point ? listingOf(point) : UNLISTED;
  };
  const plan: Plan = { points: found.size, stored: [], changes: [] };
  for (const { row, point } of found.values()) {
    const { panel, address, zone } = point;
    if (zone && shown(panel, zone, found.get(keyOf(panel, zone))?.point).zone) {
      problems.set(row, `${zone} is in a zone itself, and cannot be one.`);
    }
    if (isSameListing(point, panels.listing(panel, address) ?? UNLISTED)) continue;
    plan.stored.push(point);
    const [before, after] = [shown(panel, address), shown(panel, address, point)];
    if (!isSameListing(before, after)) plan.changes.push({ panel, address, before, after });
  }
  if (problems.size === 0) return plan;
  const lines = rows.filter((row) => problems.has(row)).map((row) => located(row, problems.get(row) ?? ''));
  const more = lines.length > PROBLEMS_SHOWN ? [`Further rows with a problem: ${lines.length - PROBLEMS_SHOWN}`] : [];
  return refuse([...lines.slice(0, PROBLEMS_SHOWN), ...more].join('\n'));
}

class Reader {
  private readonly units: Panel[];
  private readonly byTyped = new Map<string, Panel[]>();

  constructor(private readonly panels: PanelQueries) {
    this.units = panels.all().filter((panel) => !isLink(panel));
  }

  read(row: TypedRow): ListedPoint {
    if (row.problem) throw new Doubt(row.problem);
    const panel = this.panel(row.panel ?? '');
    if (!row.address) throw new Doubt('The address is missing.');
    const address = this.address(panel, row.address, { zone: row.zone });
    const before = this.panels.listing(panel, address) ?? UNLISTED;
    const { name = before.name, location = before.location, kind = before.kind } = row;
    for (const text of [name, location, kind]) checkText(text);
    const zone = row.zone ? this.address(panel, row.zone, { zoneOf: address }) : (row.zone ?? before.zone);
    return { panel, address, name, location, kind, zone };
  }

  private panel(typed: string): string {
    const [only, other] = this.byTyped.get(typed) ?? this.lookUp(typed);
    if (only && !other) return only.id;
    if (typed === '') throw new Doubt('The site has several panels. Say which in a column Panel.');
    if (other) throw new Doubt(`Several panels are called ${quoted(typed)}. Write the id from the site file.`);
    throw new Doubt(`There is no panel ${quoted(typed)}. Write its id or its name from the site file.`);
  }

  /** An id comes before a name, and an exact one before one that differs in case or in leading zeros. */
  private lookUp(typed: string): Panel[] {
    const ways: ((panel: Panel) => boolean)[] = [
      ({ id }) => typed === '' || id === typed,
      ({ id, name }) => [id, name].map(folded).includes(folded(typed)),
    ];
    const found = ways.map((way) => this.units.filter(way)).find(({ length }) => length > 0) ?? [];
    this.byTyped.set(typed, found);
    return found;
  }

  private address(panel: string, typed: string, hints: AddressHints): string {
    const meant = this.panels.addresses(panel, typed, hints);
    const [only, other] = meant;
    if (only && !other) return only;
    if (other) throw new Doubt(`The address ${quoted(typed)} could be ${meant.join(' / ')}. Write it in full.`);
    if (hints.zoneOf) throw new Doubt(`${hints.zoneOf} cannot be in a zone ${quoted(typed)}.`);
    throw new Doubt(`Panel ${panel} has no point ${quoted(typed)} in the sectors or nets of the site file.`);
  }
}

function checkText(text: string): void {
  const { textLength } = POINT_LIST_LIMITS;
  if (text.length > textLength) throw new Doubt(`A text has more than ${textLength} characters.`);
  if (text.includes('\uFFFD')) throw new Doubt('A letter cannot be read. Type it again, and save the file as UTF-8.');
}

function quoted(typed: string): string {
  return typed.length > QUOTED_LENGTH ? `${typed.slice(0, QUOTED_LENGTH).toWellFormed()}…` : typed;
}

function keyOf(panel: string, address: string): string {
  return `${panel} ${address}`;
}
