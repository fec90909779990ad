import { expect, test } from 'vitest';
import { z } from 'zod';
import { commandRequest } from '@/lib/api/commands';
import { render } from '@/lib/words/text';
import { checked } from './validation';

const steps = z.object({ steps: z.array(z.string().max(5)).max(2) });

function refusalOf(input, schema) {
  try {
    checked(input, schema);
  } catch (error) {
    return [error.status, error.message, render(error.text, 'de')];
  }
}

test.each([
  [{ steps: ['a', 'b', 'c'] }, steps, 'steps: Keep to 2 at most', 'Schritte: Höchstens 2 sind möglich'],
  [
    { steps: ['a', 'too long'] },
    steps,
    'steps.1: Use at most 5 characters',
    'Schritte, Nr. 2: Verwenden Sie höchstens 5 Zeichen',
  ],
  [{}, steps, 'steps: Fill this in', 'Schritte: Füllen Sie dies aus'],
  [7, steps, 'body: This must be of the type object', 'Dies muss vom Typ object sein'],
  [
    { action: 'disable', panel: 'main', address: 'z1', until: '2001-01-01T00:00:00Z' },
    commandRequest,
    'until: Give a time that is still to come',
    'Endzeit: Nennen Sie eine Zeit, die noch kommt',
  ],
])(
  '%j is refused by the name of its field for a program, and by its label for a person',
  (input, schema, message, german) => {
    expect(refusalOf(input, schema)).toEqual([400, message, german]);
  },
);
