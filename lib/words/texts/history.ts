import type { Rows } from '../row';

export const HISTORY = {} as const satisfies Rows;
