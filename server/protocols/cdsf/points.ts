import { POINT_ACTIONS, type PointAction } from '@/lib/model/action';
import { isAlarm } from '@/lib/model/category';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import type { Hazard, PointKind } from '@/lib/model/point';
import { defaultName } from '@/lib/words/default-names';
import { panelPoint, type Memory, type PointInfo } from '../driver';
import { CONNECTION_POINT, HIGHEST_POINT, SCAN_POINT } from './codec';
import type { PointSettings, SubsystemSettings } from './settings';

export const SCAN_ADDRESS = String(SCAN_POINT);

/** Beyond this a subsystem's list takes no more points that the site file lacks. Their events show all the same. */
const LEARNED_LIMIT = 1000;
/** CDSF carries any kind of device, so only a kind that the installer wrote says what an alarm is about. */
const HAZARDS: Partial<Record<PointKind, Hazard>> = {
  zone: 'fire',
  detector: 'fire',
  extinguishing: 'fire',
  gas: 'gas',
};

/** One subsystem's points: those in the site file, and those that have reported. */
export class Points {
  private readonly listed: Set<number>;
  private readonly memoryKey: string;
  private readonly learned: number[];

  constructor(
    private readonly subsystem: SubsystemSettings,
    private readonly memory: Memory,
  ) {
    this.memoryKey = `points ${subsystem.cluster}`;
    this.learned = memory.get(this.memoryKey)?.split(' ').map(Number) ?? [];
    this.listed = new Set([SCAN_POINT, ...Object.keys(subsystem.points).map(Number), ...this.learned]);
  }

  has(point: number): boolean {
    return this.listed.has(point);
  }

  /** Returns whether the list has changed. */
  learn(point: number): boolean {
    if (this.listed.has(point) || this.learned.length >= LEARNED_LIMIT) return false;
    this.listed.add(point);
    this.learned.push(point);
    this.memory.set(this.memoryKey, this.learned.join(' '));
    return true;
  }

  list(): PointInfo[] {
    const numbers = [...this.listed].sort((a, b) => a - b);
    return [PANEL_ADDRESS, ...numbers.map(String)].flatMap((address) => this.describe(address) ?? []);
  }

  describe(address: string): PointInfo | undefined {
    const { id, name = id, commands, points } = this.subsystem;
    if (address === PANEL_ADDRESS) return panelPoint(name, defaultName('subsystem'), actionsOf(commands));
    const point = Number(address);
    const isInRange = Number.isInteger(point) && point >= CONNECTION_POINT && point <= HIGHEST_POINT;
    if (String(point) !== address || !(isInRange || this.listed.has(point))) return undefined;
    const label = defaultName('point', { n: point });
    const plain = { address, label, hazard: null, parent: null, value: null };
    if (point === SCAN_POINT)
      return { ...plain, name: defaultName('scan'), kind: 'scan', actions: ['disable', 'enable'] };
    if (point === CONNECTION_POINT) {
      return {
        ...plain,
        name: defaultName('connection'),
        kind: 'other',
        note: defaultName('shows-as-offline'),
        actions: [],
      };
    }
    const settings = points[address] ?? {};
    return {
      ...plain,
      name: settings.name ?? label,
      kind: settings.kind ?? likelyKind(settings),
      hazard: (settings.kind && HAZARDS[settings.kind]) ?? null,
      unit: settings.unit,
      actions: actionsOf(settings.commands),
    };
  }
}

function actionsOf(commands: object = {}): PointAction[] {
  return POINT_ACTIONS.filter((action) => action in commands);
}

function likelyKind({ states = {}, commands, unit }: PointSettings): PointKind {
  if (Object.values(states).some((state) => isAlarm(typeof state === 'string' ? state : state.category))) return 'zone';
  if (commands?.set || commands?.activate) return 'output';
  return unit ? 'input' : 'other';
}
