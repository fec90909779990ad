import { readdirSync, readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { verbatim } from '@/lib/words/text';
import { encode } from '../protocols/iso1745/codec';
import { linkSettings } from '../protocols/registry';
import { detachedStation } from '../site/links';
import { eventually, simulated } from '../testing/simulated';
import { TRANSPORTS } from '../transports/transports';
import { captureOf, parseCapture } from './capture';
import { LinkMonitor } from './monitor';
import { replay, transcriptOf } from './replay';
import { TrafficBuffer } from './traffic-buffer';

const lives = (entries) =>
  entries.filter(({ event }) => event).map(({ kind, panel, address, state }) => `${kind} ${panel} ${address} ${state}`);

describe.each([
  ['mk7022', 'fire W.A1.24', 'acknowledge W.A1.24', 'W.A1.24'],
  ['md2400-udp', 'fire N1.10', 'end fire N1.10; reset', 'N1.10'],
  ['md2400-modbus', 'fire N1.10', 'end fire N1.10; reset', 'N1.10'],
  ['cdsf', 'alarm 5', 'value 7 1', '5'],
])('%s', (gateway, fire, then, address) => {
  test('the monitor shows a fire, and its capture replays to the same events, also from the middle', async () => {
    const simulator = await simulated(gateway, gateway === 'mk7022' ? { reporting: 'zones' } : {});
    const link = linkSettings.parse(simulator.link);
    const monitor = new LinkMonitor(link);
    const entries = [];
    const record = (batch, stored) => (entries.push(...batch.entries), stored?.());
    const { station, links } = detachedStation(
      { timeZone: 'UTC', links: [link] },
      { ...monitor.tap(TRANSPORTS), record },
    );
    onTestFinished(() => links.stop());
    links.start();
    await eventually(() => expect(station.panels.all().every(({ status }) => status === 'online')).toBe(true));
    const middle = Date.now();
    // Over Modbus, a capture must span a sweep of all nets.
    await eventually(() => expect(Date.now() - middle).toBeGreaterThan(gateway === 'md2400-modbus' ? 4000 : 600));
    simulator.type(fire);
    await eventually(() => expect(station.events()).toMatchObject([{ address, category: 'alarm' }]));
    const points = monitor.frames(false).flatMap((frame) => frame.meaning().points ?? []);
    expect(points).toContainEqual({
      panel: link.panels[0].id,
      address,
      states: [{ state: station.events()[0].state, category: 'alarm' }],
    });
    expect(Object.values(monitor.errors)).toEqual([0, 0, 0, 0, 0, 0]);
    expect(monitor.bytes.out).toBeGreaterThan(0);
    simulator.type(then);
    await eventually(() => expect(entries.filter(({ event }) => event).length).toBeGreaterThan(1));

    const capture = parseCapture((await buffer(captureOf(monitor, 'UTC'))).toString(), 'capture');
    const live = lives(entries);
    links.stop();
    expect(lives(replay(capture).entries)).toEqual(live);
    const late = { ...capture, isWhole: false, traffic: capture.traffic.filter(({ at }) => at > middle) };
    expect(lives(replay(late).entries)).toEqual(live);
  });
});

describe('errors are counted by cause', () => {
  const tcp = { host: '127.0.0.1', port: 1 };
  function listening(settings) {
    const monitor = new LinkMonitor(linkSettings.parse({ id: 'line', ...settings }));
    let listener;
    const open = (_, given) => ((listener = given), { write() {}, close() {} });
    const transports = monitor.tap({ openStream: open, openDatagrams: open, openRegisters: open });
    const quiet = { data() {}, opened() {}, lost() {} };
    const isModbus = settings.protocol === 'md2400-modbus';
    (isModbus ? transports.openRegisters : transports.openStream)({}, quiet);
    listener.opened();
    const hear = (hex) =>
      isModbus ? listener.traffic('in', Buffer.from(hex, 'hex')) : listener.data(Buffer.from(hex, 'hex'));
    const counted = () => Object.fromEntries(Object.entries(monitor.errors).filter(([, count]) => count > 0));
    return { monitor, listener, hear, counted };
  }

  test('ISO 1745, byte by byte', async () => {
    const { monitor, listener, hear, counted } = listening({ protocol: 'mk7022', tcp, address: 800, panels: [] });
    const good = encode({ type: 'UBT', telegram: 'W111A124M8501' }).toString('hex');
    for (const byte of `${good}7e15${good.slice(0, -2)}00`.match(/../g)) hear(byte);
    await eventually(() => expect(monitor.frames(false)[0].error).toBe('damaged'));
    monitor.dropped(verbatim('No answer'));
    listener.lost(verbatim('Unplugged'));
    monitor.dropped(verbatim('Unplugged'));
    expect(counted()).toEqual({ noise: 1, refused: 1, damaged: 1, dropped: 1, connection: 1 });
    expect(monitor.frames(true).at(-2).bytes.toString('hex')).toBe(good);
  });

  test('UDP', () => {
    const udp = { ...tcp, listen: 2 };
    const { hear, counted } = listening({ protocol: 'md2400-udp', udp, panels: [{ id: 'a', central: 0 }] });
    const heartbeat = `d0${'00'.repeat(20)}d2d1`;
    for (const datagram of [heartbeat, heartbeat, 'd0d1']) hear(datagram);
    expect(counted()).toEqual({ repeated: 1, damaged: 1 });
  });

  test('Modbus', () => {
    const { listener, hear, counted } = listening({
      protocol: 'md2400-modbus',
      tcp,
      panels: [{ id: 'a', central: 0 }],
    });
    listener.traffic('out', Buffer.from('000100000006010311630001', 'hex'));
    for (const piece of ['00010000', '0003018302', Buffer.from('HTTP/1.1 400').toString('hex')]) hear(piece);
    expect(counted()).toEqual({ refused: 1, damaged: 1 });
  });

  test('CDSF', () => {
    const { hear, counted } = listening({ protocol: 'cdsf', tcp, panels: [] });
    hear('ff'.repeat(20));
    expect(counted()).toEqual({ damaged: 1 });
  });
});

test('the buffer keeps the latest megabyte, in order', () => {
  const buffer = new TrafficBuffer();
  for (let at = 0; at < 20_000; at++) buffer.add({ at, type: 'in', bytes: Buffer.alloc(100, at) });
  const traffic = buffer.portions().flatMap((portion) => portion());
  expect(buffer.isWhole).toBe(false);
  expect(traffic.length * 111).toBeGreaterThan(1e6);
  expect(traffic.length * 111).toBeLessThanOrEqual(2 ** 20);
  expect(traffic.every(({ at, bytes }, n) => at === 20_000 - traffic.length + n && bytes[99] === at % 256)).toBe(true);
});

test('many downloads of a capture write one portion in each round of the event loop, and each is whole', async () => {
  const monitor = new LinkMonitor(
    linkSettings.parse({ id: 'loop', protocol: 'mk7022', address: 800, tcp: { host: '-', port: 1 }, panels: [] }),
  );
  for (let n = 0; n < 20; n++) monitor.traffic.add({ at: n, type: 'in', bytes: Buffer.alloc(4000, n) });
  let round = 0;
  let counter = setImmediate(function count() {
    round++;
    counter = setImmediate(count);
  });
  const rounds = [];
  async function download() {
    const portions = [];
    for await (const portion of captureOf(monitor, 'UTC')) {
      rounds.push(round);
      portions.push(portion);
    }
    return parseCapture(Buffer.concat(portions).toString(), 'file').traffic.length;
  }
  const lengths = await Promise.all(Array.from({ length: 10 }, download));
  clearImmediate(counter);
  expect(lengths).toEqual(Array(10).fill(20));
  expect(new Set(rounds).size).toBe(rounds.length);
});

const FOLDER = new URL('./captures/', import.meta.url);
const CAPTURES = readdirSync(FOLDER).filter((name) => name.endsWith('.jsonl'));

test.each(CAPTURES)('%s still gives its transcript', async (name) => {
  const capture = parseCapture(readFileSync(new URL(name, FOLDER), 'utf8'), name);
  await expect(transcriptOf(replay(capture))).toMatchFileSnapshot(`./captures/${name.replace(/jsonl$/, 'txt')}`);
});

test.each([
  [() => 'site: Harbour', 'is no capture'],
  [(text) => text.replace('"capture":1', '"capture":2'), 'newer Watchroom'],
  [(text) => text.replace('"protocol":"', '"protocol":"x'), 'line 1'],
  [(text) => text.replace('"in":"', '"in":"0'), /line \d+: Write at/],
  [(text) => `${text}{"at":"2001-01-01T00:00:00Z","in":"04"}`, 'earlier than the line before'],
  [(text) => `${text}{"at":"2101-01-01T00:00:00Z","in":"04"}`, 'Keep to 366 days'],
])('spoilt capture %# is refused with its cause', (spoil, cause) => {
  expect(() => parseCapture(spoil(readFileSync(new URL(CAPTURES[0], FOLDER), 'utf8')), 'file')).toThrow(cause);
});
