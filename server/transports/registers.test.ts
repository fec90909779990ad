import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { english } from '@/lib/words/text';
import { openRegisters } from './registers';

const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });
const answerTo = (request, ...unit) => Buffer.of(request[0], request[1], 0, 0, 0, unit.length, ...unit);

/** The server treats its first request with `first`, and answers each later one with two registers. */
async function readTwo(first, responseMs = 20_000) {
  let requests = 0;
  const server = createServer({ noDelay: true }, (socket) => {
    socket.on('error', () => undefined);
    socket.on('data', (request) =>
      requests++ === 0 ? first(socket, request) : socket.write(answerTo(request, 1, 3, 4, 0, 7, 0, 8)),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const heard = [];
  const port = openRegisters(
    { host: '127.0.0.1', port: server.address().port, unit: 1, responseMs },
    {
      opened: () => port.read(10, 2),
      answer: (answer) => heard.push(answer),
      lost: (cause) => heard.push(english(cause)),
    },
  );
  onTestFinished(() => (port.close(), void server.close()));
  return heard;
}

test('an answer that comes byte by byte is whole', async () => {
  const heard = await readTwo(async (socket, request) => {
    for (const byte of answerTo(request, 1, 3, 4, 0x81, 0, 4, 0))
      await new Promise((sent) => socket.write(Buffer.of(byte), sent));
  });
  await eventually(() => expect(heard).toEqual([{ values: [0x8100, 0x0400] }]));
});

test('an exception is an answer, and keeps the connection', async () => {
  const heard = await readTwo((socket, request) => socket.write(answerTo(request, 1, 0x83, 2)));
  await eventually(() => expect(heard).toEqual([{ exception: 2 }]));
});

test.each([
  ['is reset', (socket) => socket.resetAndDestroy(), 'ECONNRESET'],
  ['is closed', (socket) => socket.end(), 'closed the connection'],
  ['is mute', () => undefined, 'No answer'],
  [
    'stops half way',
    (socket, request) => socket.write(answerTo(request, 1, 3, 4, 0, 0, 0, 0).subarray(0, 11)),
    'No answer',
  ],
  ['answers another request', (socket) => socket.write(answerTo([9, 9], 1, 3, 4, 0, 0, 0, 0)), 'No answer'],
  ['gives too few registers', (socket, request) => socket.write(answerTo(request, 1, 3, 2, 0, 0)), 'no Modbus answer'],
  [
    'miscounts its bytes',
    (socket, request) => socket.write(answerTo(request, 1, 3, 200, 0, 0, 0, 0)),
    'no Modbus answer',
  ],
  [
    'answers as another unit',
    (socket, request) => socket.write(answerTo(request, 2, 3, 4, 0, 0, 0, 0)),
    'no Modbus answer',
  ],
])('a connection that %s gives no values, and is made anew', async (_, misbehave, cause) => {
  const heard = await readTwo(misbehave, cause === 'No answer' ? 500 : undefined);
  await eventually(() => expect(heard.at(-1)).toEqual({ values: [7, 8] }));
  expect(heard[0]).toContain(cause);
});
