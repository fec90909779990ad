/** Most severe first. */
export const CATEGORIES = ['alarm', 'prealarm', 'fault', 'disabled', 'test', 'status'] as const;
export type Category = (typeof CATEGORIES)[number];

/** 0 is the most severe. */
export function rank(category: Category): number {
  return CATEGORIES.indexOf(category);
}

export function isAlarm(category: Category): boolean {
  return category === 'alarm' || category === 'prealarm';
}

/** These sound, and stay listed after they end until a person has acknowledged them. */
export function demandsAttention(category: Category): boolean {
  return isAlarm(category) || category === 'fault';
}
