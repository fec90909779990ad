import { defaultName } from '@/lib/words/default-names';
import type { Memory, PanelInfo } from '../driver';
import type { Model } from './location';
import { targetKey, type Target } from './poll-queue';
import { usualModel, type Dms7000Link } from './settings';
import type { Unit } from './unit';

const MEMORY_PREFIX = 'unit ';
const PROVEN_PREFIX = 'proven ';

/** The gateway and the control units behind it: those in the site file, and those that have reported. */
export class Units {
  readonly gateway: Unit;
  private readonly byAddress = new Map<string, Unit>();
  private readonly strangers = new Set<Unit>();

  constructor(
    private readonly link: Dms7000Link,
    private readonly memory: Memory,
  ) {
    const info = { id: link.id, name: link.name ?? link.id, model: link.protocol.toUpperCase() };
    const address = threeDigits(link.address);
    this.gateway = bareUnit(info, 'gateway', address);
    this.byAddress.set(address, this.gateway);
    for (const { id, name, model, sectors, optionalSectors = [], points, codes, ...panel } of link.panels) {
      const info = { id, name: name ?? id, model: model.toUpperCase() };
      const address = threeDigits(panel.address);
      this.byAddress.set(address, { id, info, model, address, sectors: [...sectors], optionalSectors, points, codes });
    }
    for (const [key, sectors] of [...memory.entries()]) {
      if (!key.startsWith(MEMORY_PREFIX)) continue;
      const address = key.slice(MEMORY_PREFIX.length);
      const unit = this.at(address) ?? this.discover(address);
      for (const sector of sectors) this.learnSector(unit, sector);
    }
  }

  /** The gateway first. */
  all(): Unit[] {
    return [...this.byAddress.values()];
  }

  controlUnits(): Unit[] {
    return this.all().slice(1);
  }

  at(address: string): Unit | undefined {
    return this.byAddress.get(address);
  }

  withId(id: string): Unit | undefined {
    return this.all().find((unit) => unit.id === id);
  }

  discover(address: string): Unit {
    const id = `${this.link.id}-${Number(address)}`;
    const info = { id, name: defaultName('unit', { n: Number(address) }), model: defaultName('unlisted') };
    const model = usualModel(this.link.protocol);
    const unit = bareUnit(info, model, address);
    this.byAddress.set(address, unit);
    this.strangers.add(unit);
    this.memory.set(MEMORY_PREFIX + address, this.memory.get(MEMORY_PREFIX + address) ?? '');
    return unit;
  }

  /** What a sector reports can only be reconciled if that sector is polled, so it joins the polls. */
  learnSector(unit: Unit, sector: string): void {
    if (unit === this.gateway || unit.sectors.includes(sector)) return;
    unit.sectors.push(sector);
    const learned = this.memory.get(MEMORY_PREFIX + unit.address) ?? '';
    if (!learned.includes(sector)) this.memory.set(MEMORY_PREFIX + unit.address, learned + sector);
  }

  /** An optional sector that has answered once exists, so from then on its silence is a fault. */
  answered(target: Target): void {
    if (this.isUnproven(target)) this.memory.set(PROVEN_PREFIX + targetKey(target), 'yes');
  }

  isUnproven(target: Target): boolean {
    const isOptional = target.unit.optionalSectors.includes(target.sector);
    return isOptional && this.memory.get(PROVEN_PREFIX + targetKey(target)) === undefined;
  }

  isConfigured(unit: Unit, sector: string): boolean {
    if (unit === this.gateway) return true;
    return this.link.panels.some(({ id, sectors }) => id === unit.id && sectors.includes(sector));
  }

  /**
   * Drops a sector that was learned. If that is the basic sector of a unit that the site file lacks, the whole unit
   * goes.
   */
  forget(unit: Unit, sector: string): 'unit' | 'sector' {
    const key = MEMORY_PREFIX + unit.address;
    if (sector === 'Z' && this.strangers.delete(unit)) {
      this.byAddress.delete(unit.address);
      this.memory.set(key, undefined);
      return 'unit';
    }
    unit.sectors.splice(unit.sectors.indexOf(sector), 1);
    const learned = (this.memory.get(key) ?? '').replace(sector, '');
    this.memory.set(key, learned === '' && !this.strangers.has(unit) ? undefined : learned);
    return 'sector';
  }
}

function bareUnit(info: PanelInfo, model: Model, address: string): Unit {
  return { id: info.id, info, model, address, sectors: ['Z'], optionalSectors: [], points: {}, codes: [] };
}

function threeDigits(address: number): string {
  return String(address).padStart(3, '0');
}
