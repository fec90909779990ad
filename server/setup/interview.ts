// The questions of `watchroom init`, and the commented site file that their answers make.

import { stringify } from 'yaml';
import { z } from 'zod';
import { folded } from '@/lib/model/find';
import { WHOLE_CLUSTER } from '../protocols/cdsf/codec';
import { dmsAddress, sectorList, USUAL_SECTORS } from '../protocols/dms7000/settings';
import { centralNumber, netList, udp } from '../protocols/md2400/settings';
import type { LinkSettings } from '../protocols/registry';
import { name, serial, tcp, wholeNumber } from '../protocols/settings';
import { machineTimeZone, timeZone } from '../site/schema';
import { asNumber, type Questions } from './questions';
import type { Port } from './serial-ports';

type Protocol = LinkSettings['protocol'];
type Line = [key: string, value: unknown, comment?: string];

const PROTOCOLS: Record<Protocol, string> = {
  mk7022: 'Cerberus, through an MK7022 gateway',
  ck1142: 'Cerberus, through a CK1142 gateway',
  'md2400-udp': 'Limotec MD2400, set to UDP',
  'md2400-modbus': 'Limotec MD2400, set to Modbus TCP',
  cdsf: 'CDSF subsystems, through a converter',
};
const MODELS = { cz10: 'CZ10 (fire)', cc11: 'CC11 (AlgoRex)', cz12: 'CZ12 (intrusion)' };

export class Interview {
  private readonly ids = new Set<string>();
  /** The addresses and ports that are given out, each under its link or kind. */
  private readonly taken = new Set<string>();

  constructor(
    private readonly questions: Questions,
    private readonly ports: Port[],
  ) {}

  async siteFile(schemaUrl: string): Promise<string> {
    const { questions } = this;
    const lines = [
      `# yaml-language-server: $schema=${schemaUrl}`,
      '# A running station follows this file as it is saved, and refuses one that has a mistake.',
      '',
      ...written([
        ['site', await questions.ask('Name of the site?', name), 'shown on every screen'],
        ['timeZone', await questions.ask('Time zone?', timeZone, machineTimeZone()), "also of the panels' clocks"],
      ]),
      '',
      '# The history and the point list refer to the ids, so keep them when you change a name.',
      'links:',
    ];
    do lines.push(...item(await this.link()));
    while (await questions.confirm('Another link?'));
    return `${lines.join('\n')}\n`;
  }

  private async link(): Promise<string[]> {
    console.log('\nA link is one line to one or more panels.');
    const protocol = await this.questions.choose('What is on this link?', PROTOCOLS);
    const id = this.idFor(protocol.startsWith('md2400') ? 'limotec' : protocol === 'cdsf' ? 'cdsf' : 'cerberus');
    const lines = written([['id', id], ['protocol', protocol], ...(await this.wayIn(protocol, id))]);
    lines.push('panels:');
    let count = 0;
    do lines.push(...item(await this.panel(protocol, id, count++)));
    while (await this.questions.confirm('Another panel on this link?'));
    return lines;
  }

  private async wayIn(protocol: Protocol, link: string): Promise<Line[]> {
    const { questions } = this;
    if (protocol === 'md2400-udp') {
      const host = await questions.ask("The interface's IP address?", udp.shape.host);
      const port = await questions.number('Its UDP port?', udp.shape.port, 5000);
      const listen = await questions.number('The port on this machine that it sends to?', udp.shape.listen, port);
      return [['udp', { host, port, listen }]];
    }
    if (protocol === 'md2400-modbus') {
      const way = await this.network("The interface's IP address?", 502);
      const offset = await questions.number('Its register offset, 0 or 1?', z.literal([0, 1], 'Type 0 or 1.'), 0);
      return [way, ['offset', offset, 'as set on the panel; a wrong one shifts every address']];
    }
    const way = await this.line(protocol === 'cdsf' ? 9600 : 2400);
    if (protocol === 'cdsf') return [way];
    const address = await questions.number("The gateway's own DMS address?", this.unique(link, dmsAddress), 800);
    return [way, ['address', address, "the gateway's own"]];
  }

  private async line(usualBaud: number): Promise<Line> {
    const { questions, ports } = this;
    const free = ports.filter(({ path }) => !this.taken.has(`serial ${path}`));
    console.log(free.length > 0 ? 'Serial ports on this machine:' : 'This machine shows no free serial port.');
    const choice = await questions.choose<string>('How is it connected?', {
      ...Object.fromEntries(free.map(({ path, maker }) => [path, maker ? `${path} (${maker})` : path])),
      serial: 'A serial port whose path I will type',
      tcp: 'A serial device server on the network',
    });
    if (choice === 'tcp') return this.network("The device server's IP address?", 4001);
    const path =
      choice === 'serial' ? await questions.ask('Its path?', this.unique('serial', serial.shape.path)) : choice;
    this.taken.add(`serial ${path}`);
    const baud = await questions.number('Baud rate?', serial.shape.baud, usualBaud);
    return ['serial', { path, baud }, 'or tcp: { host, port }'];
  }

  private async network(question: string, usualPort: number): Promise<Line> {
    const host = await this.questions.ask(question, tcp.shape.host);
    return ['tcp', { host, port: await this.questions.number('Its TCP port?', tcp.shape.port, usualPort) }];
  }

  private async panel(protocol: Protocol, link: string, index: number): Promise<string[]> {
    const { questions } = this;
    const own = await questions.ask('\nName of the panel, as operators will see it?', name);
    const head = written([
      ['id', this.idFor(own)],
      ['name', own],
    ]);
    if (protocol === 'cdsf') {
      const cluster = this.unique(link, wholeNumber(0, WHOLE_CLUSTER - 1, 1));
      return [
        ...head,
        ...written([['cluster', await questions.number('Its cluster address?', cluster, 1 + index)]]),
        "# Say what each point's values mean. Until then, every value but 0 shows as a fault, AN ALARM TOO.",
        '# points:',
        '#   5: { name: Zone 1, kind: zone, states: { 1: alarm, 2: fault } }',
      ];
    }
    if (protocol === 'md2400-udp' || protocol === 'md2400-modbus') {
      const central = await questions.number('Its number in the ring?', this.unique(link, centralNumber), index);
      const isSummary = protocol === 'md2400-modbus' && index > 0;
      if (isSummary) return [...head, ...written([['central', central, 'known by its summary only']])];
      const nets = await questions.ask('Its nets?', z.preprocess(listOf, netList), '1 2');
      return [...head, ...written([['central', central]]), ...written([['nets', nets, 'only these are read']])];
    }
    const model = await questions.choose('Its model?', MODELS, protocol === 'ck1142' ? 'cc11' : 'cz10');
    const address = await questions.number('Its DMS address?', this.unique(link, dmsAddress), 111 + index);
    console.log('Sectors: Z basic, W fire, L extinguishing, G gas, P building services, S intrusion.');
    const sectors = await questions.ask(
      'Which has it?',
      z.preprocess(listOf, sectorList),
      USUAL_SECTORS[model].join(' '),
    );
    return [
      ...head,
      ...written([
        ['model', model],
        ['address', address],
        ['sectors', sectors, 'one that the unit lacks shows as a fault'],
      ]),
    ];
  }

  private unique<T extends string | number>(among: string, schema: z.ZodType<T>): z.ZodType<T> {
    const isNew = (value: T): boolean => this.taken.size < this.taken.add(`${among} ${value}`).size;
    return schema.pipe(z.custom<T>((value) => isNew(value as T), 'That one is taken.'));
  }

  /** An id that ends in a hyphen and a number could be kept for a panel that is not listed. */
  private idFor(words: string): string {
    const plain = folded(words)
      .replace(/[^a-z\d]+/g, '-')
      .slice(0, 36);
    const stem = plain.replace(/^-|-$/g, '').replace(/-(\d+)$/, '$1') || 'panel';
    let id = stem;
    for (let n = 2; this.ids.has(id); n++) id = `${stem}${n}`;
    this.ids.add(id);
    return id;
  }
}

function listOf(text: unknown): unknown[] {
  return (
    String(text)
      .toUpperCase()
      .match(/\d+|[^\s,;]/g) ?? []
  ).map(asNumber);
}

function written(lines: Line[]): string[] {
  return lines.map(([key, value, comment]) => {
    const text = stringify(value, { collectionStyle: 'flow', lineWidth: 0, blockQuote: false }).trim();
    return `${key}: ${text}${comment ? ` # ${comment}` : ''}`;
  });
}

function item(lines: string[]): string[] {
  return lines.map((line, n) => `  ${n === 0 ? '-' : ' '} ${line}`);
}
