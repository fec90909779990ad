// N1.10, also as 1/10, N01-010 or n1 10; N1; G5. The caller checks the ranges.

import { partsOf, withEatenZeros } from '../typed-address';

export function typedAddresses(typed: string): string[] {
  return withEatenZeros(typed, 3).flatMap((text) => {
    const [, letter, first, second] = /^([NG])? ?(\d{1,3})(?: (\d{1,3}))?$/.exec(partsOf(text).join(' ')) ?? [];
    if (second) return `${letter ?? 'N'}${Number(first)}.${Number(second)}`;
    return letter ? `${letter}${Number(first)}` : [];
  });
}

export function typedGroup(typed: string): string[] {
  const [, group] = /^G? ?(\d{1,3})$/.exec(partsOf(typed).join(' ')) ?? [];
  return group ? [`G${Number(group)}`] : [];
}
