// Which row holds the headings, and what each column is.

import { folded } from '@/lib/model/find';
import { LISTED_FIELDS, type ListedField } from '@/lib/model/point-list';

export type Column = 'panel' | 'address' | ListedField;

/** A title and notes may stand above the headings, within this many rows. */
export const HEADING_ROWS = 50;

/** The words that an export has, and then others that lists use. Those count only if none of the first is there. */
const WORDS: Record<Column, [own: string, others: string]> = {
  panel: ['panel|centrale|zentrale', 'paneel|central|tableau|bmz|panel-id|panel-name|control-unit|brandcentrale'],
  address: ['address|adres|adresse', 'addr|adr|point-address|point|punt|punkt|melderadresse'],
  name: ['name|naam|nom', 'point-name|description|omschrijving|designation|libelle|bezeichnung|text|tekst|texte'],
  location: ['location|locatie|emplacement|standort', 'plaats|lieu|localisation|ort|place|room|ruimte|local|raum'],
  kind: ['kind|soort|type|art', 'typ|genre|device|device-type|meldertyp|meldertype'],
  zone: ['zone', 'group|groep|groupe|gruppe|meldergruppe|melderzone|zone-group|zone-or-group'],
};

export interface Headings {
  /** Counted from 0. */
  row: number;
  /** Where each column is. More than one cell is a doubt. */
  indexes: Partial<Record<Column, number[]>>;
}

/** The first row with an address and something to say of it. */
export function headingsIn(rows: (string | Date)[][]): Headings | undefined {
  for (const [row, cells] of rows.slice(0, HEADING_ROWS).entries()) {
    const words = cells.map((cell) => folded(String(cell)).replaceAll(' ', '-'));
    const indexesOf = (list: string): number[] => words.flatMap((word, n) => (list.split('|').includes(word) ? n : []));
    const indexes: Headings['indexes'] = {};
    for (const [column, lists] of Object.entries(WORDS)) {
      const found = lists.map(indexesOf).find(({ length }) => length > 0);
      if (found) indexes[column as Column] = found;
    }
    if (indexes.address && LISTED_FIELDS.some((field) => indexes[field])) return { row, indexes };
  }
  return undefined;
}
