import { join } from 'node:path';
import { client, writeSite } from '../server/testing/watchroom';
import { expect, PASSWORD, test } from './fixtures';
import { plainChromium } from './plain-chromium';

/** Notes how many of the page's timers have run when the fire's message comes, and when the tone starts. */
function countTimers() {
  const counts = { timers: 0, atMessage: undefined, atTone: undefined };
  const { setTimeout, WebSocket } = window;
  const { start } = AudioBufferSourceNode.prototype;
  class Watched extends WebSocket {
    constructor(...words) {
      super(...words);
      this.addEventListener('message', ({ data }) => {
        if (data.includes('"category":"alarm"')) counts.atMessage ??= counts.timers;
      });
    }
  }
  AudioBufferSourceNode.prototype.start = function () {
    if (counts.atMessage !== undefined) counts.atTone ??= counts.timers;
    start.call(this);
  };
  const counted = (run, ms, ...rest) => setTimeout(() => (counts.timers++, run(...rest)), ms);
  Object.assign(window, { counts, WebSocket: Watched, setTimeout: counted });
}

/** Runs a chain of short timers, as the browser throttles it. */
function startChain() {
  const tick = () => ((window.tickedAt = Date.now()), setTimeout(tick, 10));
  tick();
}

test('in a throttled background tab, a fire among readings sounds with its message', async ({ bench }) => {
  const points = { 5: { name: 'Store', states: { 1: 'alarm' } }, 8: { name: 'Temperature', unit: '°C' } };
  const link = { protocol: 'cdsf', address: undefined, panels: [{ id: 'store', cluster: 1, points }] };
  const site = (port) => writeSite(bench, { ...link, tcp: { host: '127.0.0.1', port }, timing: { settleMs: 300 } });
  const simulator = await bench.simulate('--config', site(1), '--port', '0');
  const station = await bench.start(['serve', '--config', site(simulator.port)]);
  const token = new URL(station.setupLink).hash.slice(1);
  const { cookie } = await client(station.url)('POST', '/setup', { token, username: 'admin', password: PASSWORD });
  const [name, value] = cookie.split('; ')[0].split('=');

  const browser = plainChromium(join(bench.folder, 'profile'));
  try {
    const tab = await browser.openTab();
    const until = (script) => expect.poll(() => tab.evaluate(script), { timeout: 90_000 }).toBe(true);
    await tab.call('Network.setCookie', { name, value, url: station.url });
    await tab.call('Page.addScriptToEvaluateOnNewDocument', { source: `(${countTimers})()` });
    await tab.call('Page.navigate', { url: station.url });
    await until(() => document.body.innerText.includes('No alarms'));
    simulator.type('flood 8');

    await browser.openTab();
    await tab.evaluate(startChain);
    // Timers slow down to one a second, and only later to one a minute. The tone must wait for none, so either will do.
    await until(() => document.hidden && Date.now() - window.tickedAt > 500);
    simulator.type('alarm 5');
    await until(() => window.counts.atTone !== undefined);
    const { atMessage, atTone } = await tab.evaluate(() => window.counts);
    expect(atTone).toBe(atMessage);
    expect(await tab.evaluate(() => document.title)).toBe('Alarm 1/1 · Test site');
  } finally {
    await browser.stop();
  }
});
