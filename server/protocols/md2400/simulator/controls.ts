// What can be typed at a simulated MD2400.

import { UsageError } from '../../../usage-error';
import type { Controls, Typed, TypedCommand } from '../../simulation/keyboard';
import { MODBUS_COMPONENT_BITS, MODBUS_PANEL_FAULTS, type ModbusInterface } from './modbus-interface';
import type { SimulatedMd2400 } from './panel';
import { UDP_COMPONENT_STATES, UDP_PANEL_FAULTS, type UdpInterface } from './udp-interface';

type Command = TypedCommand<SimulatedMd2400>;

const NET_FAULTS = ['line-fault', 'parameter-fault', 'net-communication-fault'];

export function udpControls({ panels, link }: UdpInterface): Controls<SimulatedMd2400> {
  const mishap = (name: keyof typeof link.mishaps, what: string): Command => ({
    usage: `${name} [N]`,
    help: `the interface's next N datagrams ${what}`,
    run: ({ words }) => void (link.mishaps[name] = wholeNumber(words[0] ?? '1')),
  });
  return controls(panels, Object.keys(UDP_COMPONENT_STATES), Object.keys(UDP_PANEL_FAULTS), [
    lasting('technician', 'technician mode', ({ panel, present }) => panel.setTechnician(Number(present))),
    lasting('siren N', 'siren circuit N, from 1 to 126, is faulty', ({ panel, words, present }) => {
      const circuit = wholeNumber(words[0]);
      if (circuit < 1 || circuit > 126) throw new UsageError(`There is no siren circuit ${circuit}.`);
      panel.setCause('panel', `siren-circuit-fault ${circuit}`, present);
    }),
    lasting('stuck', 'a reset is reported, and clears nothing', ({ panel, present }) => (panel.ignoresReset = present)),
    lasting(
      'offline',
      'the panel leaves the ring, and the interface answers for it',
      ({ panel, present }) => (panel.offline = present),
    ),
    lasting('cut', 'the line is silent both ways', ({ present }) => (link.cut = present)),
    mishap('lose', 'are lost'),
    mishap('double', 'come twice'),
    mishap('late', 'are overtaken'),
  ]);
}

export function modbusControls(device: ModbusInterface, hangUp: () => void): Controls<SimulatedMd2400> {
  const states = MODBUS_COMPONENT_BITS.filter((state) => !['', 'off', 'test'].includes(state));
  return controls(device.panels, states, MODBUS_PANEL_FAULTS, [
    lasting('delay', 'the evacuation delay runs', ({ panel, present }) => (panel.evacuationDelay = present)),
    lasting('warning-off', 'the warning is out of service', ({ panel, present }) => (panel.warningOff = present)),
    lasting('cut', 'the interface answers nothing', ({ present }) => (device.mute = present)),
    lasting(
      'slow MS',
      'each answer takes this long',
      ({ words, present }) => (device.delayMs = present ? wholeNumber(words[0]) : 0),
    ),
    lasting('refuse NET', "reading a net's components meets an exception", ({ words, present }) => {
      device.refusedNets[present ? 'add' : 'delete'](wholeNumber(words[0]?.replace(/^N/i, '')));
    }),
    lasting('offline', "reading any of the panel's registers meets an exception", ({ panel, present }) => {
      panel.offline = present;
    }),
    { usage: 'hang-up', help: 'the connections are reset', run: hangUp },
  ]);
}

function controls(
  panels: SimulatedMd2400[],
  states: string[],
  faults: string[],
  troubles: Command[],
): Controls<SimulatedMd2400> {
  const cause = (typed: Typed<SimulatedMd2400>, state = ''): void => {
    const address = pointOf(typed);
    const isOfNet = (fault: string): boolean => NET_FAULTS.includes(fault);
    const possible = address.includes('.')
      ? states
      : address === 'panel'
        ? faults.filter((fault) => !isOfNet(fault))
        : address.startsWith('N')
          ? faults.filter(isOfNet)
          : [];
    if (!possible.includes(state))
      throw new UsageError(`${address} can have: ${possible.join(', ') || 'nothing but off and test'}.`);
    typed.panel.setCause(address, state, typed.present);
  };
  const switching = (state: 'off' | 'test', help: string): Command =>
    lasting(`${state} POINT`, help, (typed) => {
      if (pointOf(typed) === 'panel') throw new UsageError('Name a component, a net or a group.');
      typed.panel.switch(pointOf(typed), state, typed.present);
    });
  return {
    panels: panels.map((panel) => ({ panel, names: [panel.settings.id, String(panel.settings.central)] })),
    commands: {
      'In the building': [
        lasting('fire COMPONENT', 'alarm of a component, such as N1.10', (typed) => cause(typed, 'alarm-1')),
        lasting('fault COMPONENT', 'its circuit is open', (typed) => cause(typed, 'open')),
        lasting('state POINT STATE', 'any state of a component, a net or panel; "?" lists them', (typed) =>
          cause(typed, typed.words[1]),
        ),
      ],
      "At the panel's own keys": [
        switching('off', 'a component, net or group is out of service'),
        switching('test', 'or in test'),
        { usage: 'silence', help: 'stop the buzzer and the sirens', run: ({ panel }) => panel.silence(true) },
        { usage: 'evacuate', help: 'start an evacuation', run: ({ panel }) => panel.evacuate() },
        { usage: 'reset', help: 'reset the whole panel', run: ({ panel }) => panel.clear('reset') },
        { usage: 'restart', help: 'the panel restarts', run: ({ panel }) => panel.clear('restart') },
      ],
      Besides: troubles,
    },
    status: (chosen) =>
      panels.flatMap((panel) => [
        `${panel.settings.id} (central ${panel.settings.central})${panel === chosen ? ', chosen' : ''}`,
        ...[...panel.events(), ...panel.switchings()].map(({ address, state }) => `  ${address} ${state}`),
      ]),
  };
}

function lasting(usage: string, help: string, run: (typed: Typed<SimulatedMd2400>) => unknown): Command {
  return { usage, help, lasts: true, run };
}

/** A ring member's components are unknown to the site file, so any will do to give it a cause. */
function pointOf({ panel, words: [word = ''] }: Typed<SimulatedMd2400>): string {
  const address = word.toUpperCase().replace('PANEL', 'panel');
  if (panel.has(address) || (panel.settings.nets.length === 0 && /^N1\.[1-9]$/.test(address))) return address;
  throw new UsageError(`${panel.settings.id} has no point ${word}. Write it like N1.10, N1, G5 or panel.`);
}

function wholeNumber(word = ''): number {
  if (!/^\d{1,6}$/.test(word)) throw new UsageError(`${word} is no whole number up to 999999.`);
  return Number(word);
}
