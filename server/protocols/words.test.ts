// What the real drivers call their points and states has its words in the catalogues.

import { pino } from 'pino';
import { expect, test } from 'vitest';
import { readFileSync } from 'node:fs';
import { STATES } from '@/lib/model/states';
import { translateName } from '@/lib/words/default-names';
import { knownCode } from './dms7000/codes';
import type { Driver, DriverHost } from './driver';
import { interpret } from './md2400/udp/interpret';
import { CODE, type Packet } from './md2400/udp/packet';
import { linkSettings, protocolOf } from './registry';

const GIVEN = 'given';
const tcp = { host: '127.0.0.1', port: 1 };
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);
const BYTES = upTo(256).map((byte) => byte.toString(16).toUpperCase().padStart(2, '0'));

/** It is never started, so it opens nothing. `learned` is what it remembers of each DMS7000 point that can report. */
function driverOf(link: object, memories: Record<string, string> = {}, learned?: string): Driver {
  const host = {
    log: pino({ level: 'silent' }),
    timeZone: 'UTC',
    memory: {
      get: (key: string) => memories[key] ?? (/^point .*(?<!out)$/.test(key) ? learned : undefined),
      set: () => undefined,
      entries: () => Object.entries(memories),
    },
    timer: () => ({ start: () => undefined, stop: () => undefined }),
    standing: () => [],
  };
  return protocolOf(link).createDriver(linkSettings.parse({ id: GIVEN, ...link }), host as unknown as DriverHost);
}

function namesOf(driver: Driver, addresses: string[]): string[] {
  return driver.panels().flatMap(({ id, name }) => {
    const points = [...driver.points(id), ...addresses.flatMap((address) => driver.point(id, address) ?? [])];
    return [name, ...new Set(points.flatMap((point) => [point.name, point.label]))];
  });
}

function dmsNames(): string[] {
  const firsts = ['00', '01', '24', '0A', 'A0', 'A1', 'B1', 'D1', 'E1', 'E2', 'FF'];
  const seconds = ['', '.00', '.01', '.50', '.96', '.0A', '.1E', '.BC', '.BD', '.BE', '.CF', '.FF', '.01.out'];
  const addresses = [...'ZWLGPSA'].flatMap((sector) =>
    firsts.flatMap((first) => seconds.map((second) => `${sector}.${first}${second}`)),
  );
  const panels = ['cz10', 'cz12', 'cc11'].map((model, index) => ({
    id: model,
    name: GIVEN,
    model,
    address: index + 2,
  }));
  return [undefined, 'heard', 'zone', 'detector', 'monitoring', 'control', 'output', 'plain'].flatMap((learned) =>
    ['mk7022', 'ck1142'].flatMap((protocol) =>
      namesOf(driverOf({ protocol, tcp, address: 1, panels }, { 'unit 099': '' }, learned), addresses),
    ),
  );
}

function md2400Names(): string[] {
  const panels = [{ id: 'panel', name: GIVEN, central: 0, nets: [1, 16] }];
  const addresses = ['panel', 'N1', 'N16', 'N1.1', 'N16.126', 'G1', 'G64'];
  return [
    { protocol: 'md2400-udp', udp: { ...tcp, listen: 1 }, panels },
    { protocol: 'md2400-modbus', tcp, panels },
  ].flatMap((link) => namesOf(driverOf(link), addresses));
}

function cdsfNames(): string[] {
  const link = { protocol: 'cdsf', tcp, panels: [{ id: 'panel', name: GIVEN, cluster: 1 }] };
  return namesOf(driverOf(link, { 'unlisted clusters': '9' }), ['panel', '1', '2', '3', '65535']);
}

test('every label and default name of a driver has its translation', () => {
  const names = [...new Set([...dmsNames(), ...md2400Names(), ...cdsfNames()])].filter((name) => name !== GIVEN);
  const isTranslated = (name: string) => ['nl', 'fr', 'de'].some((language) => translateName(name, language) !== name);
  expect(names.length).toBeGreaterThan(100);
  // A zone is called the same in all four languages.
  expect(names.filter((name) => !isTranslated(name) && !/^Zone \S+$/.test(name))).toEqual([]);
});

function documentedStates(): string[] {
  const api = readFileSync('docs/api.md', 'utf8');
  const table = /^\| Category \| States \|\n(\|.*\n)+/m.exec(api)?.[0] ?? '';
  return table.split('\n').flatMap((row) => row.split('|')[2]?.match(/(?<=`)[\w-]+(?=`)/g) ?? []);
}

function dmsStates(): string[] {
  return (['cz10', 'cz12', 'cc11', 'gateway'] as const)
    .flatMap((model) => BYTES.flatMap((a) => BYTES.flatMap((b) => knownCode(a, b, model) ?? [])))
    .flatMap((code) => ('state' in code ? code.state : []));
}

function md2400States(): string[] {
  return Object.values(CODE).flatMap((code) =>
    upTo(256).flatMap((subcode) => {
      const packet = { code, subcode, net: 1, component: 4, group: 0, data: Buffer.alloc(200) } as Packet;
      const { begins = [], switches = [] } = interpret(packet);
      return [...begins.map(({ condition }) => condition), ...switches].map(({ state }) => state);
    }),
  );
}

test.each([
  ['docs/api.md lists', documentedStates],
  ['a DMS7000 telegram can raise', dmsStates],
  ['an MD2400 packet can raise', md2400States],
])('every state that %s has its words', (_, statesOf) => {
  const states = [...new Set(statesOf())];
  expect(states.length).toBeGreaterThan(20);
  expect(
    states.filter((state) => !(state in STATES)),
    'Add these to STATES',
  ).toEqual([]);
});
