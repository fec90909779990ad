import { cdsf } from './cdsf';
import { dms7000 } from './dms7000';
import { md2400Modbus } from './md2400/modbus';
import { md2400Udp } from './md2400/udp';
import type { Protocol } from './protocol';

/** In the order in which `init` offers them. The first is the default of `init` and `simulate`. */
export const PROTOCOLS: [Protocol, ...Protocol[]] = [dms7000, md2400Udp, md2400Modbus, cdsf];
