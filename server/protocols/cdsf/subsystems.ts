import { defaultName } from '@/lib/words/default-names';
import type { DriverHost } from '../driver';
import type { SharedLink } from './shared-link';
import { subsystemsOf, type CdsfLink } from './settings';
import { Subsystem } from './subsystem';

const MEMORY_KEY = 'unlisted clusters';
/** A device that talks nonsense must not fill the console with panels. */
const UNLISTED_LIMIT = 64;

/** A link's subsystems: those in the site file, and those that have reported. */
export class Subsystems {
  private readonly byCluster = new Map<number, Subsystem>();
  private readonly unlisted: number[] = [];

  constructor(
    private readonly link: CdsfLink,
    private readonly shared: SharedLink,
    private readonly host: DriverHost,
  ) {
    for (const settings of subsystemsOf(link))
      this.byCluster.set(settings.cluster, new Subsystem(settings, shared, host));
    for (const cluster of host.memory.get(MEMORY_KEY)?.split(' ').map(Number) ?? []) {
      if (!this.byCluster.has(cluster)) this.discover(cluster);
    }
  }

  all(): Subsystem[] {
    return [...this.byCluster.values()];
  }

  at(cluster: number): Subsystem | undefined {
    return this.byCluster.get(cluster);
  }

  withId(id: string): Subsystem | undefined {
    return this.all().find((subsystem) => subsystem.id === id);
  }

  /** Undefined if there is no room for another. */
  discover(cluster: number): Subsystem | undefined {
    if (this.unlisted.length >= UNLISTED_LIMIT) return undefined;
    const names = {
      id: `${this.link.id}-${cluster}`,
      name: defaultName('numbered-subsystem', { n: cluster }),
      model: defaultName('unlisted'),
    };
    const subsystem = new Subsystem({ ...names, cluster, points: {} }, this.shared, this.host);
    this.byCluster.set(cluster, subsystem);
    this.unlisted.push(cluster);
    this.host.memory.set(MEMORY_KEY, this.unlisted.join(' '));
    return subsystem;
  }
}
