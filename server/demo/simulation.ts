import type { Scenario } from '@/lib/model/scenario';
import { SimulatedCz10 } from '../protocols/dms7000/simulator/cz10';
import { GatewayServer } from '../protocols/dms7000/simulator/gateway-server';
import type { SimulatedGateway } from '../protocols/dms7000/simulator/gateway';
import { SimulatedMk7022 } from '../protocols/dms7000/simulator/mk7022';
import { Timers } from '../protocols/dms7000/simulator/timers';
import { GATEWAY_ADDRESS, LAYOUT, PANEL_ADDRESS, SECTORS, siteFile } from './riverside-works';
import { createScripts } from './scenarios';

const RESPONSE_MS = 2000;
const DAYBREAK_MS = 200;

export interface Simulation {
  /** What a site file for this simulation would hold. */
  site: unknown;
  scenarios(): Scenario[];
  /** Returns false if there is no such scenario. */
  set(id: string, running: boolean): boolean;
  stop(): Promise<void>;
}

export interface Works extends Pick<Simulation, 'scenarios' | 'set'> {
  gateway: SimulatedGateway;
  stop(): void;
}

/** Runs Riverside Works on a free loopback port. */
export async function startSimulation(timeZone: string): Promise<Simulation> {
  const server = new GatewayServer((bytes) => works.gateway.receive(bytes));
  const works = simulateWorks((bytes) => server.write(bytes));
  const port = await server.listen();
  works.gateway.start();
  return {
    site: siteFile(timeZone, { host: server.host, port }),
    scenarios: () => works.scenarios(),
    set: (id, running) => works.set(id, running),
    async stop() {
      works.stop();
      await server.close();
    },
  };
}

/** A CZ10 behind an MK7022, and the scenarios that act on them. */
export function simulateWorks(write: (bytes: Buffer) => void): Works {
  const timers = new Timers();
  const unpolled = new Set(SECTORS);
  const panel = new SimulatedCz10({
    ...LAYOUT,
    address: PANEL_ADDRESS,
    reporting: 'both',
    virtualAddresses: true,
    organization: 'night',
    v1Ms: 60_000,
    v2Ms: 180_000,
    alarmTransmission: true,
    // No poll tells day from night, so the change comes once a station is there to hear it.
    onPolled: (sector) => {
      if (!unpolled.delete(sector) || unpolled.size > 0) return;
      timers.create().start(DAYBREAK_MS, () => panel.setOrganization('day'));
    },
  });
  const gateway = new SimulatedMk7022({ address: GATEWAY_ADDRESS, units: [panel], write, responseMs: RESPONSE_MS });
  const scripts = createScripts(panel, gateway.cable, timers);
  const runningIds = new Set<string>();

  return {
    gateway,
    scenarios: () =>
      scripts.map(({ id, title, description, start, stop }) => ({
        id,
        title,
        description,
        start,
        stop,
        running: runningIds.has(id),
      })),
    set(id, running) {
      const script = scripts.find((candidate) => candidate.id === id);
      if (!script) return false;
      if (running === runningIds.has(id)) return true;
      if (running) runningIds.add(id);
      else runningIds.delete(id);
      script.apply(running);
      return true;
    },
    stop() {
      timers.stop();
      panel.stop();
      gateway.stop();
    },
  };
}
