import { expect, onTestFinished, test } from 'vitest';
import { verbatim } from '@/lib/words/text';
import { eventually } from '../../../testing/simulated';
import { atOnce, hookTo, rig } from '../testing/rig';
import { CHANNEL_KINDS } from './kinds';

/** Puts a kind that notes its life, and knows nothing of HTTP, in the webhook's place. */
function notingKind() {
  const line = { life: [], problem: undefined };
  const { webhook } = CHANNEL_KINDS;
  onTestFinished(() => void (CHANNEL_KINDS.webhook = webhook));
  function open({ url }) {
    const { hostname } = new URL(url);
    line.life.push(`open ${hostname}`);
    return {
      problem: () => line.problem,
      destinations: () => [''],
      send: async (_, compose) => void line.life.push(`${hostname}: ${compose().title}`),
      close: () => line.life.push(`close ${hostname}`),
    };
  }
  CHANNEL_KINDS.webhook = { ...webhook, create: () => ({ open }) };
  return line;
}

const at = (host, more = {}) => atOnce({ ...hookTo({ url: `http://${host}` }), ...more });

test('a channel stays open until its own settings change, it is dropped, or the station stops', async () => {
  const { life } = notingKind();
  const r = rig(at('a.test'));
  r.configure(at('a.test', { language: 'nl' }));
  r.main.begin('z1', 'local-alarm', 'alarm');
  await eventually(() => expect(life).toEqual(['open a.test', 'a.test: Riverside Works: BRAND Name of z1']));
  life.length = 0;
  r.configure(at('b.test'));
  r.configure({});
  r.configure(at('c.test'));
  await r.host.stop();
  expect(life).toEqual(['close a.test', 'open b.test', 'close b.test', 'open c.test', 'close c.test']);
});

test("a channel's own problem is a fault for as long as it lasts", async () => {
  const line = notingKind();
  const r = rig(at('a.test'));
  line.problem = verbatim('ENOENT');
  await eventually(() => expect(r.own()).toMatchObject([{ detail: 'Channel hook: ENOENT' }]));
  line.problem = undefined;
  await eventually(() => expect(r.own()).toEqual([]));
});
