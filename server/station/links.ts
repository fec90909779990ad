import type { Panel } from '@/lib/model/panel';
import type { StationCore } from './core';
import { LinkRunner, type LinkOptions } from './link-runner';
import type { DriverMemory } from './recorder';

export interface LinkSetup {
  id: string;
  /** Equal for two setups that would run the same link. */
  settings: string;
  /** Called only when the link is to be started. */
  options(): Omit<LinkOptions, 'id' | 'memories'>;
}

/** The running links. A link whose setup has not changed is never touched. */
export class Links {
  private readonly running = new Map<string, { runner: LinkRunner; settings: string }>();
  private unstarted: LinkRunner[] = [];

  constructor(
    private readonly core: StationCore,
    /** Of the links that are not running. */
    private memories: DriverMemory[],
  ) {}

  prepare(setups: LinkSetup[]): Pick<Panel, 'id' | 'name' | 'link'>[] {
    for (const [id, { runner, settings }] of this.running) {
      if (setups.some((setup) => setup.id === id && setup.settings === settings)) continue;
      this.running.delete(id);
      this.memories = this.memories.concat(runner.retire());
    }
    for (const setup of setups.filter(({ id }) => !this.running.has(id))) {
      const runner = new LinkRunner(this.core, { ...setup.options(), id: setup.id, memories: this.memories });
      this.memories = this.memories.filter(({ link }) => link !== setup.id);
      this.running.set(setup.id, { runner, settings: setup.settings });
      this.unstarted.push(runner);
    }
    return this.all().flatMap((link) => link.driver.panels().map(({ id, name }) => ({ id, name, link: link.id })));
  }

  adopt(): void {
    this.core.adopt(this.all());
  }

  start(): void {
    const { unstarted } = this;
    this.unstarted = [];
    for (const runner of unstarted) runner.start();
  }

  stop(): void {
    for (const runner of this.all()) runner.stop();
    this.core.commands.stop();
  }

  private all(): LinkRunner[] {
    return [...this.running.values()].map(({ runner }) => runner);
  }
}
