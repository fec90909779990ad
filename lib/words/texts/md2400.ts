import type { Rows } from '../row';

export const MD2400 = {} as const satisfies Rows;
