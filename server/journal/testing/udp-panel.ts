// A built station with one MD2400, which the test plays over a real socket.

import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { SimulatedMd2400 } from '../../protocols/md2400/simulator/panel';
import { UdpInterface } from '../../protocols/md2400/simulator/udp-interface';
import type { Workbench } from '../../testing/watchroom';

async function boundSocket() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  return socket;
}

export async function udpPanel(bench: Workbench) {
  const [socket, spare] = [await boundSocket(), await boundSocket()];
  const listen = spare.address().port;
  spare.close();
  const settings = { id: 'main', name: 'Main building', central: 0, nets: [1], points: { 'N1.10': { name: 'Café' } } };
  const panel = new SimulatedMd2400(settings);
  const device = new UdpInterface([panel], (bytes) => socket.send(bytes, listen, '127.0.0.1'), { responseMs: 500 });
  socket.on('message', (bytes) => device.receive(bytes));
  onTestFinished(() => (device.stop(), void socket.close()));

  const udp = { host: '127.0.0.1', port: socket.address().port, listen };
  const link = { id: 'lan', protocol: 'md2400-udp', udp, timing: { settleMs: 200 }, panels: [settings] };
  const config = join(bench.folder, 'site.yaml');
  function serve(site = {}, linkChanges = {}) {
    const links = [{ ...link, ...linkChanges }];
    writeFileSync(config, JSON.stringify({ site: 'Test site', timeZone: 'Europe/Brussels', links, ...site }));
    return bench.start(['serve', '--config', config]);
  }
  return { panel, serve };
}
