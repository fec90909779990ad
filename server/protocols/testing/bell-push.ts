// A made-up protocol, whole. The panel sends one byte for each state: `!` for an alarm and `.` for none.

import { z } from 'zod';
import { keptAtStation, panelPoint, type Driver, type DriverHost } from '../driver';
import type { Protocol } from '../protocol';
import { endpointOf, id, name, tcp, timing, wholeNumber } from '../settings';
import { Keyboard } from '../simulation/keyboard';
import { openPort } from '../simulation/port';
import type { Simulator } from '../simulation/simulator';

const FORMAT = { baud: 9600, dataBits: 8, parity: 'none', stopBits: 1 } as const;
const door = wholeNumber(1, 9, 1);
const settings = z.strictObject({
  id,
  protocol: z.literal('bell-push'),
  tcp,
  timing,
  panels: z.tuple([z.strictObject({ id, name: name.optional(), door })]),
});
type Link = z.infer<typeof settings>;

function createDriver(link: Link, host: DriverHost): Driver {
  const [{ id: panel }] = link.panels;
  const at = { panel, address: 'panel' };
  let lastHeard: string | null = null;
  function data(bytes: Buffer): void {
    lastHeard = new Date().toISOString();
    host.linkUp();
    const state = bytes.toString().endsWith('!')
      ? ({ type: 'began', ...at, condition: keptAtStation('alarm', 'alarm') } as const)
      : ({ type: 'ended', scope: at } as const);
    host.report({ observations: [{ type: 'status', panel, status: 'online' }, state] });
  }
  return {
    timing: { responseMs: 60_000, commandMs: 60_000 },
    panels: () => [link.id, panel].map((id) => ({ id, name: id, model: 'Bell push' })),
    points: (id) => [panelPoint(id, id)],
    point: (id, address) => (address === at.address ? panelPoint(id, id) : undefined),
    addresses: () => [],
    contact: () => ({ lastHeard, parts: [] }),
    start() {
      const opened = (): void => stream.write(Buffer.from('?'));
      const stream = host.openStream(endpointOf(link, FORMAT), { opened, data, lost: (cause) => host.linkDown(cause) });
    },
    send: (request) => request.settle('delivered'),
  };
}

const simulator: Simulator<Link, { door?: string }> = {
  sample: ({ protocol }, { door = '1' }) => ({
    id: 'wire',
    protocol,
    tcp: { host: '-', port: 1 },
    panels: [{ id: 'porch', door: Number(door) }],
  }),
  async start(link, flags, terminal) {
    let state = '.';
    const port = await openPort(flags, link, FORMAT, () => port.write(Buffer.from(state)), terminal);
    const ring = { usage: 'ring', help: 'press the bell', run: () => port.write(Buffer.from((state = '!'))) };
    const keyboard = new Keyboard({ panels: [], commands: { Bell: [ring] }, status: () => [state] }, terminal);
    return { ...port, title: 'Bell push', panels: [], keyboard, stop: async () => port.close() };
  },
};

export const bellPush: Protocol<Link> = {
  names: { 'bell-push': 'A bell push' },
  settings,
  panelNumber: ({ door }) => door,
  createDriver,
  createFramer: () => ({
    patienceMs: 0,
    push: (_, bytes) => [{ bytes, routine: false, meaning: () => ({ kind: 'other' }) }],
    flush: () => [],
  }),
  init: {
    linkId: 'bell',
    askLink: async (questions) => [await questions.tcp('Its address?', 7)],
    askPanel: async (questions) => [['door', await questions.uniqueNumber('Which door?', door, 1)]],
  },
  probe: { keys: { number: 'door', parts: 'bells' }, namesParts: false, silent: 'Knock.', garbled: 'Knock.' },
  replay: { opening: [Buffer.from('.')] },
  simulate: { panelFlags: [{ usage: '--door <number>', help: 'which door' }], load: async () => ({ simulator }) },
};
