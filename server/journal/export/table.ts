// The columns of an export, whatever its format.

import type { Entry } from '@/lib/model/entry';
import { STATION_ID } from '@/lib/model/panel';
import { entryRemark, entryWords, KIND_WORDS } from '@/lib/words/entry-words';
import { CATEGORY_WORDS } from '@/lib/words/terms';
import type { Phrase, Words } from '@/lib/words/words';
import { offsetsIn } from '../read/site-time';

/** A Date is a time on a wall clock: its UTC fields are what the clock showed. */
export type Cell = string | number | Date | null;

export interface Layout {
  title: string;
  /** `width` is in characters. In a column that `isText`, Excel also leaves alone what is typed later. */
  columns: { heading: string; width: number; isText?: boolean }[];
}

export interface Table extends Layout {
  cellsOf(entry: Entry): Cell[];
}

/** Turns rows into a file, piece by piece. */
export interface FileWriter {
  add(rows: Cell[][]): Uint8Array;
  end(): Uint8Array;
}

export function tableOf(t: Words, timeZone: string, panelNames: Record<string, string>): Table {
  const offsetAt = offsetsIn(timeZone);
  const names = new Map([[STATION_ID, 'Watchroom'], ...Object.entries(panelNames)]);
  const columns: [heading: Phrase, width: number, cell: (entry: Entry) => Cell][] = [
    ['column|No.', 10, ({ id }) => Number(id)],
    ['column|Time', 20, ({ at }) => new Date(Date.parse(at) + offsetAt(Date.parse(at)).ms)],
    // It tells the two halves of a repeated hour apart.
    ['column|Time zone', 12, ({ at }) => `UTC${offsetAt(Date.parse(at)).text}`],
    ['column|Kind', 14, ({ kind }) => t(KIND_WORDS[kind])],
    ['column|Category', 12, ({ category }) => category && t(CATEGORY_WORDS[category])],
    ['column|What', 36, (entry) => entryWords(t, entry)],
    ['column|Name', 30, ({ kind, name }) => (name === null || kind === 'service' ? name : t.nameOf(name))],
    ['column|Panel', 18, ({ panel }) => panel && t.nameOf(names.get(panel) ?? panel)],
    ['column|Address', 12, ({ address }) => address],
    ['column|User', 16, ({ user }) => user],
    ['column|Remark', 40, (entry) => entryRemark(t, entry) ?? null],
    ['column|Panel’s time', 20, ({ panelTime }) => (panelTime === null ? null : new Date(`${panelTime}Z`))],
    ['column|Raw message', 20, ({ raw }) => raw],
    ['column|Event', 38, ({ event }) => event],
  ];
  return {
    title: t('sheet|History'),
    columns: columns.map(([heading, width]) => ({ heading: t(heading), width })),
    cellsOf: (entry) => columns.map(([, , cell]) => cell(entry)),
  };
}
