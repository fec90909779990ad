// The gateway and the units that one link of a site file describes.

import type { Dms7000Link } from '../settings';
import { SimulatedCc11, type Cc11Kind } from './cc11';
import { PRESENCE_INTERVAL_MS, SimulatedCk1142 } from './ck1142';
import { SimulatedCz10 } from './cz10';
import { SimulatedCz12 } from './cz12';
import type { SimulatedGateway } from './gateway';
import { layoutOf, type SitePanel } from './layout';
import { SimulatedMk7022 } from './mk7022';
import type { Cz10Settings } from './settings';

export interface SimulatedPanel {
  settings: SitePanel;
  unit: SimulatedCz10 | SimulatedCc11;
}

export interface SimulatedNetwork {
  gateway: SimulatedGateway;
  panels: SimulatedPanel[];
  stop(): void;
}

/** `parameters` gives what a site file does not tell of a CZ10 or a CZ12. */
export function simulateLink(
  link: Dms7000Link,
  write: (bytes: Buffer) => void,
  parameters: (panel: SitePanel) => Partial<Cz10Settings> = () => ({}),
): SimulatedNetwork {
  const panels = link.panels.map((settings) => ({ settings, unit: simulateUnit(settings, parameters(settings)) }));
  const { responseMs, presenceMs = Infinity } = link.timing;
  const gateway = new (link.protocol === 'ck1142' ? SimulatedCk1142 : SimulatedMk7022)({
    address: link.address,
    units: panels.map(({ unit }) => unit),
    write,
    responseMs,
    presenceIntervalMs: Math.min(PRESENCE_INTERVAL_MS, presenceMs / 3),
  });
  return {
    gateway,
    panels,
    stop() {
      gateway.stop();
      for (const { unit } of panels) unit.stop();
    },
  };
}

function simulateUnit(panel: SitePanel, parameters: Partial<Cz10Settings>): SimulatedPanel['unit'] {
  const { model, address, sectors, points } = panel;
  if (model !== 'cc11') {
    return new (model === 'cz12' ? SimulatedCz12 : SimulatedCz10)({
      ...layoutOf(panel),
      ...parameters,
      address,
      sectors,
    });
  }
  const kinds: Record<string, Cc11Kind> = {};
  for (const [point, { kind }] of Object.entries(points)) {
    if (kind === 'zone' || kind === 'detector' || kind === 'output') kinds[point] = kind;
  }
  return new SimulatedCc11({ address, sectors, kinds });
}
