// A protocol's descriptor: all that the rest of Watchroom knows of it. Each protocol's folder exports one from its
// index.ts, and list.ts names it.

import type { z } from 'zod';
import type { RegisterAnswer } from '../transports/registers';
import type { Traffic } from '../transports/traffic';
import type { Driver, DriverHost } from './driver';
import type { Framer } from './framer';
import type { LinkSettings } from './settings';
import type { Flag, Simulator } from './simulation/simulator';

export interface Protocol<Link extends LinkSettings = LinkSettings> {
  /** Each value that a link's `protocol` key may have, with the words by which `init` offers it. */
  names: Record<Link['protocol'], string>;
  /** A link in the site file. Its result must pass it again, because a capture holds that result. */
  settings: z.ZodType<Link> & z.core.$ZodTypeDiscriminable;
  /** What a panel goes by on its link. One that reports without being configured gets the id `<link>-<number>`. */
  panelNumber(panel: Link['panels'][number]): number;
  /** Whether two links of this protocol can both work through one port. Without this, the later one stays closed. */
  canSharePort?(link: Link, earlier: Link): boolean;
  createDriver(link: Link, host: DriverHost): Driver;
  createFramer(link: Link): Framer;
  init: InitSupport<Link>;
  probe: ProbeSupport<Link>;
  replay?: ReplaySupport<Link>;
  simulate: SimulateSupport<Link>;
}

/** A key of the site file, or a whole comment. */
export type SiteFileEntry = [key: string, value: unknown, comment?: string] | `# ${string}`;

/** The questions that `init` can ask about one link. Each is asked until `schema` takes the answer. */
export interface LinkQuestions {
  say(text: string): void;
  ask<T>(question: string, schema: z.ZodType<T>, usual?: string): Promise<T>;
  number<T>(question: string, schema: z.ZodType<T>, usual?: number): Promise<T>;
  /** For an address, which only one device on this link may have. */
  uniqueNumber(question: string, schema: z.ZodType<number>, usual: number): Promise<number>;
  /** Numbers or single capitals. */
  list<T>(question: string, schema: z.ZodType<T>, usual: string): Promise<T>;
  choose<Key extends string>(question: string, choices: Record<Key, string>, usual?: NoInfer<Key>): Promise<Key>;
  serialOrTcp(usualBaud: number): Promise<SiteFileEntry>;
  tcp(hostQuestion: string, usualPort: number): Promise<SiteFileEntry>;
}

interface InitSupport<Link extends LinkSettings> {
  /** What a new link's id is made from. */
  linkId: string;
  /** The link's keys after `id` and `protocol`. */
  askLink(questions: LinkQuestions): Promise<SiteFileEntry[]>;
  /** A panel's keys after `id` and `name`. `index` counts the link's panels from 0. */
  askPanel(questions: LinkQuestions, index: number, protocol: Link['protocol']): Promise<SiteFileEntry[]>;
}

/** What `probe` tells an installer. */
interface ProbeSupport<Link extends LinkSettings> {
  /** The site file's keys for a panel's number, and for the parts of it that are read. */
  keys: { number: string; parts: string };
  /** Whether the parts that answered are worth naming. */
  namesParts: boolean;
  /** The advice when no bytes came. */
  silent: string;
  /** The advice when bytes came that make no sense. */
  garbled: string;
  /** The advice when good frames came, but no panel was heard. */
  unanswered?(link: Link): string[];
  /** What to say of a gateway that has an address of its own. */
  gateway?(link: Link, answers: boolean): string;
  /** The speeds to try, the default first. Only for a driver that sends nothing until it has understood the other side. */
  baudRates?: readonly NonNullable<NonNullable<LinkSettings['serial']>['baud']>[];
}

/** Answers a replayed driver's reads. Undefined leaves the read unanswered. */
export interface RegisterSource {
  read(first: number, count: number, now: number): RegisterAnswer | undefined;
}

interface ReplaySupport<Link extends LinkSettings> {
  /** What the other side sends to bring the link up. It goes before a capture that starts in the middle. */
  opening?: Buffer[];
  /** For a driver that polls registers, since captured answers fit only the requests that they answered. */
  registers?(link: Link, traffic: Traffic[]): RegisterSource;
}

interface SimulateSupport<Link extends LinkSettings> {
  /** For a gateway that takes one in `--gateway NAME:ADDRESS`. */
  usualAddress?: number;
  /** The flags that choose the panels, where there is no site file. */
  panelFlags?: Flag[];
  /** The flags that set how the simulated panels behave. */
  behaviourFlags?: Flag[];
  /** A dynamic import, so that a station never loads a simulator. */
  load(): Promise<{ simulator: Simulator<Link> }>;
}
