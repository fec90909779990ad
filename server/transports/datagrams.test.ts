import { createSocket } from 'node:dgram';
import { EventEmitter, once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { english } from '@/lib/words/text';
import { openDatagrams } from './datagrams';

const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

async function bound(host = '127.0.0.1', port = 0) {
  const socket = createSocket('udp4');
  await once(socket.bind(port, host), 'listening');
  let closing;
  const close = () => (closing ??= once(socket.close(), 'close'));
  onTestFinished(close);
  return { socket, host, port: socket.address().port, close };
}

function link({ host, port }, listen, lookUp?) {
  const heard = [];
  const news = new EventEmitter();
  const hear = (what) => news.emit('heard', what, heard.push(what));
  const stream = openDatagrams(
    { host, port, listen },
    {
      opened: () => hear('opened'),
      data: (bytes) => hear(String(bytes)),
      lost: (cause) => hear(english(cause)),
    },
    lookUp,
  );
  onTestFinished(() => stream.close());
  /** Waits on no clock, so it also serves while time is paused. */
  async function hears(what) {
    while ((await once(news, 'heard'))[0] !== what);
  }
  return { heard, hears, stream };
}

// Only Linux has all of 127.0.0.0/8 ready for use.
test.runIf(process.platform === 'linux')(
  'links share a port, each hears its own panel, and one may leave',
  async () => {
    const [free, first, second, third, stranger] = await Promise.all([
      bound(),
      bound(),
      bound(),
      bound('127.0.0.2'),
      bound('127.0.0.3'),
    ]);
    await free.close();
    const links = [first, second, third].map((panel) => link(panel, free.port));
    await eventually(() => expect(links.map(({ heard }) => heard)).toEqual([['opened'], ['opened'], ['opened']]));
    for (const [name, { socket }] of Object.entries({ stranger, first, second, third }))
      socket.send(name, free.port, '127.0.0.1');
    await eventually(() =>
      expect(links.map(({ heard }) => heard.slice(1))).toEqual([['first'], ['second'], ['third']]),
    );

    links[0].stream.close();
    links[1].stream.write(Buffer.from('still here'));
    const [bytes, from] = await once(second.socket, 'message');
    expect([String(bytes), from.port]).toEqual(['still here', free.port]);
  },
);

test.runIf(process.platform === 'linux')(
  'a name is followed to its new address, and outlasts its name server',
  async () => {
    const [free, before] = [await bound(), await bound()];
    const after = await bound('127.0.0.2', before.port);
    await free.close();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    let addresses;
    const lookUp = async () => {
      if (!addresses) throw Object.assign(new Error(), { code: 'EAI_AGAIN' });
      return addresses.map((address) => ({ address }));
    };
    const { heard, hears, stream } = link({ host: 'localhost', port: before.port }, free.port, lookUp);
    /** Of the two that speak, only `panel` is heard and answered. */
    async function talksTo(panel, other) {
      await vi.advanceTimersByTimeAsync(5000);
      await new Promise((sent) => other.socket.send('other', free.port, '127.0.0.1', sent));
      const count = heard.length;
      panel.socket.send(panel.host, free.port, '127.0.0.1');
      stream.write(Buffer.from('hello'));
      await Promise.all([once(panel.socket, 'message'), hears(panel.host)]);
      expect(heard.slice(count)).toEqual([panel.host]);
    }

    await hears('Cannot find the host localhost (EAI_AGAIN)');
    addresses = [before.host];
    await Promise.all([hears('opened'), vi.advanceTimersByTimeAsync(5000)]);
    heard.length = 0;
    addresses = [after.host, before.host];
    await talksTo(before, after);
    addresses = [after.host];
    await talksTo(after, before);
    addresses = undefined;
    await talksTo(after, before);
    expect(heard).toEqual([before.host, 'opened', after.host, after.host]);
  },
);

test('a port that is taken is named as the cause, and is taken up once it is free', async () => {
  const [taken, panel] = [await bound(), await bound()];
  const { heard } = link(panel, taken.port);
  await eventually(() => expect(heard[0]).toBe(`Cannot listen on UDP port ${taken.port} (another program has it)`));
  await taken.close();
  await eventually(() => expect(heard.at(-1)).toBe('opened'));
});
