import type { Rows } from '../row';

export const CDSF = {} as const satisfies Rows;
