// From a schema's complaints to a line, a key and a mend.

import { isMap, isNode, isScalar, isSeq, type Document } from 'yaml';
import type { z } from 'zod';

type Path = PropertyKey[];

/** A value under such a key is never repeated, since findings reach the log. */
const MAY_BE_SECRET = /\.(password|secret|url|headers|values)\b/;

export interface Finding {
  /** In the text. */
  offset: number;
  key: string;
  message: string;
}

/** Gives a mend to the complaints for which the schema has none of its own. */
export const mends: z.core.$ZodErrorMap = (issue) => {
  switch (issue.code) {
    case 'unrecognized_keys':
      return Object.keys((issue.inst as z.ZodObject).shape).join(', ');
    case 'invalid_value':
      return `Write one of ${issue.values.join(', ')}.`;
    case 'invalid_union':
      return 'options' in issue ? `Write one of ${(issue.options as string[]).join(', ')}.` : undefined;
    case 'invalid_type':
      if (issue.expected === 'array') return "Write a list, with '- ' before each item.";
      return ['object', 'record'].includes(issue.expected) ? 'Write keys with their values here.' : undefined;
    default:
      return undefined;
  }
};

export function explain(issue: z.core.$ZodIssue, document: Document, topKeys: string[]): Finding[] {
  const { path } = issue;
  if (issue.code === 'unrecognized_keys') {
    const allowed = path.length === 0 ? topKeys : issue.message.split(', ');
    return issue.keys.map((key) => {
      const near = allowed.find((candidate) => isNear(key, candidate));
      const mend = near ? `Did you mean ${near}?` : `Remove it, or use one of ${allowed.join(', ')}.`;
      return { ...find([...path, key], document), message: `There is no such key. ${mend}` };
    });
  }
  const { value, ...position } = find(path, document);
  const isOwnSentence = (issue.code === 'custom' && !issue.message.startsWith('Write')) || path.length === 0;
  return [
    {
      ...position,
      message: isOwnSentence
        ? issue.message
        : `${MAY_BE_SECRET.test(position.key) && value ? '' : complaint(value)}${issue.message}`,
    },
  ];
}

function complaint(value: unknown): string {
  if (value === undefined) return 'This key is missing. ';
  if (!isScalar(value)) return '';
  return value.value === null ? 'The value is missing. ' : `${JSON.stringify(value.value).slice(0, 60)} will not do. `;
}

/** The position of the key at `path`, or of the nearest one above it that is there. */
function find(path: Path, document: Document): Omit<Finding, 'message'> & { value: unknown } {
  let value: unknown = document.contents;
  let offset = 0;
  for (const step of path) {
    const pair = isMap(value) ? value.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
    value = isSeq(value) ? value.items[Number(step)] : pair?.value;
    const marker = pair?.key ?? value;
    if (isNode(marker)) offset = marker.range?.[0] ?? offset;
  }
  const key = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`)).join('');
  return { offset, key: key.replace(/^\./, ''), value };
}

/** The same but for case, separators, or a slip or two in the middle. */
function isNear(typed: string, known: string): boolean {
  const [a = '', b = ''] = [typed, known].map((key) => key.toLowerCase().replace(/[^a-z]/g, ''));
  let head = 0;
  while (head < a.length && a[head] === b[head]) head++;
  let tail = 0;
  while (tail < Math.min(a.length, b.length) - head && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return a.startsWith(b) || (head + tail >= 2 && Math.max(a.length, b.length) - head - tail <= 2);
}
