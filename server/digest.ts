import { createHash } from 'node:crypto';

/** Of what a part of the site file means, so that a comment or the order of keys changes nothing. */
export function digestOf(part: unknown): string {
  const inOrder = (_: string, value: unknown): unknown =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))
      : value;
  return createHash('sha256')
    .update(JSON.stringify([part], inOrder))
    .digest('hex')
    .slice(0, 16);
}
