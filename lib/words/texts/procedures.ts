import type { Rows } from '../row';

export const PROCEDURES = {} as const satisfies Rows;
