// No old acknowledgement silences a new alarm, and no packet ends more than it says.

import { describe, expect, test } from 'vitest';
import { MINUTE, SECOND, udpSite } from '../testing/rig';

const ALARM = [0x10, 0x03, 0, 0, 1, 0, 1, 0, 0, 0xd2];
const EVACUATION = [0x14, 0x03, 0, 0, 0, 0, 0, 0, 0, 0xd2];

async function acknowledged(cause, which) {
  const site = udpSite();
  site.type(cause);
  await site.treat('acknowledge', which);
  return site;
}

describe('an acknowledged alarm', () => {
  test.each([
    ['fire N1.1', 'N1.1 alarm-1', ALARM],
    ['state N1.1 prealarm', 'N1.1 prealarm', ALARM.with(1, 0x02)],
    ['evacuate', 'panel evacuation', EVACUATION],
  ])('rings again when it is sent unasked: %s', async (cause, which, packet) => {
    const site = await acknowledged(cause, which);
    site.type('silence');
    site.device.link.send(packet);
    site.pass();
    expect([site.shown(), site.indications()]).toEqual([[which], []]);
  });

  test('stays so through a repeat, re-sends that overlap, an outage, and either restart', async () => {
    const site = udpSite();
    site.wire.dropsOwn = (bytes) => bytes[12] === 0x01;
    site.type('fire N1.1');
    await site.treat('acknowledge', 'N1.1 alarm-1', 'main', 11 * SECOND);
    site.wire.dropsOwn = () => false;
    await site.command('refresh', 'panel');
    await site.command('refresh', 'panel', MINUTE);
    site.type('cut', 3 * MINUTE);
    site.type('end cut', 2 * MINUTE);
    site.type('restart', MINUTE);
    site.restartStation();
    site.pass(MINUTE);
    expect([site.status(), site.shown()]).toEqual(['online', ['N1.1 alarm-1 (seen)']]);
  });

  test('rings again when it is the first word after an outage, before any request has got through', async () => {
    const site = await acknowledged('fire N1.1', 'N1.1 alarm-1');
    site.type('cut', 3 * MINUTE);
    site.type('end cut', 0);
    site.device.link.send(ALARM);
    site.pass(MINUTE);
    expect([site.status(), site.shown()]).toEqual(['online', ['N1.1 alarm-1']]);
  });

  test('stays so when its receipt is lost in a long re-send', async () => {
    const site = await acknowledged('fire N1.1', 'N1.1 alarm-1');
    for (let n = 1; n <= 70; n++) site.type(`fault N2.${n}`, 10);
    const receipts = site.sentWith(0x01).length;
    site.wire.dropsOwn = (bytes) => bytes[12] === 0x01 && site.sentWith(0x01).length === receipts + 1;
    await site.command('refresh', 'panel', 2 * MINUTE);
    expect(site.event('N1.1 alarm-1').acknowledged).toBe(true);
  });

  test('rings again when it comes once more than a re-send explains', async () => {
    const site = await acknowledged('fire N1.1', 'N1.1 alarm-1');
    await site.command('refresh', 'panel');
    expect(site.shown()).toEqual(['N1.1 alarm-1 (seen)']);
    site.device.link.send(ALARM);
    site.pass();
    expect(site.shown()).toEqual(['N1.1 alarm-1']);
  });
});

describe('an evacuation', () => {
  test('rings again while a re-send settles, but not as part of it', async () => {
    const site = await acknowledged('evacuate', 'panel evacuation');
    site.wire.dropsOwn = (bytes) => bytes[12] === 0x21 && bytes[16] === 1 && void site.device.link.send(EVACUATION);
    await site.command('refresh', 'panel');
    expect(site.shown()).toEqual(['panel evacuation (seen)']);
    await site.submit({ action: 'refresh', panel: 'lan', address: 'panel' }, 0);
    site.wire.dropsOwn = () => false;
    site.pass();
    site.type('evacuate');
    expect(site.shown()).toEqual(['panel evacuation']);
  });

  test.each([false, true])(
    "ends with the panel's restart, as technician mode does (the station's too: %s)",
    async (both) => {
      const site = await acknowledged('evacuate; technician', 'panel evacuation');
      if (both) site.restartStation();
      site.type('restart');
      expect(site.shown()).toEqual([]);
      site.type('evacuate', MINUTE);
      expect(site.shown()).toEqual(['panel evacuation']);
    },
  );

  test.each([0, 70, 105])('that overtakes the start-up packet stays, after %i other packets', (count) => {
    const site = udpSite();
    for (let n = 0; n < count; n++) site.type('silence', 10);
    site.type('lose; restart; evacuate; technician', 3 * MINUTE);
    expect([site.status(), site.shown()]).toEqual(['online', ['panel evacuation', 'panel technician-mode']]);
  });
});

describe('a reset', () => {
  test('that cleared nothing is found out within 5 s, without leaving online', async () => {
    const site = await acknowledged('stuck; fire N1.1', 'N1.1 alarm-1');
    site.history.length = 0;
    site.type('reset', 5 * SECOND);
    expect(site.shown()).toEqual(['N1.1 alarm-1']);
    site.pass(MINUTE);
    expect([site.shown(), site.history.filter(({ kind }) => kind === 'status')]).toEqual([['N1.1 alarm-1'], []]);
  });

  test('that is not yet checked lets nobody ask for values', () => {
    const site = udpSite();
    site.type('stuck; fire N1.1', 61 * MINUTE - 7 * SECOND);
    site.type('reset', MINUTE);
    expect(site.sentWith(0x23)).toHaveLength(1);
  });
});

describe('two faults of one kind', () => {
  const faults = (site) =>
    site.station.events().map(({ detail, acknowledged, active }) => [detail, acknowledged, active]);

  test('are two events, and the re-send tells which of them a removal meant', async () => {
    const site = await acknowledged('siren 1', 'panel siren-circuit-fault');
    site.type('siren 2');
    site.type('end siren 2');
    expect(faults(site)).toEqual([
      ['Number 1', true, true],
      ['Number 2', false, true],
    ]);
    site.pass(20 * SECOND);
    expect(faults(site)).toEqual([
      ['Number 1', true, true],
      ['Number 2', false, false],
    ]);
    site.type('end siren 1');
    expect(faults(site)).toEqual([['Number 2', false, false]]);
  });

  test('on two nets: the one that stands is never ended', async () => {
    const site = await acknowledged('state N1 line-fault; state N2 line-fault', 'N1 line-fault');
    site.type('end state N2 line-fault', MINUTE);
    expect(site.shown()).toEqual(['N1 line-fault (seen)', 'N2 line-fault (over)']);
  });

  test('one that was stored without its number gives way to the numbered one', async () => {
    const site = await acknowledged('siren 2', 'panel siren-circuit-fault');
    const events = site.disk.beginRun().events.map((event) => ({ ...event, slot: event.state, detail: null }));
    site.disk.store({ events, closed: [], commands: [], memories: [] });
    site.restartStation();
    site.pass(MINUTE);
    expect(faults(site)).toEqual([['Number 2', false, true]]);
  });
});
