// Playwright keeps each of its pages in the foreground, so a test of a background tab speaks to Chromium itself.

import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { browserPath } from '../scripts/browser.mjs';

const FLAGS = [
  ...['--headless', '--no-sandbox', '--no-first-run', '--remote-debugging-pipe'],
  ...[
    '--no-proxy-server',
    '--disable-background-networking',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ],
  '--autoplay-policy=no-user-gesture-required',
];

export function plainChromium(profile: string) {
  const child = spawn(browserPath(), [...FLAGS, `--user-data-dir=${profile}`], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'exit');
  const answers = new EventEmitter();
  let [rest, lastId] = ['', 0];
  child.stdio[4].setEncoding('utf8').on('data', (text) => {
    const messages = (rest + text).split('\0');
    rest = messages.pop();
    for (const message of messages.map((each) => JSON.parse(each))) answers.emit(String(message.id), message);
  });

  async function send(method: string, params = {}, sessionId?: string) {
    child.stdio[3].write(`${JSON.stringify({ id: ++lastId, method, params, sessionId })}\0`);
    const [{ result, error }] = await once(answers, String(lastId));
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  /** Opens in front of the others. */
  async function openTab() {
    const { targetId } = await send('Target.createTarget', { url: 'about:blank' });
    const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
    const call = (method: string, params = {}) => send(method, params, sessionId);
    const evaluate = async (script: () => unknown) =>
      (await call('Runtime.evaluate', { expression: `(${script})()`, returnByValue: true })).result.value;
    await call('Page.enable');
    return { call, evaluate };
  }

  return { openTab, stop: () => (void send('Browser.close'), exited) };
}
