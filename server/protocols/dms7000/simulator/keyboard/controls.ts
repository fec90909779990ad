// What can be typed at a simulated Cerberus network.

import type { Controls } from '../../../simulation/keyboard';
import type { SimulatedNetwork, SimulatedPanel } from '../network';
import type { TypedCommand } from './command';
import { CAUSES, KEYS } from './panel-commands';
import { LINE_TROUBLE, NETWORK_TROUBLE } from './trouble-commands';

export function cerberusControls(network: SimulatedNetwork, print: (text: string) => void): Controls<SimulatedPanel> {
  const { gateway, panels } = network;
  const show = (direction: 'in' | 'out', text: string): void =>
    print(`${direction === 'in' ? 'from' : '  to'} station: ${text.replace(/[^ -~]/g, '?')}`);
  const trace: TypedCommand = {
    usage: 'trace',
    help: 'show each telegram',
    lasts: true,
    run: ({ present }) => void (gateway.onTraffic = present ? show : undefined),
  };
  const withGateway = (commands: TypedCommand[]): Controls<SimulatedPanel>['commands'][string] =>
    commands.map((command) => ({ ...command, run: (typed) => command.run(Object.assign(typed, { gateway })) }));
  return {
    panels: panels.map((panel) => ({ panel, names: [panel.settings.id, String(panel.unit.address)] })),
    commands: {
      'In the building': withGateway(CAUSES),
      "At the panel's own keys": withGateway(KEYS),
      'On the network': withGateway(NETWORK_TROUBLE),
      'On the line': withGateway([...LINE_TROUBLE, trace]),
    },
    status: (chosen) => statusOf(network, chosen),
  };
}

function statusOf({ gateway, panels }: SimulatedNetwork, chosen: SimulatedPanel | undefined): string[] {
  const notes = (...all: (string | false)[]): string => all.filter(Boolean).join(', ');
  const link = gateway.linkUp ? 'link up' : 'link down';
  return [
    notes(`gateway ${gateway.address}`, link, gateway.cable.cut && 'line cut', ...gateway.faults),
    ...panels.flatMap((panel) => {
      const { settings, unit } = panel;
      const states = unit.states();
      return [
        notes(
          `${settings.id} (${settings.model.toUpperCase()} ${unit.address})`,
          panel === chosen && 'chosen',
          gateway.offline.has(unit.address) && 'offline',
          !unit.running && 'restarting',
          ...[...unit.silentSectors].map((sector) => `sector ${sector} silent`),
          states.length === 0 && 'nothing abnormal',
        ),
        ...states.map(
          ({ address, state }) => `  ${notes(`${address} ${state}`, settings.points[address]?.name ?? false)}`,
        ),
      ];
    }),
  ];
}
