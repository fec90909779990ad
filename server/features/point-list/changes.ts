// What a list would change. One doubt refuses all of it, because a name on the wrong point sends people the wrong way.

import type { ImportOutcome } from '@/lib/api/point-list';
import { folded } from '@/lib/model/find';
import { isLink, type Panel } from '@/lib/model/panel';
import { pointKey } from '@/lib/model/point';
import { isSameListing, listingOf, POINT_LIST_LIMITS, UNLISTED } from '@/lib/model/point-list';
import type { ListedPoint, Listing } from '@/lib/model/point-list';
import type { Text } from '@/lib/model/text';
import { joined, text } from '@/lib/words/text';
import type { AddressHints, PanelQueries } from '../../station/api';
import { located, type TypedRow } from './rows';
import { refuse } from './sheets';

const PROBLEMS_SHOWN = 100;
const QUOTED_LENGTH = 40;

export interface ListChanges {
  points: number;
  /** The rows to store. One may change nothing that shows, if the site file says the same. */
  stored: ListedPoint[];
  changes: ImportOutcome['changes'];
}

class RowProblem extends Error {
  constructor(readonly text: Text) {
    super();
  }
}

export function changesOf(rows: TypedRow[], panels: PanelQueries): ListChanges {
  const reader = new RowReader(panels);
  const problems = new Map<TypedRow, Text>();
  const found = new Map<string, { row: TypedRow; point: ListedPoint }>();
  for (const row of rows) {
    try {
      const point = reader.read(row);
      const first = found.get(pointKey(point));
      if (!first) found.set(pointKey(point), { row, point });
      else if (!isSameListing(first.point, point))
        throw new RowProblem(text('list.contradicts', { n: first.row.number ?? 0, address: point.address }));
    } catch (error) {
      if (!(error instanceof RowProblem)) throw error;
      problems.set(row, error.text);
    }
  }

  const shown = (panel: string, address: string, listing?: Listing): Listing => {
    const point = panels.point(panel, address, listing);
    return point ? listingOf(point) : UNLISTED;
  };
  const result: ListChanges = { points: found.size, stored: [], changes: [] };
  for (const { row, point } of found.values()) {
    const { panel, address, zone } = point;
    if (zone && shown(panel, zone, found.get(pointKey({ panel, address: zone }))?.point).zone) {
      problems.set(row, text('list.zone-in-zone', { address: zone }));
    }
    if (isSameListing(point, panels.listing(panel, address) ?? UNLISTED)) continue;
    result.stored.push(point);
    const [before, after] = [shown(panel, address), shown(panel, address, point)];
    if (!isSameListing(before, after)) result.changes.push({ panel, address, before, after });
  }
  if (problems.size === 0) return result;
  const lines = rows.flatMap((row) => {
    const problem = problems.get(row);
    return problem ? located(row, problem) : [];
  });
  const more = lines.length > PROBLEMS_SHOWN ? [text('list.further', { n: lines.length - PROBLEMS_SHOWN })] : [];
  return refuse(joined('\n', [...lines.slice(0, PROBLEMS_SHOWN), ...more]));
}

class RowReader {
  private readonly units: Panel[];
  private readonly byTyped = new Map<string, Panel[]>();

  constructor(private readonly panels: PanelQueries) {
    this.units = panels.all().filter((panel) => !isLink(panel));
  }

  read(row: TypedRow): ListedPoint {
    if (row.problem) throw new RowProblem(row.problem);
    const panel = this.panel(row.panel ?? '');
    if (!row.address) throw new RowProblem(text('list.no-address'));
    const address = this.address(panel, row.address, { zone: row.zone });
    const before = this.panels.listing(panel, address) ?? UNLISTED;
    const { name = before.name, location = before.location, kind = before.kind } = row;
    for (const typed of [name, location, kind]) checkText(typed);
    const zone = row.zone ? this.address(panel, row.zone, { zoneOf: address }) : (row.zone ?? before.zone);
    return { panel, address, name, location, kind, zone };
  }

  private panel(typed: string): string {
    const [only, other] = this.byTyped.get(typed) ?? this.lookUp(typed);
    if (only && !other) return only.id;
    if (typed === '') throw new RowProblem(text('list.which-panel'));
    if (other) throw new RowProblem(text('list.several-panels', { typed: quoted(typed) }));
    throw new RowProblem(text('list.no-such-panel', { typed: quoted(typed) }));
  }

  /** An id comes before a name, and an exact one before one that differs in case or in leading zeros. */
  private lookUp(typed: string): Panel[] {
    const matches: ((panel: Panel) => boolean)[] = [
      ({ id }) => typed === '' || id === typed,
      ({ id, name }) => [id, name].map(folded).includes(folded(typed)),
    ];
    const found = matches.map((match) => this.units.filter(match)).find(({ length }) => length > 0) ?? [];
    this.byTyped.set(typed, found);
    return found;
  }

  private address(panel: string, typed: string, hints: AddressHints): string {
    const meant = this.panels.addresses(panel, typed, hints);
    const [only, other] = meant;
    if (only && !other) return only;
    if (other) throw new RowProblem(text('list.ambiguous', { typed: quoted(typed), addresses: meant.join(' / ') }));
    if (hints.zoneOf) throw new RowProblem(text('list.wrong-zone', { address: hints.zoneOf, typed: quoted(typed) }));
    throw new RowProblem(text('list.no-such-point', { panel, typed: quoted(typed) }));
  }
}

function checkText(typed: string): void {
  const { textLength } = POINT_LIST_LIMITS;
  if (typed.length > textLength) throw new RowProblem(text('list.too-long', { n: textLength }));
  if (typed.includes('\uFFFD')) throw new RowProblem(text('list.unreadable-letter'));
}

function quoted(typed: string): string {
  return typed.length > QUOTED_LENGTH ? `${typed.slice(0, QUOTED_LENGTH).toWellFormed()}…` : typed;
}
