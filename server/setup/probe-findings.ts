// What a trial of a link means, in an installer's words.

import { isPanelsWord, type StationEvent } from '@/lib/model/event';
import { isLink, type Contact, type Panel } from '@/lib/model/panel';
import { meaningOf } from '@/lib/model/states';
import type { LinkMonitor } from '../monitor/monitor';
import { protocolOf } from '../protocols/registry';
import type { LinkSettings } from '../protocols/settings';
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
      ...trial.panels.flatMap((panel) =>
        isLink(panel) ? (protocolOf(link).probe.gateway?.(link, isRead(panel)) ?? []) : ofPanel(panel, link, trial),
      ),
    ],
  };
}

async function whyNot({ monitor }: Trial): Promise<string[]> {
  const { link, bytes, errors } = monitor;
  const { probe } = protocolOf(link);
  const frames = monitor.frames(false).map((frame) => frame.meaning());
  const lost = frames.find(({ kind }) => kind === 'lost')?.text;
  if (bytes.in > 0 && errors.damaged + errors.noise === 0 && probe.unanswered) return probe.unanswered(link);
  if (bytes.in > 0)
    return [`${bytes.in} bytes came, but they make no sense: most likely a wrong baud rate or device.`, probe.garbled];
  if (frames.some(({ kind }) => kind === 'opened'))
    return ['No bytes came.', probe.silent, ...(lost ? [`${lost}.`] : [])];
  if (link.udp) return [`${lost ?? 'The port did not open'}.`, 'Check host and listen, and stop a running station.'];
  if (!link.serial) {
    return [`${lost ?? 'No connection came about'}.`, 'Check host and port, and that nothing else is connected to it.'];
  }
  // serialport gives no error code, only the operating system's message.
  if (/permission/i.test(lost ?? '')) return [`${lost}.`, 'Add this user to the group dialout, and log in again.'];
  if (/lock|busy/i.test(lost ?? '')) return [`${lost}.`, 'Another program has the port. Stop it, or the station.'];
  const ports = (await serialPorts()).map(({ path }) => path);
  return [`${lost ?? 'The port did not open'}.`, `Serial ports on this machine: ${ports.join(', ') || 'none'}.`];
}

function ofPanel(panel: Panel & Contact, link: LinkSettings, { events }: Trial): string[] {
  const protocol = protocolOf(link);
  const { keys, namesParts } = protocol.probe;
  const listed = link.panels.find(({ id }) => id === panel.id);
  const who = `${keys.number} ${listed ? protocol.panelNumber(listed) : panel.id.slice(link.id.length + 1)}`;
  const own = events.filter((event) => event.panel === panel.id && event.active);
  const reported = own.filter(isPanelsWord);
  const alarms = reported.filter(({ category }) => category === 'alarm').length;
  const state = `Open events: ${reported.length}${alarms > 0 ? `, ALARMS: ${alarms}` : ''}.`;
  const named = (isWanted: boolean): string =>
    panel.parts.flatMap(({ name, state }) => ((state === 'read') === isWanted ? name : [])).join(', ');
  const read = namesParts ? ` Read: ${named(true)}.` : '';
  if (!listed) return [`A panel with ${who} reports, and is not in the site file. ${state}`];
  if (isRead(panel)) return [`Panel ${panel.id}, ${who}, answers.${read} ${state}`];
  if (own.some(({ state }) => meaningOf(state).meansPanelLost))
    return [`Panel ${panel.id}, ${who}, is reported to be offline.`];
  if (!named(true)) return [`Panel ${panel.id} does not answer at ${who}: most likely a wrong ${keys.number}.`];
  return [
    `Panel ${panel.id}, ${who}, answers in part.${read} ${state}`,
    `  No answer from: ${named(false)}. If the panel does not have these, take them out of ${keys.parts}.`,
  ];
}
