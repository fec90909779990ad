import type { Rows } from '../row';

export const MAINTENANCE = {} as const satisfies Rows;
