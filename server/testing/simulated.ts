// A simulator in the test's own process, on loopback, with the site file that leads to it.

import { onTestFinished, vi } from 'vitest';
import { parse } from 'yaml';
import { SITE_FORMAT } from '../app/features';
import { startSimulator } from '../setup/simulator';

export const eventually = <T>(check: () => T) => vi.waitFor(check, { timeout: 40_000, interval: 20 });

/** `link` is as a site file has it, with short waits. */
export async function simulated(gateway: string, more = {}) {
  const printed: string[] = [];
  const { keyboard, stop } = await startSimulator(
    { port: 0, gateway, ...more },
    { print: (text) => printed.push(text), quit: () => undefined },
    SITE_FORMAT,
  );
  onTestFinished(stop);
  const greeting = printed.join('\n');
  const [link] = parse(greeting.slice(greeting.indexOf('site: '), greeting.indexOf('Type help'))).links;
  return { link: { ...link, timing: { settleMs: 300, pollMs: 50 } }, type: (line) => keyboard.type(line), stop };
}
