import type { Rows } from '../row';

export const PLANS = {} as const satisfies Rows;
