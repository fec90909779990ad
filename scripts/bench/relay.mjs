// The floor for latency: each datagram goes to every Socket.IO client, and nothing else happens.

import { createSocket } from 'node:dgram';
import { createServer } from 'node:http';
import { Server } from 'socket.io';

const http = createServer();
const io = new Server(http).on('connection', (socket) => socket.emit('snapshot', {}));
const udp = createSocket('udp4').on('message', (bytes) =>
  io.emit('change', { events: [{ address: String(bytes), active: true, category: 'alarm' }] }),
);
http.listen(0, '127.0.0.1', () => udp.bind(0, '127.0.0.1', () => process.send?.([http.address(), udp.address()])));
process.on('disconnect', () => process.exit());
