// The JSON of the open events and the readings, which a flood makes large. The station replaces such an object when it
// changes and never alters one, so each is written once, and a list only joins the pieces.

import { setImmediate } from 'node:timers/promises';
import { shown, type Station } from '../station/api';

const PIECES_PER_SLICE = 500;

export class JsonPieces {
  private readonly pieces = new WeakMap<object, string>();

  constructor(private readonly station: Station) {}

  /** Writes the missing pieces in slices, between which the drivers have their turn. */
  async prepare(): Promise<void> {
    const { image, panels } = this.station;
    let written = 0;
    const write = async <Item extends object>(items: Item[], view?: (item: Item) => object): Promise<void> => {
      for (const item of items) {
        if (this.pieces.has(item)) continue;
        this.pieceOf(item, view);
        if (++written % PIECES_PER_SLICE === 0) await setImmediate();
      }
    };
    await write(image.all(), shown);
    await write(panels.readings());
  }

  /** A JSON list of `StationEvent`s, as of now. */
  events(): string {
    return `[${this.station.image
      .all()
      .map((event) => this.pieceOf(event, shown))
      .join()}]`;
  }

  /** A JSON `Snapshot`, as of now. */
  snapshot(): string {
    const { panels, commands } = this.station;
    const readings = panels.readings().map((reading) => this.pieceOf(reading));
    const small = JSON.stringify({ seq: this.station.currentSeq(), panels: panels.all(), commands: commands.recent() });
    return `${small.slice(0, -1)},"events":${this.events()},"readings":[${readings.join()}]}`;
  }

  private pieceOf<Item extends object>(item: Item, view: (item: Item) => object = (same) => same): string {
    const piece = this.pieces.get(item) ?? JSON.stringify(view(item));
    this.pieces.set(item, piece);
    return piece;
  }
}
