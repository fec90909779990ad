import { pointBehind } from '@/lib/model/maintenance';
import {
  PANEL_ADDRESS,
  STATION_ID,
  type Contact,
  type Indication,
  type Panel,
  type PanelStatus,
} from '@/lib/model/panel';
import type { Point, Reading } from '@/lib/model/point';
import type { Listing } from '@/lib/model/point-list';
import { defaultName } from '@/lib/words/default-names';
import { term, text } from '@/lib/words/text';
import type { AddressHints, PanelInfo, Request, Standing } from '../protocols/driver';
import type { Draft } from './draft';
import type { Naming } from './image';
import { Listings } from './listings';
import type { Queries } from './queries';

/** A link as the station sees it, whichever driver is running for it now. */
export interface Link {
  readonly id: string;
  readonly driver: Queries;
  send(request: Request): void;
  dismissed(condition: Standing): void;
}

interface Known {
  panel: Panel;
  link: Link;
  values: Map<string, Reading>;
}

const DEEPEST_POINT = 8;

/** The panels, with their status and their points' values. */
export class Panels {
  readonly listings = new Listings();
  private readonly known = new Map<string, Known>();

  /** No revision comes twice, across runs too, so a console never takes an old list for the current one. */
  constructor(private revision: number) {}

  all(): Panel[] {
    return [...this.known.values()].map(({ panel }) => panel);
  }

  get(id: string): Panel | undefined {
    return this.known.get(id)?.panel;
  }

  link(id: string): Link | undefined {
    return this.known.get(id)?.link;
  }

  contact(id: string): Contact | undefined {
    return this.link(id)?.driver.contact(id);
  }

  point(id: string, address: string, listing?: Listing): Point | undefined {
    const driver = this.link(id)?.driver;
    const point = driver && this.listings.point(driver, id, address, listing);
    return point && this.withValue(id, point);
  }

  points(id: string): Point[] {
    return [...this.pointsInSlices(id, Infinity)].flat();
  }

  *pointsInSlices(id: string, size: number): Generator<Point[]> {
    const driver = this.link(id)?.driver;
    for (const slice of driver ? this.listings.points(driver, id, size) : [])
      yield slice.map((point) => this.withValue(id, point));
  }

  addresses(id: string, typed: string, hints?: AddressHints): string[] {
    return this.link(id)?.driver.addresses(id, typed, hints) ?? [];
  }

  listing(id: string, address: string): Listing | undefined {
    return this.listings.get(id, address);
  }

  readings(): Reading[] {
    return [...this.known].flatMap(([, { values }]) => [...values.values()]);
  }

  /** Never fails: an alarm is shown even from a point that nobody can describe. */
  naming(id: string, address: string): Naming {
    if (id === STATION_ID) {
      const behind = pointBehind({ panel: id, address });
      const about = this.get(behind.panel) && this.point(behind.panel, behind.address);
      const { name = 'Watchroom', label = defaultName('this-station') } = about ?? {};
      return { name, label, location: this.get(behind.panel)?.name ?? null, ancestors: [], hazard: null };
    }
    const point = this.point(id, address);
    const ancestors: string[] = [];
    for (let up = point?.parent; up && ancestors.length < DEEPEST_POINT; up = this.point(id, up)?.parent) {
      ancestors.push(up);
    }
    if (point?.group) ancestors.push(point.group);
    const { name = address, label = address, location = null, hazard = null } = point ?? {};
    return { name, label, location, ancestors, hazard };
  }

  describe(info: PanelInfo, link: Link, draft: Draft): void {
    const known = this.known.get(info.id) ?? {
      panel: {
        ...info,
        link: link.id,
        status: 'offline',
        since: draft.at,
        indications: [],
        revision: this.revision,
      },
      link,
      values: new Map(),
    };
    this.known.set(info.id, known);
    // A new site file may have moved the panel to another link, which has not reported any `indications` yet.
    const indications = known.link === link ? known.panel.indications : [];
    known.link = link;
    this.update(known, { ...info, link: link.id, indications, revision: ++this.revision }, draft);
  }

  /** The point list has changed for this panel. */
  revise(id: string, draft: Draft): void {
    const known = this.known.get(id);
    if (known) this.update(known, { revision: ++this.revision }, draft);
  }

  forget(id: string, draft: Draft): void {
    this.known.delete(id);
    draft.panels.delete(id);
    draft.forgotten.push(id);
  }

  setStatus(id: string, status: PanelStatus, draft: Draft): void {
    const known = this.known.get(id);
    if (!known || known.panel.status === status) return;
    if (status !== 'online') this.forgetValues(known, draft);
    this.update(known, { status, since: draft.at }, draft);
    draft.note({ kind: 'status', panel: id, name: known.panel.name, state: status });
  }

  setIndications(id: string, indications: Indication[], draft: Draft): void {
    const known = this.known.get(id);
    if (!known || known.panel.indications.join() === indications.join()) return;
    this.update(known, { indications }, draft);
    const terms = indications.map((each) => term('indication', each));
    const said =
      terms.length > 0 ? text('station.indications', { indications: terms }) : text('station.no-indications');
    draft.noteEffect({ kind: 'message', panel: id, address: PANEL_ADDRESS, name: known.panel.name, text: said });
  }

  setValue({ panel, address, value }: Omit<Reading, 'at'>, draft: Draft): void {
    const reading = { panel, address, value, at: draft.at };
    const before = this.point(panel, address);
    if (!before || before.value === value) return;
    this.known.get(panel)?.values.set(address, reading);
    draft.readings.push(reading);
    if (typeof value !== 'string') return;
    draft.noteEffect({ kind: 'message', panel, address, name: before.name, state: value, text: draft.cause });
  }

  private forgetValues({ panel, link, values }: Known, draft: Draft): void {
    for (const address of values.keys()) {
      const value = link.driver.point(panel.id, address)?.value ?? null;
      draft.readings.push({ panel: panel.id, address, value, at: draft.at });
    }
    values.clear();
  }

  private update(known: Known, fields: Partial<Panel>, draft: Draft): void {
    known.panel = { ...known.panel, ...fields };
    draft.panels.set(known.panel.id, known.panel);
  }

  private withValue(id: string, point: Point): Point {
    const reading = this.known.get(id)?.values.get(point.address);
    return reading ? { ...point, value: reading.value } : point;
  }
}
