// A simulated CZ10, worked from the station and from the building.

import { describe, expect, test } from 'vitest';
import { CZ10 } from './testing/panels';
import { MINUTE, SECOND, startSite } from './testing/rig';

const SETTINGS = (['zones', 'elements', 'both'] as const).flatMap((reporting) =>
  [true, false].map((virtualAddresses) => ({ reporting, virtualAddresses })),
);

describe.each(SETTINGS)('reporting $reporting, virtual addresses $virtualAddresses', (settings) => {
  const start = (more = {}) => startSite({ link: { panels: [CZ10] }, parameters: () => ({ ...settings, ...more }) });
  const { reporting, virtualAddresses } = settings;
  const zones = (...events: string[]) => (reporting === 'elements' ? [] : events);
  const elements = (...events: string[]) => (reporting === 'zones' ? [] : events);
  const sorted = (...events: (string | string[])[]) => events.flat().sort();
  const seen = (events: string[]) => events.map((event) => `${event} (seen)`);
  /** Where the alarm of detector W.02.01 shows, and what shows beside it. */
  const STORE = reporting === 'elements' ? 'W.02.01' : 'W.A1.07';
  const DETECTOR = reporting === 'both' ? ['W.02.01 active'] : [];
  const EXTERNAL = virtualAddresses ? 'W.A1.CF' : 'W.A1';

  describe('fire', () => {
    test('by night it is general at once, holds after the smoke has gone, and ends with the reset', async () => {
      const site = start();
      const alarm = `${STORE} general-alarm`;
      site.type('fire W.02.01; end fire W.02.01', 5 * MINUTE);
      expect(site.shown()).toEqual(sorted(alarm, DETECTOR));
      expect(await site.treat('acknowledge', alarm)).toMatchObject({ status: 'confirmed' });
      expect(site.shown()).toEqual(seen(sorted(alarm, DETECTOR)));
      expect(await site.treat('reset', alarm)).toMatchObject({ status: 'confirmed' });
      site.pass(MINUTE);
      expect(site.shown()).toEqual([]);
    });

    test('a reset with the smoke still there brings a new alarm', async () => {
      const site = start();
      const alarm = `${STORE} general-alarm`;
      site.type('fire W.02.01');
      const first = site.event(alarm).id;
      await site.treat('acknowledge', alarm);
      await site.treat('reset', alarm);
      expect(site.shown()).toEqual([]);
      site.pass(4 * SECOND);
      expect(site.shown()).toEqual(sorted(alarm, DETECTOR));
      expect(site.event(alarm).id).not.toBe(first);
    });

    test('by day with nobody answering, V1 warns and runs out, and the station sends nothing', () => {
      const site = start({ organization: 'day', alarmTransmission: true });
      const local = sorted(`${STORE} local-alarm`, DETECTOR);
      site.type('fire W.02.01', 29 * SECOND);
      expect(site.shown()).toEqual(local);
      site.pass(2 * SECOND);
      expect(site.shown()).toEqual(sorted(local, 'W.A1 impending-v1'));
      site.pass(30 * SECOND);
      expect(site.shown()).toEqual(sorted(local, 'W.A1 general-alarm', 'W.A1 alarm-transmission'));
      expect(site.sentCommands).toEqual([]);
    });

    test('by day an acknowledge stops V1, and V2 warns and runs out', async () => {
      const site = start({ organization: 'day' });
      const local = seen(sorted(`${STORE} local-alarm`, DETECTOR));
      site.type('fire W.02.01');
      await site.treat('acknowledge', `${STORE} local-alarm`, 'main', 149 * SECOND);
      expect(site.shown()).toEqual(local);
      site.pass(3 * SECOND);
      expect(site.shown()).toEqual(sorted(local, 'W.A1 impending-v2'));
      site.pass(30 * SECOND);
      expect(site.shown()).toEqual(sorted(local, 'W.A1 general-alarm'));
    });

    test('by day a reset within V2 leaves no general alarm', async () => {
      const site = start({ organization: 'day' });
      site.type('fire W.02.01; end fire W.02.01', 40 * SECOND);
      await site.treat('acknowledge', 'W.A1 impending-v1');
      await site.treat('reset', 'W.A1 impending-v1', 'main', 5 * MINUTE);
      expect(site.shown()).toEqual([]);
      expect(site.history.map(({ state }) => state)).not.toContain('general-alarm');
    });

    test('the panel refuses a reset while a second alarm is unacknowledged', async () => {
      const site = start();
      site.type('fire W.A1.20; acknowledge W.A1.20; fire W.A1.21');
      const reset = await site.treat('reset', 'W.A1.20 general-alarm', 'main', 21 * SECOND);
      expect(reset).toMatchObject({ status: 'unconfirmed' });
      expect(site.shown()).toEqual(['W.A1.20 general-alarm (seen)', 'W.A1.21 general-alarm']);
    });

    test('a faulty zone still alarms, and its "normal" ends only the fault', () => {
      const site = start();
      site.type('fault W.A1.20; acknowledge W.A1.20');
      const telegrams = site.type('fire W.A1.20').filter((text) => text.includes('A120'));
      expect(telegrams).toEqual(['W111A120M8601', 'W111A120M643C']);
      expect(site.shown()).toEqual(['W.A1.20 general-alarm']);
    });

    test("switching a zone off ends its alarm and not its neighbour's", async () => {
      const site = start();
      site.type('fire W.A1.20; fire W.A1.21; acknowledge W.A1');
      const neighbour = site.event('W.A1.21 general-alarm');
      await site.command('disable', 'W.A1.20', 'main', 5 * SECOND);
      expect(site.shown()).toEqual(['W.A1 part-off', 'W.A1.20 off', 'W.A1.21 general-alarm (seen)']);
      expect(site.event('W.A1.21 general-alarm')).toEqual(neighbour);
    });

    test("the external alarm follows its input, and its end leaves a zone's alarm standing", () => {
      const site = start();
      site.type('fire W.A1.20; fire W.A1.CF; acknowledge W.A1');
      expect(site.shown()).toEqual(seen(sorted('W.A1.20 general-alarm', `${EXTERNAL} general-alarm`)));
      const { id } = site.event('W.A1.20 general-alarm');
      site.type('end fire W.A1.CF', 5 * SECOND);
      expect(site.station.events()).toMatchObject([{ id, active: true }]);
    });

    test('the external alarm rings beside a general alarm that is acknowledged', () => {
      const site = start({ organization: 'day' });
      site.type('fire W.A1.20', 2 * MINUTE);
      site.type('acknowledge W.A1; night; fire W.A1.CF');
      expect(site.shown().filter((event) => !event.endsWith('(seen)'))).toEqual([`${EXTERNAL} general-alarm`]);
    });
  });

  describe('faults and switching', () => {
    test.each([
      ['fault', 'fault'],
      ['transmission-fault', 'fault'],
    ])("a detector's %s shows at each level, and one acknowledge covers all", async (kind, ofZone) => {
      const site = start();
      const faults = sorted('W.A1 fault', zones(`W.A1.07 ${ofZone}`), elements(`W.02.01 ${kind}`));
      site.type(`${kind} W.02.01`);
      expect(site.shown()).toEqual(faults);
      await site.treat('acknowledge', faults[0]);
      expect(site.shown()).toEqual(seen(faults));
      site.type(`end ${kind} W.02.01`);
      expect(site.shown()).toEqual([]);
    });

    test('a shut valve is an object fault, and the external fault input is one of the section', () => {
      const site = start();
      site.type('object-fault W.02.01; fault W.A1');
      expect(site.shown()).toEqual(
        sorted('W.A1 fault', 'W.A1 external-fault', zones('W.A1.07 object-fault'), elements('W.02.01 object-fault')),
      );
    });

    test('a zone that is off ignores smoke, and alarms when it is switched on', async () => {
      const site = start();
      expect(await site.command('disable', 'W.A1.20')).toMatchObject({ status: 'confirmed' });
      site.type('fire W.A1.20');
      expect(site.shown()).toEqual(['W.A1 part-off', 'W.A1.20 off']);
      expect(await site.command('enable', 'W.A1.20')).toMatchObject({ status: 'confirmed' });
      expect(site.shown()).toEqual(['W.A1.20 general-alarm']);
    });

    test('a detector that is off ignores smoke while its neighbour watches', async () => {
      const site = start();
      await site.command('disable', 'W.02.02');
      site.type('fire W.02.02');
      const off = sorted('W.A1 part-off', elements('W.02.02 off'));
      expect(site.shown()).toEqual(off);
      site.type('fire W.02.01');
      expect(site.shown()).toEqual(sorted(off, `${STORE} general-alarm`, DETECTOR));
    });

    test('in test, smoke gives a test alarm that ends after 10 s', async () => {
      const site = start();
      const inTest = sorted('W.A1 part-off', zones('W.A1.07 test'));
      await site.command('test', 'W.A1.07');
      site.type('fire W.02.01; end fire W.02.01', 9 * SECOND);
      expect(site.shown()).toEqual(
        sorted('W.A1 part-off', zones('W.A1.07 test-alarm'), elements('W.02.01 test-alarm')),
      );
      site.pass(2 * SECOND);
      expect(site.shown()).toEqual(inTest);
      await site.command('end-test', 'W.A1.07');
      expect(site.shown()).toEqual([]);
    });

    test('drift is in no poll, so no poll ends it', () => {
      const site = start();
      site.type('drift W.02.01', 11 * MINUTE);
      expect(site.shown()).toEqual(elements('W.02.01 drift'));
      site.type('end drift W.02.01');
      expect(site.shown()).toEqual([]);
    });

    test('day and night are unknown until the panel says, and decide the kind of alarm', async () => {
      const site = start();
      expect(site.point('W.A1')?.value).toBe('unknown');
      expect(await site.command('day', 'W.A1')).toMatchObject({ status: 'confirmed' });
      expect(site.point('W.A1')?.value).toBe('day');
      site.type('fire W.A1.20');
      await site.command('night', 'W.A1');
      expect(site.point('W.A1')?.value).toBe('night');
      site.type('fire W.A1.21');
      expect(site.shown()).toEqual(['W.A1 general-alarm', 'W.A1.20 local-alarm', 'W.A1.21 general-alarm']);
    });
  });

  describe('extinguishing and gas', () => {
    test.each([
      ['L.B', 'extinguishing-alarm'],
      ['G.D', 'gas-alarm'],
    ])('%s1 keeps its pre-alarm beside the %s, and is treated apart from its neighbour', async (sector, alarm) => {
      const site = start();
      const [one, two] = [`${sector}1`, `${sector}2`];
      const neighbour = [`${two} general-alarm`, `${two} prealarm`];
      site.type(`prealarm ${one}; fire ${one}; prealarm ${two}; end prealarm ${one}; end fire ${one}`);
      await site.treat('acknowledge', `${one} ${alarm}`);
      expect(site.shown()).toEqual(
        sorted(seen([`${one} prealarm`, `${one} ${alarm}`, `${one} general-alarm`]), neighbour),
      );
      await site.treat('reset', `${one} ${alarm}`, 'main', 10 * SECOND);
      expect(site.shown()).toEqual(neighbour);
    });

    test('an extinguishing section goes from armed to manual to off and back', async () => {
      const site = start();
      for (const [action, shown] of [
        ['disable-automatic', ['L.B3 automatic-off', 'L.B3 part-off']],
        ['disable', ['L.B3 off', 'L.B3 part-off']],
        ['enable', []],
      ] as const) {
        expect(await site.command(action, 'L.B3')).toMatchObject({ status: 'confirmed' });
        expect(site.shown()).toEqual(shown);
      }
    });

    test('a gas section that is off still alarms, by day after V1 as a general alarm', async () => {
      const site = start({ organization: 'day' });
      expect(await site.command('disable', 'G.D3')).toMatchObject({ status: 'confirmed' });
      site.type('fire G.D3');
      expect(site.shown()).toEqual(['G.D3 gas-alarm', 'G.D3 part-off']);
      site.pass(MINUTE);
      expect(await site.command('enable', 'G.D3')).toMatchObject({ status: 'confirmed' });
      expect(site.shown()).toEqual(['G.D3 gas-alarm', 'G.D3 general-alarm']);
    });

    test.each(['L.B1', 'G.D1', 'panel'])('a second fault of %s rings after the first was acknowledged', async (at) => {
      const site = start({ faultTransmission: true });
      site.type(`fault ${at}`);
      await site.treat('acknowledge', `${at} fault`);
      site.type(`second-fault ${at}`);
      expect(site.shown()).toEqual([`${at} fault (seen)`, `${at} fault-transmission`, `${at} subsequent-fault`]);
      site.type(`end fault ${at}; end second-fault ${at}`);
      expect(site.shown()).toEqual([`${at} subsequent-fault (over)`]);
    });

    test("a gas alarm takes the place of its section's fault", () => {
      const site = start({ organization: 'day' });
      site.type('fault G.D1; acknowledge G.D1; prealarm G.D1');
      expect(site.shown()).toEqual(['G.D1 prealarm']);
    });
  });

  describe('building services and the basic sector', () => {
    test('an E1 contact does not latch, and is acknowledged with its section', async () => {
      const site = start();
      site.type('contact P.E1.05; contact P.E1.BC');
      await site.treat('acknowledge', 'P.E1.05 active');
      expect(site.shown()).toEqual(seen(['P.E1.05 active', 'P.E1.BC active']));
      site.type('end contact P.E1.05');
      expect(site.shown()).toEqual(seen(['P.E1.BC active']));
    });

    test("a control device's fault is acknowledged at the station, and nothing is sent", async () => {
      const site = start();
      site.type('fault P.07.03');
      await site.treat('acknowledge', 'P.07.03 transmission-fault');
      expect([site.shown(), site.sentCommands]).toEqual([['P.07.03 transmission-fault (seen)'], []]);
    });

    test('an E2 door contact shows while it is open and no longer', () => {
      const site = start();
      site.type('contact P.06.01');
      expect(site.shown()).toEqual(sorted(zones('P.E2.40 active'), elements('P.06.01 active')));
      site.type('end contact P.06.01');
      expect(site.shown()).toEqual([]);
    });

    test('a control zone keeps a command given while it is off', async () => {
      const site = start();
      await site.command('disable', 'P.E2.41');
      await site.command('activate', 'P.E2.41');
      expect(site.shown()).toEqual(['P.E2 part-off', 'P.E2.41 off']);
      await site.command('enable', 'P.E2.41');
      expect(site.shown()).toEqual(['P.E2.41 active']);
      expect(await site.command('deactivate', 'P.E2.41')).toMatchObject({ status: 'confirmed' });
      expect(site.shown()).toEqual([]);
    });

    test('a fire zone in E2 is treated apart from A1', async () => {
      const site = start();
      site.type('fire P.E2.09; fire W.A1.09');
      await site.treat('acknowledge', 'P.E2.09 general-alarm');
      expect(site.shown()).toEqual(['P.E2.09 general-alarm (seen)', 'W.A1.09 general-alarm']);
    });

    test("the unit's own faults stand side by side, and a power fault outranks the battery", async () => {
      const site = start();
      site.type('battery; network-fault');
      await site.treat('acknowledge', 'panel network-fault');
      site.type('power-fault');
      expect(site.shown()).toEqual(['panel network-fault (seen)', 'panel power-fault']);
      site.type('end power-fault; end network-fault');
      expect(site.shown()).toEqual(['panel battery-operation']);
    });
  });

  test('a poll changes nothing in a busy picture', async () => {
    const site = start({ organization: 'day', alarmTransmission: true, faultTransmission: true });
    site.type('fire W.02.01; fire W.A1.CF; fault W.03.09; off W.A1.30; prealarm L.B1; fire L.B1; off G.D2', 2 * MINUTE);
    site.type('night; end fire W.A1.CF; fire W.A1.CF; contact P.06.01; battery; acknowledge W.A1', 10 * SECOND);
    const before = site.station.events();
    expect(await site.command('refresh', 'panel', 'main', 15 * SECOND)).toMatchObject({ status: 'confirmed' });
    expect(site.station.events()).toEqual(before);
    expect(before.length).toBeGreaterThan(12);
  });
});
