// The questions of `watchroom init`, and the commented site file that their answers make.

import { stringify } from 'yaml';
import { z } from 'zod';
import { folded } from '@/lib/model/find';
import type { LinkQuestions, SiteFileEntry } from '../protocols/protocol';
import { PROTOCOL_NAMES, protocolOf } from '../protocols/registry';
import { name, serial, tcp } from '../protocols/settings';
import { machineTimeZone, timeZone } from '../site/schema';
import type { Questions } from './questions';
import type { Port } from './serial-ports';

export class Interview {
  private readonly ids = new Set<string>();
  /** The answers that may not be given twice, as `serial PATH` or `LINK ADDRESS`. */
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
    const protocol = await this.questions.choose('What is on this link?', PROTOCOL_NAMES);
    const { init } = protocolOf({ protocol });
    const id = this.idFor(init.linkId);
    const questions = this.questionsAbout(id);
    const lines = [...written([['id', id], ['protocol', protocol], ...(await init.askLink(questions))]), 'panels:'];
    let index = 0;
    do {
      const panelName = await questions.ask('\nName of the panel, as operators will see it?', name);
      const entries = await init.askPanel(questions, index++, protocol);
      lines.push(...item(written([['id', this.idFor(panelName)], ['name', panelName], ...entries])));
    } while (await this.questions.confirm('Another panel on this link?'));
    return lines;
  }

  private questionsAbout(link: string): LinkQuestions {
    const { questions } = this;
    return {
      say: (text) => console.log(text),
      ask: questions.ask.bind(questions),
      number: questions.number.bind(questions),
      list: questions.list.bind(questions),
      choose: questions.choose.bind(questions),
      uniqueNumber: (question, schema, usual) => questions.number(question, this.unique(link, schema), usual),
      serialOrTcp: (usualBaud) => this.serialOrTcp(usualBaud),
      tcp: (hostQuestion, usualPort) => this.tcp(hostQuestion, usualPort),
    };
  }

  private async serialOrTcp(usualBaud: number): Promise<SiteFileEntry> {
    const { questions, ports } = this;
    const free = ports.filter(({ path }) => !this.taken.has(`serial ${path}`));
    console.log(free.length > 0 ? 'Serial ports on this machine:' : 'This machine shows no free serial port.');
    const choice = await questions.choose<string>('How is it connected?', {
      ...Object.fromEntries(free.map(({ path, maker }) => [path, maker ? `${path} (${maker})` : path])),
      serial: 'A serial port whose path I will type',
      tcp: 'A serial device server on the network',
    });
    if (choice === 'tcp') return this.tcp("The device server's IP address?", 4001);
    const path =
      choice === 'serial' ? await questions.ask('Its path?', this.unique('serial', serial.shape.path)) : choice;
    this.taken.add(`serial ${path}`);
    const baud = await questions.number('Baud rate?', serial.shape.baud, usualBaud);
    return ['serial', { path, baud }, 'or tcp: { host, port }'];
  }

  private async tcp(question: string, usualPort: number): Promise<SiteFileEntry> {
    const host = await this.questions.ask(question, tcp.shape.host);
    return ['tcp', { host, port: await this.questions.number('Its TCP port?', tcp.shape.port, usualPort) }];
  }

  private unique<T extends string | number>(among: string, schema: z.ZodType<T>): z.ZodType<T> {
    const isNew = (value: T): boolean => this.taken.size < this.taken.add(`${among} ${value}`).size;
    return schema.pipe(z.custom<T>((value) => isNew(value as T), 'That one is taken.'));
  }

  /** Never ends in a hyphen and a number, since `<link>-<number>` is reserved for a panel that is not listed. */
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

function written(entries: SiteFileEntry[]): string[] {
  return entries.map((entry) => {
    if (typeof entry === 'string') return entry;
    const [key, value, comment] = entry;
    const text = stringify(value, { collectionStyle: 'flow', lineWidth: 0, blockQuote: false }).trim();
    return `${key}: ${text}${comment ? ` # ${comment}` : ''}`;
  });
}

function item(lines: string[]): string[] {
  return lines.map((line, n) => `  ${n === 0 ? '-' : ' '} ${line}`);
}
