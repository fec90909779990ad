import type { Scenario } from '@/lib/model/scenario';

export interface Script extends Omit<Scenario, 'running'> {
  /** Brings the cause about, or takes it away. */
  apply(running: boolean): void;
}

/** One link of the demo, simulated on a free loopback port. */
export interface DemoLink {
  /** Its entry under `links` in a site file. */
  link: object;
  scripts: Script[];
  stop(): Promise<void>;
}
