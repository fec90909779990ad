/** Keyboard commands that give, with the section's "part off", one telegram more than there are zones. */
export function switchOff(count: number, section = 'W.A1', key = 'off'): string {
  return Array.from({ length: count }, (_, n) => `${key} ${section}.${String(96 - n).padStart(2, '0')}`).join(';');
}
