// Each driver against its simulator, under a real station.

import { expect, onTestFinished, test } from 'vitest';
import { SITE_FORMAT } from '../app/features';
import { detachedStation } from '../site/links';
import { OPERATOR } from '../testing/scripted-station';
import { eventually, simulated } from '../testing/simulated';

test.each([
  ['mk7022', 'fire W.A1.24'],
  ['ck1142', 'fire W.A1.24'],
  ['md2400-udp', 'fire N1.1'],
  ['md2400-modbus', 'fire N1.1'],
  ['cdsf', 'alarm 5'],
])('over %s, the history and the alarm name who acknowledged it', async (gateway, fire) => {
  const { link, type } = await simulated(gateway);
  const site = SITE_FORMAT.parse(JSON.stringify({ site: 'Test', timeZone: 'UTC', links: [link] }), 'site.yaml');
  const entries = [];
  const { station, links } = detachedStation(site, {
    record: (batch, stored) => (entries.push(...batch.entries), stored?.()),
  });
  onTestFinished(() => links.stop());
  links.start();
  await eventually(() => expect(station.panels.all()[1].status).toBe('online'));
  type(fire);
  const alarm = () => station.events().find(({ category, collective }) => category === 'alarm' && !collective);
  await eventually(() => expect(alarm()).toBeDefined());

  await station.commands.submit({ action: 'acknowledge', event: alarm().id }, OPERATOR);
  await eventually(() => expect(alarm()).toMatchObject({ acknowledged: true, handler: 'operator' }));
  const users = entries.filter(({ kind }) => kind === 'acknowledged').map(({ user }) => user);
  expect(new Set(users)).toEqual(new Set(['operator']));
});
