import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { verbatim } from '@/lib/words/text';
import { keptAtStation } from '../protocols/driver';
import { scriptedStation } from '../testing/scripted-station';

let d;
beforeEach(() => {
  vi.useFakeTimers();
  d = scriptedStation();
  d.main.up();
  d.annex.up();
});
afterEach(() => vi.useRealTimers());

describe('events', () => {
  test.each(['alarm', 'prealarm', 'fault'])(
    'a(n) %s that nobody saw waits for a person, and nothing is sent',
    async (category) => {
      d.main.begin('z1', 'x', category);
      d.main.end('z1');
      expect(d.listed()).toEqual(['z1 x ended']);
      expect((await d.treat('acknowledge', 'z1')).status).toBe('confirmed');
      expect([d.listed(), d.main.requests]).toEqual([[], []]);
    },
  );

  test.each(['disabled', 'test', 'status'])('a state of the category %s closes as it ends', (category) => {
    d.main.begin('z1', 'x', category);
    const { id } = d.event('z1');
    d.main.end('z1');
    expect(d.changes.at(-1).closed).toEqual([id]);
  });

  test('a repeat changes nothing', () => {
    d.main.begin('z1', 'fire', 'alarm');
    d.main.acknowledge('z1');
    const [before, changes] = [d.event('z1'), d.changes.length];
    vi.advanceTimersByTime(60_000);
    d.main.begin('z1', 'fire', 'alarm');
    expect([d.event('z1'), d.changes.length]).toEqual([before, changes]);
  });

  test('a fault that comes back is one event, active and with a new time', () => {
    d.main.begin('z1', 'fault', 'fault');
    const { raisedAt } = d.event('z1');
    d.main.end('z1');
    vi.advanceTimersByTime(1000);
    d.main.begin('z1', 'fault', 'fault');
    expect(d.listed()).toEqual(['z1 fault']);
    expect(d.event('z1').raisedAt).not.toBe(raisedAt);
  });

  test('switching off closes a fault, but cannot hide an unseen alarm', () => {
    d.main.begin('z1', 'fault', 'fault');
    d.main.begin('z2', 'fire', 'alarm');
    for (const address of ['z1', 'z2']) d.main.begin(address, 'off', 'disabled');
    expect(d.listed()).toEqual(['z2 fire ended', 'z1 off', 'z2 off']);
  });

  test("the panel's acknowledgement touches neither an ended alarm nor what the station keeps", () => {
    d.main.begin('z1', 'fire', 'alarm');
    d.main.end('z1');
    d.main.begin('z2', 'drift', 'status', { acknowledgeGroup: null });
    d.main.acknowledge();
    expect(d.listed()).toEqual(['z1 fire ended', 'z2 drift']);
  });

  test('an alarm shows even from a point that the driver cannot describe', () => {
    d.main.begin('nowhere', 'fire', 'alarm');
    expect(d.event('nowhere')).toMatchObject({ name: 'nowhere', category: 'alarm' });
  });

  test('an alarm is shown while the disk stalls, and the wire waits for the disk', () => {
    d.disk.stalled = true;
    const stored = vi.fn();
    d.main.host.report(
      { observations: [], message: { raw: 'hello', panel: 'main', address: null, routine: false } },
      stored,
    );
    d.main.begin('z1', 'fire', 'alarm');
    expect(d.changes.at(-1).events).toMatchObject([{ state: 'fire' }]);
    expect(stored).not.toHaveBeenCalled();
    d.disk.waiting[0]();
    expect(stored).toHaveBeenCalledOnce();
  });

  test('a listener that throws keeps the alarm from neither the others nor the disk', () => {
    const later = vi.fn();
    d.station.subscribe(() => {
      throw new Error('broken');
    });
    d.station.subscribe(later);
    d.main.begin('z1', 'fire', 'alarm');
    expect(later).toHaveBeenCalledOnce();
    expect(d.entries().at(-1)).toMatchObject({ kind: 'raised', state: 'fire' });
  });

  test('the events of a panel that has left the site file close, each with an entry that says so', () => {
    d.annex.begin('z1', 'fire', 'alarm');
    d.annex.begin('z2', 'off', 'disabled');
    d.annex.begin('z3', 'short', 'fault');
    d.annex.end('z3');
    d = scriptedStation({ events: d.station.image.all() }, ['main']);
    expect(d.listed()).toEqual([]);
    const closing = { kind: 'ended', text: 'The panel is no longer in the site file', details: { closes: true } };
    expect(d.entries()).toMatchObject(['z1', 'z2', 'z3'].map((address) => ({ ...closing, address })));
  });

  test('an unseen alarm of a panel that was never in the site file still waits for a person', async () => {
    d.annex.begin('z1', 'fire', 'alarm');
    d.annex.begin('z2', 'off', 'disabled');
    d = scriptedStation({ events: d.station.image.all().map((event) => ({ ...event, panel: 'main-link-7' })) }, [
      'main',
    ]);
    expect(d.listed()).toEqual(['z1 fire ended']);
    await d.treat('acknowledge', 'z1');
    expect(d.listed()).toEqual([]);
  });
});

describe('links', () => {
  const statuses = () => Object.fromEntries(d.station.panels.all().map(({ id, status }) => [id, status]));

  test('a link that is not up in time raises a fault with its last cause', () => {
    d = scriptedStation({}, ['main']);
    d.main.listener.lost(verbatim('No such port'));
    vi.advanceTimersByTime(4999);
    expect(d.listed()).toEqual([]);
    vi.advanceTimersByTime(1);
    expect(d.event('panel')).toMatchObject({ panel: 'main-link', state: 'link-fault', detail: 'No such port' });
  });

  test('a lost link keeps its alarms as last known and forgets its values', () => {
    d.main.begin('z1', 'fire', 'alarm');
    d.main.host.report({ observations: [{ type: 'value', panel: 'main', address: 'z1', value: 'day' }] });
    expect(d.station.panels.point('main', 'z1').value).toBe('day');
    for (let attempt = 0; attempt < 3; attempt++) d.main.listener.lost(verbatim('Gone'));
    expect(d.listed()).toEqual(['z1 fire', 'panel link-fault']);
    expect(d.station.panels.point('main', 'z1').value).toBeNull();
    expect(d.entries().filter(({ state }) => state === 'link-fault')).toHaveLength(1);
  });

  test('a query that throws hides no alarm, stops no link, and is one fault', () => {
    d.main.isBroken = true;
    d.main.begin('z1', 'fire', 'alarm');
    expect(d.event('z1')).toMatchObject({ name: 'z1', category: 'alarm' });
    const { panels } = d.station;
    expect([panels.points('main'), panels.contact('main').lastHeard]).toEqual([[], null]);
    vi.advanceTimersByTime(1000);
    expect([d.listed(), statuses().main]).toEqual([['z1 fire', 'panel driver-error'], 'online']);
    expect(d.station.panels.all().filter(({ link }) => link === 'main-link')).toHaveLength(2);
    d.main.listener.lost(verbatim('Gone'));
    expect(d.listed()).toContain('panel link-fault');
  });

  test('an observation that throws hides no alarm that was reported with it', () => {
    d.main.begin('z1', 'open', 'fault');
    const ended = { type: 'ended', scope: { panel: 'main', where: (event) => event.no.such } };
    const began = { type: 'began', panel: 'main', address: 'z2', condition: keptAtStation('fire', 'alarm') };
    d.main.onData = () => d.main.host.report({ observations: [ended, began] });
    d.main.listener.data(Buffer.of(0));
    expect(d.listed()).toEqual(['z1 open', 'z2 fire', 'panel link-fault']);
  });

  test('a driver that throws is restarted, alone, and its old timers never fire', () => {
    const due = vi.fn();
    d.main.host.timer(due).start(500);
    d.main.onData = () => {
      throw new Error('a bug');
    };
    d.main.listener.data(Buffer.of(0));
    expect(statuses()).toEqual({ 'main-link': 'offline', main: 'offline', 'annex-link': 'online', annex: 'online' });
    expect(d.listed()).toEqual(['panel link-fault']);
    vi.advanceTimersByTime(1000);
    expect([d.main.starts, d.main.closedStreams, d.annex.starts, due.mock.calls]).toEqual([2, 1, 1, []]);
  });
});
