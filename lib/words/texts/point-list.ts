import type { Rows } from '../row';

export const POINT_LIST = {} as const satisfies Rows;
