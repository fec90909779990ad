import type { Rows } from '../row';

export const DEMO = {} as const satisfies Rows;
