// The protocols that a site file can name. A new one adds its settings and its driver here.

import { z } from 'zod';
import { Dms7000Driver } from './dms7000/driver';
import { dms7000Link } from './dms7000/settings';
import type { Driver, DriverHost } from './driver';

export const linkSettings = z.discriminatedUnion('protocol', [dms7000Link]);
export type LinkSettings = z.infer<typeof linkSettings>;

export function createDriver(link: LinkSettings, host: DriverHost): Driver {
  switch (link.protocol) {
    case 'mk7022':
    case 'ck1142':
      return new Dms7000Driver(link, host);
  }
}
