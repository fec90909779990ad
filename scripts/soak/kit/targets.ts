// Each parser, with a few good inputs to spoil.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { commandRequest } from '@/lib/api/commands';
import { historyQuery } from '@/lib/api/history';
import { newProcedure } from '@/lib/api/procedures';
import { translateText } from '@/lib/words/format-1';
import { XlsxWriter } from '@/server/journal/export/xlsx';
import { parseCapture } from '@/server/monitor/capture';
import { LinkMonitor } from '@/server/monitor/monitor';
import { pictureOf } from '@/server/features/plans/picture';
import { changesOf } from '@/server/features/point-list/changes';
import { listIn } from '@/server/features/point-list/rows';
import { sheetsOf } from '@/server/features/point-list/sheets';
import { encode } from '@/server/protocols/iso1745/codec';
import { encode as packet } from '@/server/protocols/md2400/udp/packet';
import { linkSettings } from '@/server/protocols/registry';
import { SITE_FORMAT } from '@/server/app/features';
import { detachedStation } from '@/server/site/links';
import type { RegisterListener } from '@/server/transports/registers';
import type { StreamListener } from '@/server/transports/stream';
import { checked } from '@/server/validation';
import { ROOT } from '../../kit/product';

export interface Target {
  samples: Buffer[];
  take(input: Buffer): unknown;
  close?(): void;
}

const tcp = { host: '127.0.0.1', port: 1 };
const LINKS = {
  loop: { id: 'loop', protocol: 'mk7022', tcp, address: 800, panels: [{ id: 'main', model: 'cz10', address: 111 }] },
  udp: {
    id: 'lan',
    protocol: 'md2400-udp',
    udp: { ...tcp, listen: 2 },
    panels: [{ id: 'annex', central: 0, nets: [1] }],
  },
  modbus: { id: 'bus', protocol: 'md2400-modbus', tcp, panels: [{ id: 'depot', central: 0, nets: [1] }] },
  cdsf: { id: 'line', protocol: 'cdsf', tcp, panels: [{ id: 'store', cluster: 1 }] },
};
const texts = (...all: string[]): Buffer[] => all.map((text) => Buffer.from(text));
const hex = (...all: string[]): Buffer[] => all.map((text) => Buffer.from(text.replaceAll(' ', ''), 'hex'));
/** What a driver learns and shows is bounded by its addresses, and not small. A fresh station keeps that apart from a leak. */
const INPUTS_PER_STATION = 2000;

type Listener = StreamListener & RegisterListener;

/** Through the monitor and the real driver into a station. `feed` gets what they listen with. */
function driven(
  settings: object,
  samples: Buffer[],
  feed: (listener: Listener, input: Buffer, wanted: number) => void,
): Target {
  const link = linkSettings.parse(settings);
  let [listener, wanted, count] = [undefined as Listener | undefined, 0, 0];
  const open = (_: unknown, given: object): never => {
    listener = given as Listener;
    const close = (): void => (listener = undefined);
    return { write: () => undefined, close, read: (_: number, registers: number) => (wanted = registers) } as never;
  };
  function fresh(): ReturnType<typeof detachedStation> & { monitor: LinkMonitor } {
    const fail = (error: unknown): never => assert.fail(`The monitor threw: ${JSON.stringify(error)}`);
    const monitor = new LinkMonitor(link, { debug: fail } as never);
    const made = detachedStation(
      { timeZone: 'UTC', links: [link] },
      monitor.tap({ openStream: open, openDatagrams: open, openRegisters: open }),
    );
    made.links.start();
    listener?.opened();
    return { ...made, monitor };
  }
  let running = fresh();
  return {
    samples,
    take(input) {
      if (!listener || ++count % INPUTS_PER_STATION === 0) {
        running.links.stop();
        running = fresh();
      }
      if (listener) feed(listener, input, wanted);
      running.monitor.frames(true)[0]?.meaning();
      const { station } = running;
      // The station catches what a driver throws, and says so in this fault.
      assert.doesNotMatch(
        station.image
          .at(link.id, 'panel')
          .map(({ detail }) => detail)
          .join(),
        /met an error/,
      );
      // Events that have ended stay open until they are acknowledged, and would pile up.
      if (count % 100 > 0) return;
      for (const { id, active } of station.image.all())
        if (!active) void station.commands.submit({ action: 'acknowledge', event: id }, OPERATOR);
    },
    close: () => running.links.stop(),
  };
}

const OPERATOR = { id: 'soak', name: 'soak', role: 'operator' } as const;
const TELEGRAMS = [
  'W111A124M8501',
  'W111A100M0085',
  'W1110302M674F',
  'Z1110000M533A',
  'W111A1EFM5561',
  'L111B100Q0601',
  'Z8000000M4446',
  'T010326120000',
];
const CLOCK = { day: 1, month: 3, year: 26, hour: 12, minute: 0, second: 0 };
const stream = (listener: Listener, input: Buffer): void => listener.data(input);

export const wireTargets: Record<string, () => Target> = {
  'ISO 1745 bytes': () =>
    driven(
      LINKS.loop,
      [
        ...TELEGRAMS.map((telegram) => encode({ type: 'UBT', telegram })),
        ...(['EOT', 'ENQ', 'ACK', 'UBL'] as const).map((type) => encode({ type })),
      ],
      stream,
    ),
  'DMS7000 telegrams in good blocks': () =>
    driven(LINKS.loop, texts(...TELEGRAMS), (listener, input) => {
      const telegram = Buffer.from(input.map((byte) => byte & 0x7f))
        .toString()
        .padEnd(13, '0')
        .slice(0, 13);
      listener.data(Buffer.concat([encode({ type: 'EOT' }), encode({ type: 'UBT', telegram })]));
    }),
  'MD2400 datagrams': () =>
    driven(
      LINKS.udp,
      [0x00, 0x02, 0x04, 0x10, 0x12, 0x14, 0x16, 0x18, 0x1a, 0x1c, 0x22, 0x24].map((code, n) =>
        packet(
          n,
          { code, subcode: n % 4, central: 0, net: 1, component: 10, data: Buffer.alloc(code === 0x10 ? 166 : 12, n) },
          CLOCK,
          'big',
        ),
      ),
      stream,
    ),
  'Modbus frames and registers': () =>
    driven(
      LINKS.modbus,
      hex('0001 0000 0005 01 03 02 0400', '0001 0000 0003 01 83 02', '0001 0000 0006 01 06 000a 0020'),
      (listener, input, wanted) => {
        listener.traffic?.('out', Buffer.from('0001000000060103000a0001', 'hex'));
        listener.traffic?.('in', input);
        const values = Array.from({ length: wanted }, (_, n) =>
          n === (input[0] ?? 0) % wanted && input.length > 1 ? input.readUInt16BE(input.length - 2) : 0,
        );
        listener.answer(input[7] === 0x83 ? { exception: input[8] ?? 0 } : { values });
        // Its next cycle would wait for a timer.
        if (input.length % 16 === 0) listener.opened();
      },
    ),
  'CDSF records': () =>
    driven(
      { ...LINKS.cdsf, tcp: undefined, serial: { path: '-' } },
      hex(
        '00 260301120000 0100 0500 04 00000001',
        '01 260301120000 0100 0800 00 0000a841',
        '00 260301120000 0100 0100 00 00000001',
      ),
      (listener, input) => {
        listener.data(input);
        // As after a pause, or the driver would drop all that follows a slip.
        if (input.length !== 16 || (input[0] ?? 0) > 1) listener.opened();
      },
    ),
};

function pointList(samples: Buffer[]): Target {
  const links = Object.values(LINKS).map((link) => linkSettings.parse(link));
  const { panels } = detachedStation({ timeZone: 'UTC', links }, {}).station;
  return { samples, take: async (input) => changesOf(listIn(await sheetsOf(input)).rows, panels) };
}

function json(input: Buffer): unknown {
  try {
    return JSON.parse(input.toString());
  } catch {
    return input.toString();
  }
}

export const fileTargets: Record<string, () => Target> = {
  'Point list, CSV': () =>
    pointList(texts('Panel;Adres;Naam;Zone\nmain;3/2;"a;b";24\n', 'Panel,Address,Name\nannex,N1.10,é\nstore,5,x')),
  'Point list, XLSX'() {
    const writer = new XlsxWriter({
      title: 'a',
      columns: ['Panel', 'Address', 'Name'].map((heading) => ({ heading, width: 1 })),
    });
    return pointList([Buffer.concat([writer.add([['main', 'A124', 'x']]), writer.end()])]);
  },
  'Site file': () => ({
    samples: texts(
      'site: &a x\ntimeZone: UTC\nlinks:\n- {id: *a, protocol: cdsf, tcp: {host: h, port: 1}, panels: []}',
    ),
    take: (input) => SITE_FORMAT.parse(input.toString(), 'file'),
  }),
  Plan: () => ({
    samples: [
      ...texts(
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1"><style>a{fill:url(#b)}</style><use href="#b"/></svg>',
      ),
      Buffer.concat([readFileSync(`${ROOT}docs/screenshots/overview.png`).subarray(0, 40), Buffer.from('IEND')]),
      ...hex(
        'ffd8 ffe1 0022 457869660000 4d4d002a00000008 0001 0112 0003 00000001 00060000 00000000 ffc0 000b 08 0064 00c8 01011100 ffda 0002 ffd9',
      ),
    ],
    take: pictureOf,
  }),
  Capture: () => ({
    samples: texts(
      `${JSON.stringify({ capture: 1, whole: true, timeZone: 'UTC', link: LINKS.cdsf })}\n{"at":"2026-03-01T12:00:00.000Z","in":"04"}`,
    ),
    take: (input) => parseCapture(input.toString(), 'file'),
  }),
  Requests: () => ({
    samples: texts(
      '{"action":"disable","panel":"a","address":"b","until":"2030-01-01T00:00:00Z"}',
      '{"from":"2026-03-01","kind":"raised,ended"}',
      '{"categories":["alarm"],"steps":["a"]}',
    ),
    take: (input) =>
      checked(
        json(input),
        input.includes('action') ? commandRequest : input.includes('from') ? historyQuery : newProcedure,
      ),
  }),
  "The station's sentences, for translation": () => ({
    samples: texts(
      'Row 7: The address 3.1 could be W.03.01 / W.03.10. Write it in full.',
      'Could not notify a: No answer in time; text: x. y',
    ),
    take: (input) => translateText(input.toString(), 'de'),
  }),
};
