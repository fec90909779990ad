import type { Rows } from '../row';

export const CERBERUS = {} as const satisfies Rows;
