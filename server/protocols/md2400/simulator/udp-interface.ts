// The interface when it is set to UDP (chapter 3).

import type { News, SimulatedMd2400, State } from './panel';
import { UdpLink } from './udp-link';

const HEARTBEAT_MS = 60_000;

/** Each with its subcode and the panel's own text. */
export const UDP_COMPONENT_STATES: Record<string, [number, string]> = {
  open: [1, 'Open circuit'],
  prealarm: [2, 'Smoke rising'],
  'alarm-1': [3, 'Smoke'],
  'alarm-2': [4, 'Second criterion'],
  short: [5, 'Short circuit'],
  fault: [6, 'Dirty'],
  'type-fault': [10, 'Wrong type'],
  'double-address': [11, 'Two answers'],
};

export const UDP_PANEL_FAULTS: Record<string, number> = {
  'line-fault': 1,
  'parameter-fault': 1,
  'system-fault': 2,
  'periphery-fault': 4,
  'net-communication-fault': 6,
  'token-fault': 7,
  'siren-circuit-fault': 9,
  'power-fault': 10,
  'redundancy-fault': 11,
  'printer-fault': 12,
  'espa-fault': 13,
  'battery-fault': 15,
  'reserved-fault': 16,
  'eam-fault': 30,
};

type Headers = [net: number, component: number, group: number];

export class UdpInterface {
  readonly link: UdpLink;
  private readonly heartbeat: NodeJS.Timeout;

  constructor(
    readonly panels: SimulatedMd2400[],
    write: (bytes: Buffer) => void,
    { responseMs = 10_000, heartbeatMs = HEARTBEAT_MS } = {},
  ) {
    this.link = new UdpLink(write, responseMs);
    for (const panel of panels) panel.onNews = (news) => this.tell(panel, news);
    this.heartbeat = setInterval(() => panels.forEach((panel) => this.send(panel, 0x00)), heartbeatMs);
  }

  stop(): void {
    clearInterval(this.heartbeat);
    this.link.restart();
    this.link.cut = true;
  }

  receive(bytes: Buffer): void {
    if (this.link.cut || bytes.length < 23 || bytes[0] !== 0xd0 || bytes.readUInt16BE(bytes.length - 2) !== 0xd2d1)
      return;
    const [code, subcode = 0, , central, net = 0] = bytes.subarray(12);
    if (code === 0x01) return this.link.acknowledged(subcode);
    const panel = this.panels.find(({ settings }) => settings.central === central);
    if (!panel) return;
    this.link.sendOnce(this.body(panel, 0x02, bytes.readUInt8(1)));
    const headers: Headers = [net, bytes.readUInt16BE(17), bytes.readUInt16BE(19)];
    const address = headers[2] ? `G${headers[2]}` : net ? `N${net}${headers[1] ? `.${headers[1]}` : ''}` : 'panel';
    // The interface goes on answering for a panel that has left the ring.
    if (panel.offline) return code === 0x1b ? undefined : this.link.send(this.body(panel, 0x04, 0, headers));
    if (!panel.has(address)) return this.send(panel, 0x04, 0, headers);
    const value = bytes.readUInt8(21);
    if (code === 0x17) panel.switch(address, value < 2 ? 'off' : 'test', value === 1 || value === 2);
    if (code === 0x1b) this.resend(panel);
    if (code === 0x21) this.send(panel, 0x22, 0, headers, [statusOf(panel, address)], 0x0d);
    if (code === 0x23) this.send(panel, 0x24, subcode, headers, valuesOf(panel, net, subcode), 0x2d);
    if (code === 0x25 && subcode === 2) panel.clear('reset');
    if (code === 0x25 && subcode < 2) panel.silence(subcode === 1);
    if (code === 0x27) panel.raise(address, 'alarm-1');
  }

  /** The manual does not say that switchings are sent again, so they are not. */
  private resend(panel: SimulatedMd2400): void {
    for (const event of panel.events()) if (event.state !== 'evacuation') this.announce(panel, event);
  }

  private tell(panel: SimulatedMd2400, news: News): void {
    switch (news.type) {
      case 'began':
        return this.announce(panel, news);
      case 'removed':
        return this.remove(panel, news);
      case 'switched': {
        const value = news.state === 'off' ? Number(news.holds) : news.holds ? 2 : 3;
        return this.send(panel, 0x18, 0, headersOf(news.address), [value]);
      }
      case 'silence':
      case 'reset':
        return this.send(panel, 0x14, news.type === 'silence' ? 1 : 2);
      case 'technician':
        return this.send(panel, 0x16, panel.technician);
      case 'restart':
        // The interface sits in the first panel, and restarts with it.
        if (panel === this.panels[0]) this.link.restart();
        return this.send(panel, 0x1a);
    }
  }

  private announce(panel: SimulatedMd2400, { address, state }: State): void {
    const { name = '', points } = panel.settings;
    const [net, component] = headersOf(address);
    if (component > 0) {
      const [subcode = 0, status = ''] = UDP_COMPONENT_STATES[state] ?? [];
      const group = panel.groupOf(address);
      const texts = [
        text(name, 20),
        text(status, 32),
        text(points[address]?.name, 50),
        text('', 32),
        text(points[`G${group}`]?.name, 32),
      ];
      return this.send(panel, 0x10, subcode, [net, component, group], texts.flat());
    }
    if (state === 'evacuation') return this.send(panel, 0x14, 3);
    const { kind, number } = faultOf(state);
    const specific = { 'line-fault': 1, 'parameter-fault': 4 }[state] ?? number;
    this.send(panel, 0x12, kind, [net, specific, 0], [text(name, 20), text('', 19 + 32)].flat());
  }

  /** A removal names only the kind of a panel fault. It takes all of a component's, so those that remain are told again. */
  private remove(panel: SimulatedMd2400, { address, state }: State): void {
    const [net, component] = headersOf(address);
    if (component === 0) return this.send(panel, 0x1c, faultOf(state).kind);
    this.send(panel, 0x1c, 0, [net, 0, 0], [component]);
    const isTaken = (other: State): boolean => other.address === address && !other.state.startsWith('alarm');
    for (const other of panel.events().filter(isTaken)) this.announce(panel, other);
  }

  private send(...parts: Parameters<UdpInterface['body']>): void {
    if (!parts[0].offline) this.link.send(this.body(...parts));
  }

  private body(
    panel: SimulatedMd2400,
    code: number,
    subcode = 0,
    headers: Headers = [0, 0, 0],
    data: number[] = [],
    end = 0xd2,
  ): number[] {
    const [net, component, group] = headers;
    return [code, subcode, 0, panel.settings.central, net, 0, component, 0, group, ...data, end];
  }
}

/** One of several of a kind has a number, as in "siren-circuit-fault 2". */
function faultOf(state: string): { kind: number | undefined; number: number } {
  const [name = '', number = 0] = state.split(' ');
  return { kind: UDP_PANEL_FAULTS[name], number: Number(number) };
}

function headersOf(address: string): Headers {
  const [first = 0, second = 0] = address.match(/\d+/g)?.map(Number) ?? [];
  return address.startsWith('G') ? [0, 0, first] : [first, second, 0];
}

function text(words: string | undefined, length: number): number[] {
  return [
    ...Buffer.from(
      (words ?? '')
        .replace(/[^ -~\xa0-\xff]/g, '?')
        .slice(0, length)
        .padEnd(length),
      'latin1',
    ),
  ];
}

function statusOf(panel: SimulatedMd2400, address: string): number {
  return Number(panel.is(address, 'off')) + 2 * Number(panel.is(address, 'test'));
}

function valuesOf(panel: SimulatedMd2400, net: number, subcode: number): number[] {
  return Array.from({ length: 126 }, (_, index) => {
    const address = `N${net}.${index + 1}`;
    if (!panel.has(address)) return subcode === 0 ? [0, 10] : [0, 0];
    return subcode === 0 ? [22 + ((index * 7) % 9), 3] : [4 + statusOf(panel, address), panel.groupOf(address)];
  }).flat();
}
