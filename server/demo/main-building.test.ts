import { expect, test } from 'vitest';
import { dms7000Link } from '../protocols/dms7000/settings';
import { MINUTE, pauseTime, Rig, SECOND } from '../protocols/dms7000/testing/rig';
import { simulateWorks } from './main-building';
import { linkAt } from './main-layout';

const KITCHEN = 'W.A1.24 local-alarm';

function startDemo() {
  pauseTime();
  const link = dms7000Link.parse(linkAt({ host: 'in-memory', port: 1 }));
  const site = new Rig(link, simulateWorks);
  site.pass(10 * SECOND);
  const play = (id: string, running = true, ms?: number) => {
    site.network.scripts.find((script) => script.id === id).apply(running);
    site.pass(ms);
  };
  return { site, play };
}

test('the demo starts quiet, online and by day', () => {
  const { site } = startDemo();
  expect([site.status(), site.station.events(), site.point('W.A1')?.value]).toEqual(['online', [], 'day']);
});

test('the kitchen alarms again after each reset until the smoke is cleared', async () => {
  const { site, play } = startDemo();
  play('fire');
  expect(site.event(KITCHEN).name).toBe('Kitchen, ground floor');
  await site.treat('acknowledge', KITCHEN);
  await site.treat('reset', KITCHEN, 'main', 5 * SECOND);
  expect(site.shown()).toEqual(['W.03.02 active', KITCHEN]);
  play('fire', false);
  await site.treat('acknowledge', KITCHEN);
  await site.treat('reset', KITCHEN, 'main', 5 * MINUTE);
  expect(site.shown()).toEqual([]);
});

test('one acknowledge and one reset cover the kitchen and the paint shop', async () => {
  const { site, play } = startDemo();
  for (const running of [true, false]) for (const id of ['fire', 'second-fire']) play(id, running);
  await site.treat('acknowledge', KITCHEN);
  expect(site.event('W.A1.12 local-alarm')).toMatchObject({ name: 'Paint shop', acknowledged: true });
  await site.treat('reset', KITCHEN);
  expect(site.shown()).toEqual([]);
});

test('the call point gives a general alarm at once and calls the fire brigade', () => {
  const { site, play } = startDemo();
  play('call-point');
  expect(site.shown()).toEqual(['W.05.01 active', 'W.A1 alarm-transmission', 'W.A1.25 general-alarm']);
  expect(site.event('W.05.01 active').name).toContain('main entrance');
});

test.each([
  ['fault', ['W.01.05 fault', 'W.A1 fault', 'W.A1.02 fault'], 'Raw material store'],
  ['mains', ['panel battery-operation'], 'Main building'],
])('%s lasts until it is mended', (id, events, name) => {
  const { site, play } = startDemo();
  play(id);
  expect(site.shown()).toEqual(events);
  expect(site.event(events[0]).name).toContain(name);
  play(id, false);
  expect(site.shown()).toEqual(events.map((event) => `${event} (over)`));
});

test.each([
  ['gas', 'G.D1', 'gas-alarm', 'Boiler room'],
  ['extinguishing', 'L.B1', 'extinguishing-alarm', 'Server room'],
])('%s gives a pre-alarm first and its alarm later, unless it is stopped in time', async (id, at, alarm, name) => {
  const { site, play } = startDemo();
  play(id);
  play(id, false, 15 * SECOND);
  expect(site.shown()).toEqual([`${at} prealarm`]);
  play(id, true, 10 * SECOND);
  expect(site.shown()).toEqual([`${at} ${alarm}`, `${at} prealarm`]);
  expect(site.event(`${at} ${alarm}`).name).toBe(name);
  play(id, false);
  await site.treat('acknowledge', `${at} ${alarm}`);
  await site.treat('reset', `${at} ${alarm}`, 'main', MINUTE);
  expect(site.shown()).toEqual([]);
});

test('with the cable cut the station loses the panel, and then learns what it missed', () => {
  const { site, play } = startDemo();
  play('cable', true, 4 * SECOND);
  play('fire');
  expect([site.status(), site.shown(), site.shown('loop')]).toEqual(['offline', [], ['panel link-fault']]);
  play('cable', false, 10 * SECOND);
  expect([site.status(), site.shown()]).toEqual(['online', ['W.03.02 active', KITCHEN]]);
});

test('the gate opens from the station, and says so through its contact', async () => {
  const { site } = startDemo();
  expect(await site.command('activate', 'P.E1.17.out')).toMatchObject({ status: 'delivered' });
  expect(site.event('P.E1.01 active').name).toBe('Fire brigade gate open');
});
