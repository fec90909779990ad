import type { Rows } from '../row';

export const ACCOUNTS = {} as const satisfies Rows;
