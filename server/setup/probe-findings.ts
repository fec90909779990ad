// What a trial of a link means, in an installer's words.

import { isPanelsWord, type StationEvent } from '@/lib/model/event';
import { isLink, type Contact, type Panel } from '@/lib/model/panel';
import type { LinkMonitor } from '../monitor/monitor';
import { numberOf, type LinkSettings } from '../protocols/registry';
import { serialPorts } from './serial-ports';

export interface Trial {
  monitor: LinkMonitor;
  cameUp: boolean;
  panels: (Panel & Contact)[];
  events: StationEvent[];
}

export interface Findings {
  isInOrder: boolean;
  lines: string[];
}

const GATEWAY = {
  number: 'address',
  parts: 'sectors',
  silent: 'Check that the gateway has power, and that transmit and receive are crossed.',
  garbled: 'The line must be 7 data bits, even parity and 2 stop bits, at the baud rate set on the gateway.',
};
const ADVICE: Record<LinkSettings['protocol'], typeof GATEWAY> = {
  mk7022: GATEWAY,
  ck1142: GATEWAY,
  'md2400-udp': {
    number: 'central',
    parts: 'nets',
    silent:
      "Check host and port, that the interface is set to UDP and sends to this machine's listen port, and the firewall.",
    garbled: 'Check that it is an MD2400 interface that sends to this port.',
  },
  'md2400-modbus': {
    number: 'central',
    parts: 'nets',
    silent: 'Check the port, and that the interface is set to Modbus TCP.',
    garbled: 'Check the port, and that the interface is set to Modbus TCP.',
  },
  cdsf: {
    number: 'cluster',
    parts: 'points',
    silent: "Check the converter's power, the wiring, the baud rate and the cluster addresses.",
    garbled:
      "The line must be 8 data bits, no parity and 2 stop bits, at the converter's baud rate, with bare records.",
  },
};

export function isGateway(link: LinkSettings): link is Extract<LinkSettings, { address: number }> {
  return 'address' in link;
}

export function isRead({ status, lastHeard, parts }: Panel & Contact): boolean {
  return status === 'online' && lastHeard !== null && parts.every(({ state }) => state === 'read');
}

export async function findingsOf(trial: Trial): Promise<Findings> {
  const { link, bytes, errors } = trial.monitor;
  const isUnderstood = trial.cameUp && trial.panels.some(({ lastHeard }) => lastHeard !== null);
  if (!isUnderstood) return { isInOrder: false, lines: await whyNot(trial) };
  const spoilt = errors.damaged + errors.noise;
  const isListed = ({ id }: Panel): boolean => id === link.id || link.panels.some((panel) => panel.id === id);
  return {
    isInOrder: spoilt === 0 && trial.panels.every((panel) => isListed(panel) && isRead(panel)),
    lines: [
      `The link is up: ${bytes.in} bytes came in.`,
      ...(spoilt > 0 ? [`Damaged frames and stray bytes: ${spoilt} times. Check the cable and its screen.`] : []),
      ...trial.panels.flatMap((panel) => (isLink(panel) ? ofGateway(panel, link) : ofPanel(panel, link, trial))),
    ],
  };
}

async function whyNot({ monitor }: Trial): Promise<string[]> {
  const { link, bytes, errors } = monitor;
  const { silent, garbled } = ADVICE[link.protocol];
  const frames = monitor.frames(false).map((frame) => frame.meaning());
  const lost = frames.find(({ kind }) => kind === 'lost')?.text;
  if (bytes.in > 0 && errors.damaged + errors.noise === 0 && isGateway(link)) {
    return [
      'The gateway calls, but does not hear the answer. Check the wire to its receive pin, and the parity.',
      ...(link.serial ? [] : [garbled]),
    ];
  }
  if (bytes.in > 0 && errors.damaged + errors.noise === 0 && 'udp' in link)
    return ['The interface answers, but no panel does.', 'Check central and nets, and that the panel is on the ring.'];
  if (bytes.in > 0)
    return [`${bytes.in} bytes came, but they make no sense: most likely a wrong baud rate or device.`, garbled];
  if (frames.some(({ kind }) => kind === 'opened')) return ['No bytes came.', silent, ...(lost ? [`${lost}.`] : [])];
  if ('udp' in link)
    return [`${lost ?? 'The port did not open'}.`, 'Check host and listen, and stop a running station.'];
  if (!('serial' in link && link.serial)) {
    return [`${lost ?? 'No connection came about'}.`, 'Check host and port, and that nothing else is connected to it.'];
  }
  if (/permission/i.test(lost ?? '')) return [`${lost}.`, 'Add this user to the group dialout, and log in again.'];
  if (/lock|busy/i.test(lost ?? '')) return [`${lost}.`, 'Another program has the port. Stop it, or the station.'];
  const ports = (await serialPorts()).map(({ path }) => path);
  return [`${lost ?? 'The port did not open'}.`, `Serial ports on this machine: ${ports.join(', ') || 'none'}.`];
}

function ofGateway(panel: Panel & Contact, link: LinkSettings): string[] {
  if (!isGateway(link)) return [];
  if (isRead(panel)) return [`The gateway answers at address ${link.address}.`];
  return [`The gateway does not answer at address ${link.address}: most likely a wrong address.`];
}

function ofPanel(panel: Panel & Contact, link: LinkSettings, { events }: Trial): string[] {
  const advice = ADVICE[link.protocol];
  const listed = link.panels.find(({ id }) => id === panel.id);
  const who = `${advice.number} ${listed ? numberOf(listed) : panel.id.slice(link.id.length + 1)}`;
  const own = events.filter((event) => event.panel === panel.id && event.active);
  const told = own.filter(isPanelsWord);
  const alarms = told.filter(({ category }) => category === 'alarm').length;
  const state = `Open events: ${told.length}${alarms > 0 ? `, ALARMS: ${alarms}` : ''}.`;
  const named = (isWanted: boolean): string =>
    panel.parts.flatMap(({ name, state }) => ((state === 'read') === isWanted ? name : [])).join(', ');
  const read = isGateway(link) || link.protocol === 'md2400-modbus' ? ` Read: ${named(true)}.` : '';
  if (!listed) return [`A panel with ${who} reports, and is not in the site file. ${state}`];
  if (isRead(panel)) return [`Panel ${panel.id}, ${who}, answers.${read} ${state}`];
  if (own.some(({ state }) => state === 'offline')) return [`Panel ${panel.id}, ${who}, is reported to be offline.`];
  if (!named(true)) return [`Panel ${panel.id} does not answer at ${who}: most likely a wrong ${advice.number}.`];
  return [
    `Panel ${panel.id}, ${who}, answers in part.${read} ${state}`,
    `  No answer from: ${named(false)}. If the panel does not have these, take them out of ${advice.parts}.`,
  ];
}
