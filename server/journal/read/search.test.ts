import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LANGUAGES } from '@/lib/model/language';
import { STATE_WORDS, stateWords } from '@/lib/words/terms';
import { verbatim } from '@/lib/words/text';
import { wordsIn } from '@/lib/words/words';
import { HOUR, MINUTE, records } from '../testing/records';

test('every combination of filters gives what testing each entry would, in either order and page by page', async () => {
  const r = await records();
  // Some values are common and some rare, so that some pages fill at once and some never.
  const skewed = (...values) =>
    fc.oneof(...values.map((value, n) => ({ arbitrary: fc.constant(value), weight: 12 ** (3 - n) })));
  const fields = {
    panel: ['main', 'main-2', null, 'annex'],
    address: ['N1.1', 'N1.10', 'panel'],
    user: [null, 'ann', 'Ann B', 'zoë'],
    kind: ['message', 'note', 'command', 'refused'],
    category: [null, 'fault', 'alarm'],
    name: ['Hall', 'Kitchen', 'Kitchen store', 'Roof'],
    routine: [true, false],
    event: [null, 'e1', 'e2'],
  };
  let at = Date.parse('2026-01-01T00:00:00Z');
  const shape = fc.record(Object.fromEntries(Object.entries(fields).map(([key, values]) => [key, skewed(...values)])));
  const all = fc.sample(shape, { seed: 1, numRuns: 6000, unbiased: true }).map((entry, n) => {
    at += n % 1700 === 1699 ? -15 * HOUR : (n % 3) * MINUTE;
    return { ...entry, id: n + 1, at: new Date(at).toISOString() };
  });
  r.add(...all);

  const some = (key) => fc.constantFrom(...fields[key].filter(Boolean));
  const time = fc.constantFrom(...all.map((entry) => entry.at));
  const maybe = (arbitrary) => fc.oneof(fc.constant(undefined), fc.constant(undefined), arbitrary);
  const parts = {
    ...Object.fromEntries(['panel', 'address', 'user', 'event'].map((key) => [key, some(key)])),
    kind: fc.uniqueArray(some('kind'), { minLength: 1 }),
    category: fc.uniqueArray(some('category'), { minLength: 1 }),
    q: fc.constantFrom('kitch', 'roof', 'store kitchen'),
    routine: fc.constant('false'),
    from: time,
    to: time,
    after: fc.nat(6000),
    order: fc.constant('oldest'),
  };
  const filters = fc.record(Object.fromEntries(Object.entries(parts).map(([key, part]) => [key, maybe(part)])));
  let withEntries = 0;
  for (const f of fc.sample(filters, { seed: 2, numRuns: 400, unbiased: true })) {
    if (f.from > f.to) continue;
    const expected = all.filter(
      (e) =>
        ['panel', 'address', 'user', 'event'].every((key) => !f[key] || e[key] === f[key]) &&
        ['kind', 'category'].every((key) => !f[key] || f[key].includes(e[key])) &&
        (!f.q || f.q.split(' ').every((word) => e.name.toLowerCase().includes(word))) &&
        !(f.routine && e.routine) &&
        !(e.at < f.from || e.at >= f.to || e.id <= f.after),
    );
    if (!f.order) expected.reverse();
    const first = r.search({ ...f, limit: 20 });
    const second = first.next && r.search({ ...f, limit: 100, cursor: first.next });
    const ids = [...first.entries, ...(second?.entries ?? [])].map(({ id }) => Number(id));
    expect([ids, !!second?.next], JSON.stringify(f)).toEqual([
      expected.slice(0, 120).map(({ id }) => id),
      expected.length > 120,
    ]);
    if (ids.length > 0) withEntries++;
  }
  expect(withEntries).toBeGreaterThan(100);
});

test.each([
  ['CAFE', ['a']],
  ['café rez', ['a']],
  ['chaussee', ['a']],
  ['afé', []],
  ['strasse', ['b']],
  ['w.a1.24', ['a']],
  ['A1.2', ['a', 'b']],
  ['24', ['a']],
  ['zoe', ['b']],
  ['kurzschl', ['b']],
  ['court-circuit zoë', ['b']],
  ['quittiert', ['b']],
  ['door ajar', ['c']],
  ['storing', ['b']],
  ['пожар', ['c']],
  ['"cafe" OR strasse*', []],
  ["cafe'); --", ['a']],
])('the free text %j finds %j', async (q, found) => {
  const r = await records();
  r.add(
    {
      kind: 'raised',
      text: 'a',
      name: 'Café, rez-de-chaussée',
      address: 'W.A1.24',
      state: 'prealarm',
      category: 'prealarm',
    },
    {
      kind: 'acknowledged',
      text: 'b',
      name: 'Straße',
      address: 'W.A1.2',
      state: 'short',
      category: 'fault',
      user: 'Zoë',
    },
    { kind: 'raised', text: 'c', name: 'Пожарная', state: 'door-ajar', category: 'status' },
  );
  expect(r.texts({ q, order: 'oldest' })).toEqual(found);
});

test('each state is found by the words that are shown for it, in each language', async () => {
  const r = await records();
  const entries = [...STATE_WORDS.keys(), 'value-3'].map((state) => ({ state, category: 'disabled', text: null }));
  r.add(...entries);
  for (const t of LANGUAGES.map(wordsIn)) {
    for (const entry of entries) {
      expect(r.search({ q: stateWords(t, entry) }).entries.map(({ state }) => state)).toContain(entry.state);
    }
  }
});

test.each([
  [
    'a day of 23 hours',
    { from: '2026-03-29', to: '2026-03-29' },
    ['03-28T23:00', '03-29T00:59', '03-29T01:00', '03-29T21:59'],
  ],
  ['from a skipped time', { from: '2026-03-29T02:30', to: '2026-03-29T03:15' }, ['03-29T01:00']],
  ['to a skipped time', { from: '2026-03-29T01:00', to: '2026-03-29T02:30' }, ['03-29T00:59']],
  ['a repeated hour', { from: '2026-10-25T02:15', to: '2026-10-25 02:45' }, ['10-25T00:30', '10-25T01:30']],
  ['its second half', { from: '2026-10-25T02:15+01:00', to: '2026-10-25T01:45:00Z' }, ['10-25T01:30']],
  [
    'a day of 25 hours',
    { from: '2026-10-25', to: '2026-10-25' },
    ['10-24T22:00', '10-25T00:30', '10-25T01:30', '10-25T22:59'],
  ],
])("%s is right in the site's zone", async (_, period, found) => {
  const r = await records();
  const spring = ['03-28T22:59', '03-28T23:00', '03-29T00:59', '03-29T01:00', '03-29T21:59', '03-29T22:00'];
  const autumn = ['10-24T21:59', '10-24T22:00', '10-25T00:30', '10-25T01:30', '10-25T22:59', '10-25T23:00'];
  r.add(...[...spring, ...autumn].map((text) => ({ text, at: `2026-${text}:00Z` })));
  expect(r.texts({ ...period, order: 'oldest' })).toEqual(found);
});

test('pages neither skip nor repeat while entries arrive, and polling gives only what is new', async () => {
  const r = await records();
  r.add({ text: '1' }, { text: '2' }, { text: '3' }, { routine: true });
  const query = { routine: 'false', limit: 2 };
  const { next, latest } = r.search(query);
  r.add({ text: '4' });
  expect([r.texts({ ...query, cursor: next }), r.texts({ ...query, after: latest }), latest]).toEqual([
    ['1'],
    ['4'],
    '4',
  ]);
});

test('nothing is missed at the edges of the parts in which the index is read and remembered', async () => {
  const r = await records();
  const marked = [];
  const markAround = (id) => {
    // The ids in between are skipped, to save writing them.
    r.sql.run('UPDATE sqlite_sequence SET seq = ?', id - 2);
    r.add({ text: 'mark' }, { text: 'mark' }, { text: 'other' });
    marked.push(String(id - 1), String(id));
  };
  r.add({});
  for (const id of [500, 32_000, 50_000, 64_000, 96_000]) {
    markAround(id);
    const found = (query) => r.search({ q: 'mark', ...query }).entries.map((entry) => entry.id);
    expect([found({ order: 'oldest' }), found().reverse(), found({ cursor: id })[0]]).toEqual([
      marked,
      marked,
      String(id - 1),
    ]);
  }
  expect(r.search({ limit: 4 }).entries.map(({ id }) => id)).toEqual(['96001', '96000', '95999', '64001']);
});

test('broken text is stored, SQL stays text, and the users are listed once', async () => {
  const r = await records();
  const texts = ['half \ud83d', 'a\0b', "'); DROP TABLE Entry; --", '{"a":1}'];
  r.add(...texts.map((text, n) => ({ text, user: ['zoë', 'Ann "B"'][n % 2] })));
  expect(r.texts().reverse()).toEqual(['half \ufffd', 'a\ufffdb', ...texts.slice(2)]);
  expect(r.users()).toEqual(['Ann "B"', 'zoë']);
});

test("the log book has what an inspector asks for, oldest first, with the chain's head", async () => {
  const r = await records();
  const d = r.start();
  d.main.begin('z1', 'alarm', 'alarm', { acknowledgeGroup: null });
  d.main.begin('d1', 'active', 'status');
  await d.treat('acknowledge', 'z1');
  await d.switchOff('z2', { reason: 'Welding' });
  r.add({ kind: 'service', state: 'inspection' }, { kind: 'message' });
  const { entries, head } = r.logbook();
  expect(entries.map(({ kind }) => kind)).toEqual(['station', 'raised', 'acknowledged', 'command', 'service']);
  expect(head).toMatchObject({ id: r.search().latest, hash: expect.stringMatching(/^[\da-f]{64}$/) });
});

test("one panel's log book says when its link or the station was down", async () => {
  const r = await records();
  const d = r.start();
  d.annex.begin('z1', 'open', 'fault');
  d.main.begin('z2', 'open', 'fault');
  await d.main.host.linkDown(verbatim('Cut'));
  expect(r.logbook({ panel: 'main' }).entries.map(({ panel, state }) => `${panel} ${state}`)).toEqual([
    '_station started',
    'main open',
    'main-link link-fault',
  ]);
});

test("free text finds an alarm by its hazard, and any entry by its panel's name", async () => {
  const r = await records();
  const d = r.start();
  d.main.begin('z1', 'local-alarm', 'alarm');
  d.annex.begin('z2', 'open', 'fault');
  const found = (q) => r.search({ q, kind: 'raised' }).entries.map(({ address }) => address);
  expect(['fire', 'brand', 'garden'].map(found)).toEqual([['z1'], ['z1'], ['z2']]);
});
