// Tries a link with its real driver, which only asks: nobody is there to give it a command.

import { setTimeout as pause } from 'node:timers/promises';
import { LinkMonitor } from '../monitor/monitor';
import { protocolOf } from '../protocols/registry';
import type { LinkSettings } from '../protocols/settings';
import { detachedStation } from '../site/links';
import { TRANSPORTS, type Transports } from '../transports/transports';
import { findingsOf, isRead, type Findings, type Trial } from './probe-findings';

const LOOK_MS = 100;
const ANSWER_MS = 5000;
/** A connection that has failed this often without a byte will not come. */
const ATTEMPTS = 3;

export async function probeLink(
  link: LinkSettings,
  timeZone: string,
  patienceMs: number,
  transports: Transports = TRANSPORTS,
): Promise<Findings> {
  const attempt = (settings: LinkSettings, ms: number): Promise<Trial> => tryLink(settings, timeZone, ms, transports);
  const trial = await attempt(link, patienceMs);
  const { baudRates = [] } = protocolOf(link).probe;
  if (!link.serial || trial.cameUp || trial.monitor.bytes.in === 0) return findingsOf(trial);
  for (const baud of baudRates.filter((each) => each !== (link.serial?.baud ?? baudRates[0]))) {
    const other = await attempt({ ...link, serial: { ...link.serial, baud } }, patienceMs / 3);
    if (!other.cameUp) continue;
    const advice = `Wrong baud rate: the gateway talks at ${baud}. Write baud: ${baud} in the site file.`;
    return { isInOrder: false, lines: [advice, ...(await findingsOf(other)).lines] };
  }
  return findingsOf(trial);
}

async function tryLink(
  link: LinkSettings,
  timeZone: string,
  patienceMs: number,
  transports: Transports,
): Promise<Trial> {
  const monitor = new LinkMonitor(link);
  const answerMs = Math.ceil(Math.min(ANSWER_MS, patienceMs / 3));
  const timing = { ...link.timing, syncMs: answerMs, settleMs: Math.min(link.timing.settleMs ?? answerMs, answerMs) };
  const { station, links } = detachedStation(
    { timeZone, links: [{ ...link, timing }] },
    { ...monitor.tap(transports), isProbing: true, onDown: (cause) => monitor.dropped(cause) },
  );
  const trial: Trial = { monitor, cameUp: false, panels: [], events: [] };
  links.start();
  for (let best = 0, newsAt = performance.now(); performance.now() - newsAt < patienceMs;) {
    await pause(LOOK_MS);
    trial.cameUp ||= station.panels.get(link.id)?.status === 'online';
    trial.panels = station.panels
      .all()
      .map((panel) => ({ ...panel, lastHeard: null, parts: [], ...station.panels.contact(panel.id) }));
    trial.events = station.events();
    if (trial.panels.every(isRead) || (monitor.bytes.in === 0 && monitor.errors.connection >= ATTEMPTS)) break;
    const read = trial.panels.flatMap(({ parts }) => parts).filter(({ state }) => state === 'read').length;
    if (read + Number(trial.cameUp) > best) [best, newsAt] = [read + Number(trial.cameUp), performance.now()];
  }
  links.stop();
  return trial;
}
