import type { LinkOptions } from './link-runner';
import { LinkRunner } from './link-runner';
import type { Fact } from './recorder';
import type { Station } from './station';

/** `settings` is equal for two plans that would run the same link. */
export interface LinkPlan {
  id: string;
  settings: string;
  /** Called only when the link is to be started. */
  options(): Omit<LinkOptions, 'id' | 'facts'>;
}

/** The running links. A link whose plan has not changed is never touched. */
export class Links {
  private readonly running = new Map<string, { runner: LinkRunner; settings: string }>();
  private unstarted: LinkRunner[] = [];

  constructor(
    private readonly station: Station,
    /** Of the links that are not running. */
    private facts: Fact[],
  ) {}

  all(): LinkRunner[] {
    return [...this.running.values()].map(({ runner }) => runner);
  }

  /** Stops the links that were changed or removed, and makes the new ones. Let the station `fit` them, then `start`. */
  follow(plans: LinkPlan[]): void {
    for (const [id, { runner, settings }] of this.running) {
      if (plans.some((plan) => plan.id === id && plan.settings === settings)) continue;
      this.running.delete(id);
      this.facts = this.facts.concat(runner.retire());
    }
    for (const plan of plans.filter(({ id }) => !this.running.has(id))) {
      const runner = new LinkRunner(this.station, { ...plan.options(), id: plan.id, facts: this.facts });
      this.facts = this.facts.filter(({ link }) => link !== plan.id);
      this.running.set(plan.id, { runner, settings: plan.settings });
      this.unstarted.push(runner);
    }
  }

  start(): void {
    const { unstarted } = this;
    this.unstarted = [];
    for (const runner of unstarted) runner.start();
  }

  stop(): void {
    for (const runner of this.all()) runner.stop();
  }
}
