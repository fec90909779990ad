// All work on the point list. It blocks, so a station has another process do it, and the command line does it itself.

import type { ImportOutcome, PointListQuery } from '@/lib/api/point-list';
import type { NewEntry } from '@/lib/model/entry';
import type { Language } from '@/lib/model/language';
import { isListable, LISTED_FIELDS, listingOf, type ListedPoint, type Listing } from '@/lib/model/point-list';
import { text } from '@/lib/words/text';
import { wordsIn, type Phrase } from '@/lib/words/words';
import type { Sql } from '../../storage/sql';
import { append } from '../../journal/append';
import { csvWriter, usualSeparator } from '../../journal/export/csv';
import { XlsxWriter } from '../../journal/export/xlsx';
import { stationEntry } from '../../journal/station-entry';
import { detachedStation } from '../../site/links';
import type { Site } from '../../site/schema';
import type { DriverMemory, PanelQueries } from '../../station/api';
import { changesOf, type ListChanges } from './changes';
import { cleaned, listIn } from './rows';
import { sheetsOf } from './sheets';

const CHANGES_SHOWN = 1000;
/** A larger import gets one entry for all, so that it cannot bury a day's history. */
const CHANGES_RECORDED = 20;
const COLUMNS: [Phrase, width: number][] = [
  ['column|Panel', 16],
  ['column|Address', 14],
  ['column|Name', 40],
  ['point|Location', 30],
  ['point|Kind', 24],
  ['point|Zone', 14],
];

export class PointListJobs {
  private readonly panels: PanelQueries;

  constructor(
    private readonly sql: Sql,
    site: Pick<Site, 'timeZone' | 'links'>,
  ) {
    const { station } = detachedStation(site, { memories: sql.rows<DriverMemory>('SELECT * FROM DriverMemory') });
    station.list(sql.rows<ListedPoint>('SELECT * FROM ListedPoint'));
    this.panels = station.panels;
  }

  async preview(bytes: Uint8Array): Promise<ImportOutcome> {
    return (await this.consider(bytes)).outcome;
  }

  /** The command line has no `user`. */
  async import(bytes: Uint8Array, user?: string): Promise<ImportOutcome> {
    const { found, outcome } = await this.consider(bytes);
    const summary = text('list.imported', { n: found.points, changed: found.changes.length });
    this.store(found, user, [stationEntry('points-changed', summary, { user })]);
    return outcome;
  }

  edit(panel: string, address: string, change: Partial<Listing>, user: string): void {
    const typed = Object.fromEntries(Object.entries(change).map(([field, given]) => [field, cleaned(given)]));
    this.store(changesOf([{ ...typed, panel, address }], this.panels), user, []);
  }

  /** Every point that is named or has reported, so the blanks can be filled in and the file imported again. */
  export({ format, language, separator }: PointListQuery & { language: Language }): Uint8Array {
    const t = wordsIn(language);
    const table = {
      title: t('Points'),
      columns: COLUMNS.map(([heading, width]) => ({ heading: t(heading), width, isText: true })),
    };
    const rows = this.panels.all().flatMap(({ id }) =>
      this.panels
        .points(id)
        .filter((point) => isListable(point) && this.panels.addresses(id, point.address).length > 0)
        .map((point) => [id, point.address, ...LISTED_FIELDS.map((field) => listingOf(point)[field] || null)]),
    );
    const writer = format === 'xlsx' ? new XlsxWriter(table) : csvWriter(table, usualSeparator(language, separator));
    return Buffer.concat([writer.add(rows), writer.end()]);
  }

  private async consider(bytes: Uint8Array): Promise<{ found: ListChanges; outcome: ImportOutcome }> {
    const { rows, columns, ignored } = listIn(await sheetsOf(Buffer.from(bytes)));
    const found = changesOf(rows, this.panels);
    const { points, changes } = found;
    const outcome = { points, changed: changes.length, changes: changes.slice(0, CHANGES_SHOWN), columns, ignored };
    return { found, outcome };
  }

  /** Alarms wait for the disk meanwhile, so all rows go in one statement that is ready before the lock is taken. */
  private store({ stored, changes }: ListChanges, user: string | undefined, summary: NewEntry[]): void {
    if (stored.length === 0) return;
    const words = (listing: Listing): string =>
      LISTED_FIELDS.flatMap((field) => listing[field] || []).join(' · ') || '–';
    const each = (changes.length > CHANGES_RECORDED ? [] : changes).map(({ panel, address, before, after }) => {
      const change = `${words(before)} → ${words(after)}`;
      return stationEntry('points-changed', text('list.point-changed', { address, panel, change }), { user });
    });
    const rows = JSON.stringify(stored.map((row) => [row.panel, row.address, ...LISTED_FIELDS.map((f) => row[f])]));
    this.sql.write(() => {
      this.sql.run(
        `INSERT OR REPLACE INTO ListedPoint (panel, address, ${LISTED_FIELDS.join()})
          SELECT value ->> 0, value ->> 1, value ->> 2, value ->> 3, value ->> 4, value ->> 5 FROM json_each(?)`,
        rows,
      );
      append(this.sql, [...summary, ...each]);
    });
  }
}
