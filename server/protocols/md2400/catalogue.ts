// One panel's points, from the site file and from what the panel has said of them.

import type { PointAction } from '@/lib/model/action';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import { defaultName } from '@/lib/words/default-names';
import { panelPoint, type Memory, type Observation, type PanelInfo, type PointInfo } from '../driver';
import { addressOf, parseAddress, type Location } from './location';
import type { PanelSettings } from './settings';
import { typedGroup, typedAddresses } from './typed-address';

export const SWITCHES: PointAction[] = ['disable', 'enable', 'test', 'end-test'];
/** A detection level that was never programmed (3.2.17). */
const NO_LEVEL = 10;

export interface Learned {
  name?: string;
  group?: number;
  absent?: boolean;
}

/** What a point can do over this link's protocol. Undefined if it cannot exist. */
export type ActionsAt = (location: Location) => PointAction[] | undefined;

export class Catalogue {
  readonly id: string;
  private readonly prefix: string;

  constructor(
    readonly settings: PanelSettings,
    private readonly model: string,
    private readonly memory: Memory,
    private readonly actionsAt: ActionsAt,
  ) {
    this.id = settings.id;
    this.prefix = `point ${settings.central} `;
  }

  get info(): PanelInfo {
    return { id: this.id, name: this.settings.name ?? this.learned(PANEL_ADDRESS).name ?? this.id, model: this.model };
  }

  /** Those in the site file, and those that have reported. */
  nets(): number[] {
    const heard = this.list().flatMap(({ kind, address, absent }) =>
      kind === 'net' && !absent ? Number(address.slice(1)) : [],
    );
    return [...new Set([...this.settings.nets, ...heard])];
  }

  groupOf(address: string): number | undefined {
    return this.settings.points[address]?.group ?? this.learned(address).group;
  }

  isAbsent(address: string): boolean {
    return this.learned(address).absent === true;
  }

  isListed(address: string): boolean {
    return address in this.settings.points || this.memory.get(this.prefix + address) !== undefined;
  }

  /** Stores what the panel has said of these points. Each counts as present unless its `absent` is set. */
  learn(memories: [address: string, learned: Learned][]): Observation[] {
    const renamed = memories.flatMap(([address, { name, group, absent }]) => {
      const before = this.learned(address);
      const text = JSON.stringify({
        name: name || before.name,
        group: group || before.group,
        absent: absent || undefined,
      });
      if (text === this.memory.get(this.prefix + address)) return [];
      this.memory.set(this.prefix + address, text);
      return address;
    });
    return renamed.length > 0 ? [{ type: 'described', panel: this.info, renamed }] : [];
  }

  /** Two bytes for each component of a net: its analog value and its detection level. */
  keepReadings(net: number, bytes: Buffer): Observation {
    this.memory.set(`readings ${this.settings.central} ${net}`, `${new Date().toISOString()} ${bytes.toString('hex')}`);
    return { type: 'described', panel: this.info };
  }

  list(): PointInfo[] {
    const { nets, points } = this.settings;
    const addresses = new Set([PANEL_ADDRESS, ...nets.map((net) => addressOf({ net })), ...Object.keys(points)]);
    for (const [key] of this.memory.entries())
      if (key.startsWith(this.prefix)) addresses.add(key.slice(this.prefix.length));
    const listed: PointInfo[] = [];
    // A set also iterates over what joins it on the way, so each net and group is listed too.
    for (const address of addresses) {
      const point = this.describe(address);
      if (point) listed.push(point);
      for (const above of [point?.parent, point?.group]) if (above) addresses.add(above);
    }
    const collator = new Intl.Collator('en', { numeric: true });
    return listed.sort((a, b) => collator.compare(a.address, b.address));
  }

  /** A group stands in for a zone, and only a component has one. */
  addresses(typed: string, zoneOf: string | undefined): string[] {
    const mayHaveGroup = zoneOf !== undefined && parseAddress(zoneOf)?.component;
    const spelt = zoneOf === undefined ? typedAddresses(typed) : mayHaveGroup ? typedGroup(typed) : [];
    return spelt.filter((address) => {
      const location = parseAddress(address);
      return location && this.actionsAt(location) && (location.net === 0 || this.settings.nets.includes(location.net));
    });
  }

  describe(address: string): PointInfo | undefined {
    const location = parseAddress(address);
    const actions = location && this.actionsAt(location);
    if (!location || !actions) return undefined;
    const { net, component, group } = location;
    const { name: heardName, group: heardGroup, absent } = this.learned(address);
    const point = (kind: PointInfo['kind'], label: string): PointInfo => {
      const name = this.settings.points[address]?.name ?? heardName ?? label;
      return { address, name, label, kind, hazard: 'fire', parent: null, value: null, absent, actions };
    };
    if (group > 0) return point('group', defaultName('group', { n: group }));
    if (net === 0) return { ...point('panel', defaultName('control-panel')), name: this.info.name };
    if (component === 0) return point('net', defaultName('net', { n: net }));
    const itsGroup = this.settings.points[address]?.group ?? heardGroup;
    // No spreading: a flood comes here 2,016 times, in code that has not warmed up.
    const detector = point('detector', defaultName('net-component', { n: net, m: component }));
    detector.parent = addressOf({ net });
    detector.group = itsGroup === undefined ? undefined : addressOf({ group: itsGroup });
    return absent ? detector : Object.assign(detector, this.reading(location));
  }

  private reading({ net, component }: Location): Partial<PointInfo> {
    const [readAt, hex = ''] = this.memory.get(`readings ${this.settings.central} ${net}`)?.split(' ') ?? [];
    if (!readAt || Number.isNaN(Date.parse(readAt))) return {};
    const [value, level] = Buffer.from(hex.slice(4 * (component - 1), 4 * component), 'hex');
    if (level === undefined) return {};
    return {
      value,
      readAt,
      level: level === NO_LEVEL ? undefined : level,
      note: level === NO_LEVEL ? defaultName('no-detection-level') : defaultName('detection-level', { n: level }),
    };
  }

  private learned(address: string): Learned {
    const text = this.memory.get(this.prefix + address) ?? '{}';
    return text === '{}' ? {} : learnedFrom(text);
  }
}

/** What is damaged on disk is learned again. It must not keep a point from being described. */
function learnedFrom(text: string): Learned {
  try {
    const { name, group, absent } = JSON.parse(text) as Record<string, unknown>;
    return {
      name: typeof name === 'string' ? name : undefined,
      group: typeof group === 'number' && parseAddress(`G${group}`) ? group : undefined,
      absent: absent === true || undefined,
    };
  } catch {
    return {};
  }
}

/** The one point of a link. */
export function linkPoint(link: PanelInfo, address: string): PointInfo | undefined {
  return address === PANEL_ADDRESS ? panelPoint(link.name, defaultName('interface')) : undefined;
}
