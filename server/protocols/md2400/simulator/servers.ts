// The simulated interfaces on real sockets.

import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import type { Md2400ModbusLink, Md2400UdpLink } from '../settings';
import { ModbusInterface, type Reply } from './modbus-interface';
import { SimulatedMd2400 } from './panel';
import { UdpInterface } from './udp-interface';

/** Chapter 4. */
const CLIENTS = 2;
const HEADER_BYTES = 6;
const REQUEST_LIMIT = 254;

export interface Served<Device> {
  device: Device;
  port: number;
  stop: () => Promise<void>;
}

/** A real interface is told where the station is. This one answers whoever spoke last. */
export async function serveUdp(
  link: Pick<Md2400UdpLink, 'panels' | 'timing'>,
  host: string,
  port: number,
): Promise<Served<UdpInterface>> {
  const socket = createSocket('udp4');
  await once(socket.bind(port, host), 'listening');
  let station: { address: string; port: number } | undefined;
  const { responseMs, presenceMs } = link.timing;
  const device = new UdpInterface(
    link.panels.map((panel) => new SimulatedMd2400(panel)),
    (bytes) => station && socket.send(bytes, station.port, station.address, () => undefined),
    // A site file that is quick to miss a panel gets a heartbeat to match.
    { responseMs, heartbeatMs: presenceMs && Math.min(60_000, presenceMs / 3) },
  );
  socket.on('message', (bytes, from) => {
    station = from;
    device.receive(bytes);
  });
  async function stop(): Promise<void> {
    device.stop();
    await once(socket.close(), 'close');
  }
  return { device, port: socket.address().port, stop };
}

export async function serveModbus(
  link: Pick<Md2400ModbusLink, 'panels' | 'offset'>,
  host: string,
  port: number,
): Promise<Served<ModbusInterface> & { hangUp: () => void }> {
  const device = new ModbusInterface(
    link.panels.map((panel) => new SimulatedMd2400(panel)),
    link.offset,
  );
  const clients = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    clients.add(socket);
    socket.on('close', () => clients.delete(socket)).on('error', () => socket.destroy());
    converse(socket, device);
  });
  server.maxConnections = CLIENTS;
  await once(server.listen(port, host), 'listening');
  const hangUp = (): void => clients.forEach((socket) => socket.resetAndDestroy());
  async function stop(): Promise<void> {
    const closed = once(server.close(), 'close');
    hangUp();
    await closed;
  }
  return { device, port: (server.address() as AddressInfo).port, stop, hangUp };
}

function converse(socket: Socket, device: ModbusInterface): void {
  let input = Buffer.alloc(0);
  socket.on('data', (bytes) => {
    input = Buffer.concat([input, bytes]);
    while (input.length >= HEADER_BYTES) {
      const length = input.readUInt16BE(4);
      if (length < 2 || length > REQUEST_LIMIT) return void socket.destroy();
      if (input.length < HEADER_BYTES + length) return;
      const request = Buffer.concat([input.subarray(0, HEADER_BYTES + length)], 12);
      input = input.subarray(HEADER_BYTES + length);
      if (device.mute || request[6] !== 1) continue;
      const answer = frame(
        request,
        device.answer(request.readUInt8(7), request.readUInt16BE(8), request.readUInt16BE(10)),
      );
      setTimeout(() => socket.writable && socket.write(answer), device.delayMs).unref();
    }
  });
}

function frame(request: Buffer, reply: Reply): Buffer {
  const code = request.readUInt8(7);
  if ('values' in reply && code === 6) return request;
  const data = 'values' in reply ? reply.values.flatMap((value) => [value >> 8, value & 0xff]) : [];
  const unit = 'values' in reply ? [1, code, data.length, ...data] : [1, code | 0x80, reply.exception];
  return Buffer.of(...request.subarray(0, 4), 0, unit.length, ...unit);
}
