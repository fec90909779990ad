// Whether the station hears its panels, as the dead man and the metrics tell it. MQTT's word is in interop/.

import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { eventually } from '../testing/simulated';
import { DEAFNESSES, httpReceiver, rig } from '../features/notifications/testing/rig';

test.each(DEAFNESSES)('a panel that is %s silences the dead man and shows in the metrics', async (_, deaf, well) => {
  const deadMan = await httpReceiver();
  const r = rig({ deadMan: { url: deadMan.url, everySeconds: 1 } });
  const { respond } = r.host.routes.find(({ path }) => path === '/metrics');
  const gauges = async () =>
    (await (await respond({ req: { param: () => ({}) }, body: (text) => new Response(text) })).text()).match(
      /^watchroom_(complete|panel_online).*/gm,
    );
  r.main.host.report({ observations: [deaf] });
  await pause(100);
  expect(await gauges()).toEqual([
    'watchroom_panel_online{link="main-link",panel="main"} 0',
    'watchroom_panel_online{link="annex-link",panel="annex"} 1',
    'watchroom_complete 0',
  ]);
  expect(r.notifications.state().deadMan.isHealthy).toBe(false);
  expect(deadMan.requests).toEqual([]);
  r.main.host.report({ observations: [well] });
  await eventually(() => expect(deadMan.requests).not.toEqual([]));
  expect(await gauges()).toContain('watchroom_complete 1');
});
