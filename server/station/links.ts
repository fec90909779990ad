import type { Panel } from '@/lib/model/panel';
import type { StationCore } from './core';
import { LinkRunner, type LinkOptions } from './link-runner';
import type { DriverMemory } from './recorder';

export interface LinkPlan {
  id: string;
  /** Equal for two plans that would run the same link. */
  settings: string;
  /** Called only when the link is to be started. */
  options(): Omit<LinkOptions, 'id' | 'memories'>;
}

/** The running links. A link whose plan has not changed is never touched. */
export class Links {
  private readonly running = new Map<string, { runner: LinkRunner; settings: string }>();
  private unstarted: LinkRunner[] = [];

  constructor(
    private readonly core: StationCore,
    /** Of the links that are not running. */
    private memories: DriverMemory[],
  ) {}

  plan(plans: LinkPlan[]): Pick<Panel, 'id' | 'name' | 'link'>[] {
    for (const [id, { runner, settings }] of this.running) {
      if (plans.some((plan) => plan.id === id && plan.settings === settings)) continue;
      this.running.delete(id);
      this.memories = this.memories.concat(runner.retire());
    }
    for (const plan of plans.filter(({ id }) => !this.running.has(id))) {
      const runner = new LinkRunner(this.core, { ...plan.options(), id: plan.id, memories: this.memories });
      this.memories = this.memories.filter(({ link }) => link !== plan.id);
      this.running.set(plan.id, { runner, settings: plan.settings });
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
