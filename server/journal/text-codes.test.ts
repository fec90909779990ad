// An entry is read by its code, whatever its English says. One of format 1 has only its English.

import { expect, test } from 'vitest';
import { entryRemark, entryWords } from '@/lib/words/entry-words';
import { text } from '@/lib/words/text';
import { wordsIn } from '@/lib/words/words';
import { REPLACED, REPLACED_CODE } from '../station/api';
import { stationEntry } from './station-entry';
import { records } from './testing/records';

const t = wordsIn('de');
const POINT = { panel: 'main', address: 'z1', name: 'Hall', category: 'alarm' };

test('an entry keeps its translation when its row is reworded, and one without a code goes by the frozen table', async () => {
  const r = await records();
  const coded = stationEntry(null, text('account.signed-out'));
  r.add(
    { ...coded, details: null },
    { ...coded, text: 'Worded otherwise' },
    { ...coded, kind: 'result', state: 'failed', text: 'Worded otherwise' },
  );
  const [result, reworded, old] = r.search().entries;
  expect([entryWords(t, old), entryWords(t, reworded), entryRemark(t, result)]).toEqual(Array(3).fill('Abgemeldet'));
  expect(entryRemark(t, reworded)).toBeUndefined();
});

test("the board gives an event's detail with its code", async () => {
  const r = await records();
  const detail = text('history.disk-low', { mb: 500 });
  r.start().station.setOwnFault('disk-low', detail);
  const { events } = r.board({ entry: r.search().latest });
  expect(events).toMatchObject([{ detail: 'Less than 500 MB is free', detailCode: detail }]);
  expect(r.texts({ q: 'free' })).toEqual(['Less than 500 MB is free']);
});

test.each([
  ['its code', { text: 'Worded otherwise', details: { textCode: { code: REPLACED_CODE } } }, ['detection', null, null]],
  ['its English, without a code', { text: REPLACED }, ['detection', null, null]],
  [
    'nothing, with another code',
    { text: REPLACED, details: { textCode: text('station.dismissed') } },
    ['detection', null, 'return'],
  ],
])('an alarm that gave way to another state is known by %s', async (_, ending, milestones) => {
  const r = await records();
  r.add({ ...POINT, kind: 'raised', event: 'a', state: 'local-alarm' });
  r.add({ ...POINT, kind: 'ended', event: 'a', state: 'local-alarm', ...ending });
  r.add({ ...POINT, kind: 'raised', event: 'b', state: 'general-alarm' });
  expect(r.storyOfEvent('b').timeline.map(({ milestone }) => milestone)).toEqual(milestones);
});
