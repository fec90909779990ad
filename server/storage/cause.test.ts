import { expect, test } from 'vitest';
import { render, text } from '@/lib/words/text';
import { Refusal } from '../refusal';
import { causeOf } from './cause';
import { WorkerEnded } from './remote';

test.each([
  [new WorkerEnded(), 'Der Datenbank-Thread wurde beendet'],
  [
    new Refusal(503, 'storage', text('history.archive-differs', { file: 'a.gz' })),
    'a.gz weicht beim Rücklesen vom Geschriebenen ab',
  ],
  [new Error('Invalid invocation:\ndatabase or disk is full'), 'database or disk is full'],
])("the station's own cause is translated, and the system's is not: %s", (error, german) => {
  expect(render(causeOf(error), 'de')).toBe(german);
});
