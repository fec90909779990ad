// From a schema's complaints to a refusal that names each field by its label.

import type { z } from 'zod';
import { problemIn } from '@/lib/api/problem';
import type { Text } from '@/lib/model/text';
import { english, joined, text, verbatim } from '@/lib/words/text';
import { FIELDS } from '@/lib/words/texts/fields';
import { Refusal } from './refusal';

/** A list of a thousand bad items is not told item by item. */
const PROBLEMS_TOLD = 20;

export function checked<T extends z.ZodType>(input: unknown, schema: T): z.infer<T> {
  const result = schema.safeParse(input, { reportInput: true });
  if (result.success) return result.data;
  const problems = result.error.issues.slice(0, PROBLEMS_TOLD).map((issue): Problem => [issue.path, problemOf(issue)]);
  throw refusalOf(problems);
}

/** For a field that is well formed by itself, but wrong in its request. */
export function malformed(field: string, problem: Text): Refusal {
  return refusalOf([[[field], problem]]);
}

type Problem = [path: PropertyKey[], problem: Text];

/** Its English `message` is for programmers, so there a field goes by its name in the API. */
function refusalOf(problems: Problem[]): Refusal {
  const message = problems.map(([path, problem]) => `${path.join('.') || 'body'}: ${english(problem)}`).join('; ');
  const told = problems.map(([path, problem]) =>
    path.length > 0 ? text('form.problem', { field: labelOf(path), problem }) : problem,
  );
  return new Refusal(400, 'malformed', joined('; ', told), message);
}

/** People count from 1. Within a list's item, the problem itself says which part is wrong. */
function labelOf([name, index]: PropertyKey[]): Text {
  const code = `field.${String(name)}`;
  const field = code in FIELDS ? { code } : verbatim(String(name));
  return typeof index === 'number' ? text('form.item', { field, n: index + 1 }) : field;
}

function problemOf(issue: z.core.$ZodIssue): Text {
  const own = problemIn(issue.message);
  if (own) return own;
  switch (issue.code) {
    case 'too_big': {
      const n = Number(issue.maximum);
      if (issue.origin === 'string') return text('form.too-long', { n });
      return text(issue.origin === 'array' ? 'form.too-many' : 'form.too-high', { n });
    }
    case 'too_small': {
      const n = Number(issue.minimum);
      if (issue.origin === 'string') return n === 1 ? text('form.missing') : text('form.too-short', { n });
      if (issue.origin === 'array') return text('form.too-few', { n });
      return text(issue.inclusive ? 'form.too-low' : 'form.not-above', { n });
    }
    case 'invalid_value':
      return text('form.choose', { choices: issue.values.join(', ') });
    case 'invalid_union':
      return 'options' in issue
        ? text('form.choose', { choices: (issue.options as unknown[]).join(', ') })
        : text('form.invalid');
    case 'unrecognized_keys':
      return text('form.unknown-keys', { keys: issue.keys.join(', ').slice(0, 200) });
    case 'invalid_type':
      return issue.input === undefined ? text('form.missing') : text('form.wrong-type', { type: issue.expected });
    case 'invalid_format':
      return text(issue.format === 'datetime' ? 'form.no-time' : 'form.invalid');
    default:
      return text('form.invalid');
  }
}
