import { expect, test } from 'vitest';
import { DAY, HOUR, MINUTE, records, SECOND } from '../testing/records';

function brief(link, address, category = 'alarm') {
  link.begin(address, category, category);
  link.acknowledge(address);
  link.end(address);
}
const firsts = (r, query) =>
  r
    .incidents(query)
    .incidents.map(({ first }) => first.address)
    .reverse();

test('a fire that spreads, is reset and comes back is one incident, with its story', async () => {
  const r = await records();
  const d = r.start();
  d.main.begin('section', 'impending-v1', 'alarm', { collective: true });
  d.main.begin('z1', 'local-alarm', 'alarm');
  const { id: event } = d.event('z1');
  r.pass(20 * SECOND);
  await d.treat('acknowledge', 'z1');
  d.main.requests[0].mayLeave();
  for (const address of ['section', 'z1']) d.main.acknowledge(address);
  d.main.begin('z1', 'general-alarm', 'alarm', { acknowledged: true });
  r.pass(MINUTE);
  d.annex.begin('other', 'open', 'fault');
  d.annex.begin('z2', 'alarm', 'alarm', { acknowledged: true });
  d.main.begin('z9', 'open', 'fault');
  expect(r.incidents().incidents).toMatchObject([{ endedAt: null }]);
  for (const address of ['section', 'z1']) d.main.end(address);
  d.annex.end('z2');
  r.pass(14 * MINUTE);
  brief(d.main, 'z1');
  r.pass(DAY);
  await d.station.addNote({ id: event, panel: 'main', address: 'z1', category: 'alarm' }, 'A pan', 'ann');

  const { incident, spread, timeline } = r.storyOfEvent(event);
  expect(r.incidents().incidents).toEqual([incident]);
  expect(incident).toMatchObject({
    startedAt: '2026-03-01T12:00:00.000Z',
    endedAt: '2026-03-01T12:15:20.000Z',
    category: 'alarm',
    first: { address: 'z1', state: 'local-alarm', hazard: 'fire', event },
    points: 2,
    panels: ['main', 'annex'],
    acknowledged: { user: 'operator', afterMs: 20_000 },
    classification: null,
  });
  expect(spread.map(({ address, afterMs }) => [address, afterMs])).toEqual([
    ['z1', 0],
    ['z2', 80_000],
  ]);
  expect(timeline.map(({ kind, address, milestone }) => [kind, address, milestone ?? []].flat().join(' '))).toEqual([
    'raised section',
    'raised z1 detection',
    'command z1',
    'acknowledged section acknowledged',
    'acknowledged z1',
    'result z1',
    'ended z1',
    'raised z1',
    'raised z2 spread',
    'raised z9',
    'ended section',
    'ended z1',
    'ended z2',
    'raised z1 return',
    'acknowledged z1',
    'ended z1 over',
    'note z1',
  ]);
  const { next } = r.story(incident.id, { limit: 10 });
  expect(r.story(incident.id, { cursor: next }).timeline).toEqual(timeline.slice(10));
  expect(() => r.storyOfEvent(d.event('z9').id)).toThrow('No incident');
});

test('a standing alarm holds its own panel for a day, and the site for a quarter of an hour', async () => {
  const r = await records();
  const d = r.start();
  d.main.begin('standing', 'alarm', 'alarm');
  r.pass(15 * MINUTE);
  brief(d.annex, 'elsewhere', 'prealarm');
  r.pass(5 * HOUR);
  brief(d.main, 'same panel');
  r.pass(DAY);
  brief(d.main, 'next day');
  expect(r.incidents().incidents.map(({ first, points, category }) => [first.address, points, category])).toEqual([
    ['next day', 1, 'alarm'],
    ['elsewhere', 1, 'prealarm'],
    ['standing', 2, 'alarm'],
  ]);
});

test('a new alarm never inherits "false alarm", but a fire may still come back', async () => {
  const r = await records();
  const d = r.start();
  const classifyLatest = (...verdict) => r.classify(r.incidents().incidents[0].id, ...verdict);
  brief(d.main, 'toast');
  classifyLatest('false-alarm', 'cooking');
  brief(d.main, 'flames');
  classifyLatest('drill');
  classifyLatest('fire');
  brief(d.main, 'embers');
  expect(r.incidents().incidents.map(({ classification }) => classification)).toMatchObject([
    { verdict: 'fire', cause: null, user: 'ann' },
    { verdict: 'false-alarm', cause: 'cooking' },
  ]);
  expect([firsts(r), firsts(r, { verdict: 'fire,unclassified' })]).toEqual([['toast', 'flames'], ['flames']]);
});

test('the list is paged, and takes a period', async () => {
  const r = await records();
  const d = r.start();
  for (const address of ['a', 'b', 'c', 'd']) {
    r.pass(DAY);
    brief(d.main, address);
  }
  const period = { from: '2026-03-02', to: '2026-03-04', limit: 2 };
  const rest = { ...period, cursor: r.incidents(period).next };
  expect([firsts(r, period), firsts(r, rest), r.incidents(rest).next]).toEqual([['b', 'c'], ['a'], null]);
});

test('a real fire beside a false alarm that is not reset yet is an incident of its own', async () => {
  const r = await records();
  const d = r.start();
  d.main.begin('toast', 'alarm', 'alarm', { acknowledged: true });
  r.classify(r.incidents().incidents[0].id, 'false-alarm', 'cooking');
  d.main.begin('section', 'general-alarm', 'alarm', { collective: true });
  d.main.begin('flames', 'alarm', 'alarm');
  expect(r.incidents().incidents).toMatchObject([
    { first: { address: 'flames' }, classification: null, acknowledged: null },
    { first: { address: 'toast' }, points: 1, acknowledged: { onArrival: true } },
  ]);
});
