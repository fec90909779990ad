import type { Controls } from '../../simulation/keyboard';
import type { CdsfLink } from '../settings';
import { SimulatedCluster } from './cluster';
import { controlsOf } from './controls';
import type { SimulatedSubsystem } from './subsystem';

export interface CdsfSimulation {
  receive(bytes: Buffer): void;
  stop(): void;
  controls: Controls<SimulatedSubsystem>;
}

/** Plays the subsystems that a link of the site file describes. */
export function simulateCdsf(link: CdsfLink, write: (bytes: Buffer) => void): CdsfSimulation {
  const cluster = new SimulatedCluster(link, write);
  return {
    receive: (bytes) => cluster.receive(bytes),
    stop: () => cluster.stopFlood(),
    controls: controlsOf(cluster),
  };
}
