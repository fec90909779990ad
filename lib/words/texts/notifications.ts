import type { Rows } from '../row';

export const NOTIFICATIONS = {} as const satisfies Rows;
