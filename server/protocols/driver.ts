// The contract between the station and a protocol. A driver says what it saw and what each point can do.
// It knows nothing of events' ids, the database or browsers.

import type { Logger } from 'pino';
import type { PanelAction, PointAction } from '@/lib/model/action';
import type { Category } from '@/lib/model/category';
import { PANEL_ADDRESS, type Contact, type Indication, type PanelStatus } from '@/lib/model/panel';
import type { Point, PointValue } from '@/lib/model/point';
import type { Text } from '@/lib/model/text';
import { verbatim } from '@/lib/words/text';
import type { Transports } from '../transports/transports';

/** An abnormal state, as a driver describes it. */
export interface Condition {
  state: string;
  category: Category;
  /** On one point, states of one slot replace each other and states of different slots stand side by side. */
  slot: string;
  detail: Text | null;
  collective: boolean;
  /** The panel says that it is acknowledged. */
  acknowledged: boolean;
  acknowledgeGroup: string | null;
  resetGroup: string | null;
  /** Nothing will ever report its end. */
  endsWhenAcknowledged: boolean;
  /** The panel may never report its end, so a technician may end it. It is ignored for an alarm or a pre-alarm. */
  dismissible?: boolean;
  /** Whatever the driver needs to treat it later. It is stored with the event. */
  origin: string | null;
}

/** A condition that is active now. */
export interface Standing extends Omit<Condition, 'detail'> {
  panel: string;
  address: string;
  /** In English. */
  detail: string | null;
  detailCode: Text | null;
}

/** Some of one panel's standing conditions. */
export interface Scope {
  panel: string;
  address?: string;
  slot?: string;
  where?: (standing: Standing) => boolean;
}

export type Observation =
  /** `news`: the panel sent it unasked, so an alarm or a pre-alarm rings again even if it stood acknowledged. */
  | { type: 'began'; panel: string; address: string; condition: Condition; news?: boolean }
  | { type: 'ended'; scope: Scope }
  | { type: 'acknowledged'; scope: Scope }
  /** Their end may have been missed, and the panel cannot be asked. It holds until each is reported again. */
  | { type: 'last-known'; scope: Scope }
  | { type: 'value'; panel: string; address: string; value: PointValue }
  | { type: 'status'; panel: string; status: PanelStatus }
  | { type: 'indications'; panel: string; indications: Indication[] }
  /** The panel is new, or its list of points has changed. `renamed` are the points whose events need new words. */
  | { type: 'described'; panel: PanelInfo; renamed?: string[] }
  /** A panel that was never configured has left the network. */
  | { type: 'forgotten'; panel: string };

/** A message as it came off the wire. It reaches the history even if it changes nothing. */
export interface Message {
  raw: string;
  panel: string;
  address: string | null;
  routine: boolean;
  /** What the panel's own clock showed, as YYYY-MM-DDTHH:mm:ss. */
  panelTime?: string;
}

/** What a driver has seen at one moment, and what showed it. */
export interface DriverUpdate {
  observations: Observation[];
  message?: Message;
  /** For the history, where no message explains the change. */
  cause?: Text;
}

export interface PanelInfo {
  id: string;
  name: string;
  model: string;
}

/** `value` is the point's value until the panel reports one, and again after an outage. */
export type PointInfo = Point;

/** A person's command on its way to the panel. */
export interface Request {
  readonly action: PanelAction;
  readonly panel: string;
  readonly address: string;
  readonly value: number | null;
  /** What an acknowledge or a reset is about. The station confirms these two itself, from observations. */
  readonly about: Standing | null;
  /** False once the command has ended, for whatever reason. */
  readonly pending: boolean;
  /** Call directly before each write to the wire. If it says no, the command must not be written. */
  mayLeave(): boolean;
  settle(status: 'confirmed' | 'delivered' | 'failed', problem?: Text): void;
}

export interface Timer {
  /** Starts afresh, whether or not it was running. */
  start(ms: number): void;
  stop(): void;
}

/** Small memories that a driver keeps across restarts. They reach the disk with its next report. */
export interface Memory {
  get(key: string): string | undefined;
  set(key: string, value: string | undefined): void;
  entries(): Iterable<[string, string]>;
}

/** What the station offers a driver. Whatever a callback throws restarts that link alone. */
export interface DriverHost extends Transports {
  readonly log: Logger;
  readonly timeZone: string;
  /** Someone only wants to know who is there: set no clock, and ask nothing that burdens a panel. */
  readonly isProbing?: boolean;
  readonly memory: Memory;
  /** Applies and shows it at once, several as one change. `stored` follows when it is on disk, or the disk has failed. */
  report(update: DriverUpdate | DriverUpdate[], stored?: () => void): void;
  standing(scope: Scope): Standing[];
  isInPointList(panel: string, address: string): boolean;
  linkUp(): void;
  /** Takes the link's panels offline, ends their commands and raises `link-fault`. */
  linkDown(cause: Text): void;
  timer(due: () => void): Timer;
}

export interface AddressHints {
  zoneOf?: string;
  /** The point's zone as it was typed, which may tell its sector. */
  zone?: string;
}

export interface Driver {
  /** How long the link may take to come up, and how long a command lives. */
  readonly timing: { responseMs: number; commandMs: number };
  /** The link itself first, then the panels behind it. */
  panels(): PanelInfo[];
  /** The points that are configured or have reported. */
  points(panel: string): PointInfo[];
  /** Any point that the panel could have. */
  point(panel: string, address: string): PointInfo | undefined;
  /**
   * The points that a person could mean by `typed`, among those that are read and can be named. With `zoneOf`, the
   * zones or groups that this point could be put in.
   */
  addresses(panel: string, typed: string, hints?: AddressHints): string[];
  contact(panel: string): Contact;
  /** The host closes the driver's streams and timers, so there is no `stop`. */
  start(): void;
  send(request: Request): void;
  /** A technician has ended this condition at the station. */
  dismissed?(condition: Standing): void;
}

/** A condition that the panel cannot acknowledge or reset. */
export function keptAtStation(state: string, category: Category, detail: Text | null = null): Condition {
  return {
    state,
    category,
    slot: state,
    detail,
    collective: false,
    acknowledged: false,
    acknowledgeGroup: null,
    resetGroup: null,
    endsWhenAcknowledged: false,
    origin: null,
  };
}

/** To raise a standing condition again with the same words. One that format 1 stored has them without a code. */
export function detailToRepeat({ detail, detailCode }: Standing): Text | null {
  return detailCode ?? (detail === null ? null : verbatim(detail));
}

/** A fault that the station keeps on a panel's own point: it stands with this `detail`, or has ended with none. */
export function panelFault(panel: string, state: string, detail: Text | undefined): Observation {
  const at = { panel, address: PANEL_ADDRESS };
  return detail !== undefined
    ? { type: 'began', ...at, condition: keptAtStation(state, 'fault', detail) }
    : { type: 'ended', scope: { ...at, slot: state } };
}

/** The point of a link, or of a panel that has no address of its own. */
export function panelPoint(name: string, label: string, actions: PointAction[] = []): PointInfo {
  return {
    address: PANEL_ADDRESS,
    name,
    label,
    kind: 'panel',
    hazard: null,
    parent: null,
    value: null,
    actions: [...actions, 'refresh'],
  };
}
