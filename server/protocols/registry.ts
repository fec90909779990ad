// The protocols that a site file can name. A new one adds its settings, its driver and its framer here.

import { z } from 'zod';
import { CdsfDriver } from './cdsf/driver';
import { CdsfFramer } from './cdsf/framer';
import { cdsfLink } from './cdsf/settings';
import { Dms7000Driver } from './dms7000/driver';
import { dms7000Framer } from './dms7000/framer';
import { dms7000Link } from './dms7000/settings';
import type { Driver, DriverHost } from './driver';
import type { Framer } from './framer';
import { Md2400ModbusDriver } from './md2400/modbus/driver';
import { Md2400ModbusFramer } from './md2400/modbus/framer';
import { md2400ModbusLink, md2400UdpLink } from './md2400/settings';
import { Md2400UdpDriver } from './md2400/udp/driver';
import { Md2400UdpFramer } from './md2400/udp/framer';

export const linkSettings = z.discriminatedUnion('protocol', [dms7000Link, md2400UdpLink, md2400ModbusLink, cdsfLink]);
export type LinkSettings = z.infer<typeof linkSettings>;

export function createDriver(link: LinkSettings, host: DriverHost): Driver {
  switch (link.protocol) {
    case 'mk7022':
    case 'ck1142':
      return new Dms7000Driver(link, host);
    case 'md2400-udp':
      return new Md2400UdpDriver(link, host);
    case 'md2400-modbus':
      return new Md2400ModbusDriver(link, host);
    case 'cdsf':
      return new CdsfDriver(link, host);
  }
}

export function createFramer(link: LinkSettings): Framer {
  switch (link.protocol) {
    case 'mk7022':
    case 'ck1142':
      return dms7000Framer(link);
    case 'md2400-udp':
      return new Md2400UdpFramer(link);
    case 'md2400-modbus':
      return new Md2400ModbusFramer(link);
    case 'cdsf':
      return new CdsfFramer(link);
  }
}

/** What a panel goes by on its link. One that reports without being configured gets the id `<link>-<number>`. */
export function numberOf(panel: LinkSettings['panels'][number]): number {
  if ('cluster' in panel) return panel.cluster;
  return 'central' in panel ? panel.central : panel.address;
}
