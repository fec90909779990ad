import type { Rows } from '../row';

export const LINKS = {} as const satisfies Rows;
