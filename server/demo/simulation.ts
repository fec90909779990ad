import type { Scenario } from '@/lib/model/scenario';
import { SimulatedCz10 } from '../protocols/dms7000/simulator/cz10';
import { GatewayServer } from '../protocols/dms7000/simulator/gateway-server';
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

/** Runs Riverside Works: a CZ10 behind an MK7022, on a free loopback port. */
export async function startSimulation(timeZone: string): Promise<Simulation> {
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
  const server = new GatewayServer({ address: GATEWAY_ADDRESS, units: [panel], responseMs: RESPONSE_MS });
  const port = await server.listen();
  const scripts = createScripts(panel, server, timers);
  const runningIds = new Set<string>();

  return {
    site: siteFile(timeZone, { host: server.host, port }),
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
    async stop() {
      timers.stop();
      panel.stop();
      await server.close();
    },
  };
}
