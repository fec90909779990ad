import { z } from 'zod';
import { id, name, orName, refuse, tcp, timing, wholeNumber } from '../settings';
import { GROUPS, NETS, parseAddress } from './location';

const CENTRALS = 32;
/** The panel reports a fault if it is not read for 10 s (4.1), and every register is to be read within 5 s. */
const SLOWEST_POLL_MS = 4000;

export const centralNumber = wholeNumber(0, CENTRALS - 1, 0).describe("The panel's number in its ring");
export const netList = z
  .array(wholeNumber(1, NETS, 1), 'Write a list, such as [1, 2].')
  .max(NETS, `A panel has up to ${NETS} nets.`);
export const udp = z.strictObject({
  host: z.string('Write an IPv4 address or a host name, without a port.').regex(/^[\w.-]{1,253}$/),
  port: wholeNumber(1, 65535, 5000),
  listen: wholeNumber(1, 65535, 5000).describe('The port on this machine that the interface sends to'),
});

const point = orName(z.strictObject({ name, group: wholeNumber(1, GROUPS, 5).optional() }));

const panel = z
  .strictObject({
    id,
    name: name.optional(),
    central: centralNumber,
    nets: netList.default([]).transform((nets) => [...new Set(nets)].sort((a, b) => a - b)),
    points: z.record(z.string(), point).default({}),
  })
  .superRefine(({ nets, points }, context) => {
    for (const [address, { group }] of Object.entries(points)) {
      const location = parseAddress(address);
      const path = ['points', address];
      if (!location) refuse(context, path, 'An MD2400 has no such address. Write it like N1.10, N1 or G5.');
      else if (location.net > 0 && !nets.includes(location.net))
        refuse(context, path, `Net ${location.net} would never be read. Add it to nets.`);
      else if (group !== undefined && location.component === 0)
        refuse(context, path, 'Only a component has a group. Remove group.');
    }
  });
export type PanelSettings = z.infer<typeof panel>;

const common = {
  id,
  name: name.optional(),
  timing,
  panels: z
    .array(panel)
    .min(1, 'Add at least one panel.')
    .max(CENTRALS, `A ring has up to ${CENTRALS} panels.`)
    .superRefine((panels, context) => {
      panels.forEach(({ central }, index) => {
        if (panels.findIndex((other) => other.central === central) === index) return;
        context.addIssue({
          code: 'custom',
          path: [index, 'central'],
          message: `${central} is taken. Each panel has its own number.`,
        });
      });
    }),
};

export const md2400UdpLink = z.strictObject({
  ...common,
  protocol: z.literal('md2400-udp'),
  udp,
  allowTestAlarm: z.boolean('Write true or false.').default(false),
  byteOrder: z.enum(['big', 'little']).default('big'),
});
export type Md2400UdpLink = z.infer<typeof md2400UdpLink>;

export const md2400ModbusLink = z
  .strictObject({ ...common, protocol: z.literal('md2400-modbus'), tcp, offset: z.literal([0, 1]).default(0) })
  .superRefine(({ panels, timing }, context) => {
    const detailed = panels.find(({ nets }) => nets.length > 0);
    panels.forEach((each, index) => {
      if (each === detailed) return;
      if (each.nets.length > 0) {
        refuse(
          context,
          ['panels', index, 'nets'],
          `An interface shows the nets of one panel only, here ${detailed?.id}. Give this panel a link of its own.`,
        );
      } else if (Object.keys(each.points).some((address) => address.startsWith('G'))) {
        refuse(
          context,
          ['panels', index, 'points'],
          'A panel without nets is known by its summary only. Add nets, or remove these points.',
        );
      }
    });
    if ((timing.pollMs ?? 0) > SLOWEST_POLL_MS)
      refuse(context, ['timing', 'pollMs'], `Write ${SLOWEST_POLL_MS} or less, or alarms would show late.`);
  });
export type Md2400ModbusLink = z.infer<typeof md2400ModbusLink>;
