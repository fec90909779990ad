// The built product with full MD2400s, played from here over loopback.

import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import type { Page } from '@playwright/test';
import { NETS, upTo, COMPONENTS as PER_NET } from '@/server/protocols/md2400/location';
import { SimulatedMd2400 } from '@/server/protocols/md2400/simulator/panel';
import { UdpInterface } from '@/server/protocols/md2400/simulator/udp-interface';
import { Product } from '../../kit/product';

export const ALL_NETS = upTo(NETS);
export const COMPONENTS = ALL_NETS.flatMap((net) => upTo(PER_NET).map((component) => `N${net}.${component}`));

export type BenchStation = Product & { panels: SimulatedMd2400[] };

export async function startStation(data: string, panelCount: number): Promise<BenchStation> {
  const [socket, spare] = [await boundSocket(), await boundSocket()];
  const udp = { host: '127.0.0.1', port: socket.address().port, listen: spare.address().port };
  spare.close();
  const settings = upTo(panelCount).map((n) => ({ id: `p${n - 1}`, central: n - 1, nets: ALL_NETS, points: {} }));
  // Only the panels have these texts, which are new in each run, so the station learns each with that detector's first message.
  const points = Object.fromEntries(
    COMPONENTS.map((address) => [address, { name: `${address} in run ${process.pid}` }]),
  );
  const panels = settings.map((each) => new SimulatedMd2400({ ...each, points }));
  const device = new UdpInterface(panels, (bytes) => socket.send(bytes, udp.listen, udp.host));
  socket.on('message', (bytes) => device.receive(bytes));
  const product = new Product(data, [
    { id: 'lan', protocol: 'md2400-udp', udp, timing: { settleMs: 200 }, panels: settings },
  ]);
  await product.serve();
  product.child?.once('exit', () => {
    device.stop();
    socket.close();
  });
  await product.online();
  return Object.assign(product, { panels });
}

export async function boundSocket(): Promise<Socket> {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  return socket;
}

/** Gives every component a name, as a real site has. */
export async function nameAll(product: Product, panels: string[], room = 'Room'): Promise<void> {
  const rows = panels.flatMap((panel) =>
    COMPONENTS.map((address) => `${panel};${address};${room} ${address} of ${panel};East wing`),
  );
  await product.fetch('/point-list', ['Panel;Address;Name;Location', ...rows].join('\n'));
}

export function firstAdmin({ url, setupLink }: Product): { token: string; username: string; password: string } {
  return { token: new URL(setupLink ?? url).hash.slice(1), username: 'bench', password: 'a long password' };
}

export async function openConsole(page: Page, product: Product): Promise<void> {
  const { url } = product;
  await page.request.post(`${url}/api/v1/setup`, { data: firstAdmin(product) });
  await page.goto(`${url}/events/`);
  await page.getByText('Every panel is reporting.').waitFor();
}
