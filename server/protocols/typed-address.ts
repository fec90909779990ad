// What the protocols share in reading an address as a person or a spreadsheet wrote it.

/** The text between dots, slashes, hyphens, colons, commas and spaces, in capitals. */
export function partsOf(typed: string): string[] {
  return typed
    .toUpperCase()
    .split(/[\s.,/\\:_\-–]+/)
    .filter(Boolean);
}

/** A spreadsheet takes 3.10 for a number and saves it as 3.1. These are the texts that such a number may have been. */
export function withEatenZeros(typed: string, digits: number): string[] {
  const [, fraction] = /^[1-9]\d*[.,](\d*[1-9])$/.exec(typed) ?? [];
  const eaten = fraction ? Math.max(0, digits - fraction.length) : 0;
  return Array.from({ length: eaten + 1 }, (_, zeros) => typed + '0'.repeat(zeros));
}
