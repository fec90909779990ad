// The station's contract: all that the rest of the server imports from this folder.

import type { Logger } from 'pino';
import type { CommandRequest } from '@/lib/api/commands';
import type { Command } from '@/lib/model/command';
import type { Note, StationEvent, Subject } from '@/lib/model/event';
import type { Change } from '@/lib/model/live';
import type { Contact, Panel } from '@/lib/model/panel';
import type { Point, Reading } from '@/lib/model/point';
import type { ListedPoint, Listing } from '@/lib/model/point-list';
import type { Identity } from '@/lib/model/role';
import type { Text } from '@/lib/model/text';
import type { AddressHints, Scope } from '../protocols/driver';
import type { CommandHooks } from './commands';
import { StationCore, type FaultTraits } from './core';
import type { Naming, OpenEvent } from './image';
import { Links, type LinkSetup } from './links';
import type { Past, Recorder } from './recorder';

export type { AddressHints, CommandHooks, FaultTraits, LinkSetup, OpenEvent };
export { REMEMBERED_COMMANDS } from './commands';
export { entriesOf, REPLACED, REPLACED_CODE, withoutKey } from './draft';
export { NOTES_CARRIED } from './handling';
export { shown } from './image';
export type { LinkOptions } from './link-runner';
export { EMPTY_BATCH } from './recorder';
export type { Batch, DriverMemory, Past, Recorder, StoredCommand, StoredRecord } from './recorder';
export { sameAlarmKey } from './rules';

export interface Station {
  /** The open events, with what only the server needs of them. */
  readonly image: ImageQueries;
  readonly panels: PanelQueries;
  readonly commands: CommandDispatch;
  /** The open events as the API shows them. */
  events(): StationEvent[];
  /** The `seq` of the latest change. */
  currentSeq(): number;
  /** `listener` hears each change as it is shown, before it is stored. If it throws, the others still hear. */
  subscribe(listener: (change: Change) => void): void;
  /** Raises a fault of Watchroom's own, or with null ends it. The same call again changes nothing. */
  setOwnFault(state: string, detail: Text | null, traits?: FaultTraits): void;
  /** For a fault of Watchroom's own that a person has mended, which leaves nothing to acknowledge. */
  closeOwnFault(fault: OpenEvent, user?: string): void;
  addNote(subject: Subject, text: string, user: string): Promise<Note>;
  /** Takes an event on, or lets go of it. */
  setHandling(id: string, user: string, isHandling: boolean): Promise<void>;
  /** Takes rows of the point list, and gives the open events their new names. */
  list(rows: ListedPoint[]): void;
}

export interface ImageQueries {
  get(id: string): OpenEvent | undefined;
  all(): OpenEvent[];
  at(panel: string, address: string): OpenEvent[];
  /** Only those that are active. */
  standing(scope: Scope): OpenEvent[];
}

export interface PanelQueries {
  all(): Panel[];
  get(id: string): Panel | undefined;
  contact(id: string): Contact | undefined;
  /** Any point that the panel could have. With `listing`, as it would be with that row in the point list. */
  point(id: string, address: string, listing?: Listing): Point | undefined;
  /** The points that are named or have reported. This grows with the site. */
  points(id: string): Point[];
  /** The same, for a reader that gives the drivers their turn between two slices. */
  pointsInSlices(id: string, size: number): Iterable<Point[]>;
  /** The values that panels have reported since they were last lost. */
  readings(): Reading[];
  /** The addresses that a person could mean by `typed`. */
  addresses(id: string, typed: string, hints?: AddressHints): string[];
  /** The point's row in the point list. */
  listing(id: string, address: string): Listing | undefined;
  /** Never fails: a point that nobody can describe goes by its address. */
  naming(id: string, address: string): Naming;
}

export interface CommandDispatch {
  /** The one way to a panel. Resolves once the command is on record, and throws a Refusal if it may not go. */
  submit(request: CommandRequest, who: Identity, idempotencyKey?: string): Promise<Command>;
  /** Among the latest `REMEMBERED_COMMANDS`. */
  get(id: string): Command | undefined;
  /** Those that are pending, and the latest that have ended. */
  recent(): Command[];
  hook(hooks: CommandHooks): void;
}

/** For whoever runs a station. At the start, and with each new site file: `prepare`, `adopt`, `start`. */
export interface LinkControl {
  /** Stops the links that were changed or removed, makes the new ones, and returns the panels of all. */
  prepare(setups: LinkSetup[]): Pick<Panel, 'id' | 'name' | 'link'>[];
  /** Shows the prepared panels, and fits the open events to them. */
  adopt(): void;
  /** Opens the new links. */
  start(): void;
  /** Closes all links, and ends the commands that are under way. */
  stop(): void;
}

export function createStation(recorder: Recorder, log: Logger, past: Past): { station: Station; links: LinkControl } {
  const core = new StationCore(recorder, log, past);
  const { image, panels, commands, handling } = core;
  const station: Station = {
    image,
    panels,
    commands: {
      submit: commands.submit.bind(commands),
      get: commands.get.bind(commands),
      recent: commands.recent.bind(commands),
      hook: commands.hook.bind(commands),
    },
    events: core.events.bind(core),
    currentSeq: () => core.currentSeq,
    subscribe: core.subscribe.bind(core),
    setOwnFault: core.setOwnFault.bind(core),
    closeOwnFault: core.closeOwnFault.bind(core),
    addNote: handling.addNote.bind(handling),
    setHandling: handling.setHandling.bind(handling),
    list: core.list.bind(core),
  };
  return { station, links: new Links(core, past.memories) };
}
