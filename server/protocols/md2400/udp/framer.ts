import type { Direction, FrameKind, FrameMeaning } from '@/lib/model/frame';
import { badFrame, type Frame, type Framer } from '../../framer';
import { addressOf } from '../location';
import type { Md2400UdpLink } from '../settings';
import { categoryOf } from '../states';
import { CENTRAL_EVENT, interpret, isKey } from './interpret';
import { CODE, decode, identityOf, type Packet } from './packet';
import { Sequence } from './sequence';

const KINDS: Record<number, FrameKind> = {
  [CODE.heartbeat]: 'presence',
  [CODE.acknowledge]: 'receipt',
  [CODE.acknowledgeExtern]: 'receipt',
  [CODE.startupCentral]: 'restart',
  [CODE.startupExtern]: 'request',
  [CODE.askNetStatus]: 'request',
  [CODE.askValues]: 'request',
  [CODE.netStatus]: 'values',
  [CODE.values]: 'values',
  [CODE.removeEvent]: 'end',
  [CODE.setState]: 'command',
  [CODE.centralAction]: 'command',
  [CODE.testAlarm]: 'command',
};

export class Md2400UdpFramer implements Framer {
  readonly patienceMs = Infinity;
  private readonly sequences = { in: new Sequence(), out: new Sequence() };

  constructor(private readonly link: Md2400UdpLink) {}

  push(direction: Direction, bytes: Buffer): Frame[] {
    const packet = decode(bytes);
    if (!packet) return badFrame('damaged', bytes);
    const error = this.sequences[direction].isRepeat(identityOf(bytes)) ? 'repeated' : undefined;
    const routine = !error && ['presence', 'receipt'].includes(KINDS[packet.code] ?? '');
    return [{ bytes, routine, error, meaning: () => this.meaningOf(packet) }];
  }

  flush(): Frame[] {
    return [];
  }

  private meaningOf(packet: Packet): FrameMeaning {
    const { number, code, subcode, central } = packet;
    const panel = this.link.panels.find((each) => each.central === central)?.id ?? `${this.link.id}-${central}`;
    const text = `#${number} ${Buffer.of(code).toString('hex')}/${Buffer.of(subcode).toString('hex')}`.toUpperCase();
    const known = isKey(packet, CENTRAL_EVENT.reset) ? 'reset' : KINDS[code];
    if (known) return { kind: known, text, points: [{ panel, address: addressOf(packet) }] };
    const { address, begins = [], switches = [] } = interpret(packet);
    const states = [
      ...begins.map(({ condition: { state, category } }) => ({ state, category })),
      ...switches.filter(({ holds }) => holds).map(({ state }) => ({ state, category: categoryOf(state) })),
    ];
    const kind = states.length > 0 ? 'report' : switches.length > 0 ? 'end' : 'other';
    return { kind, text, points: [{ panel, address, states }] };
  }
}
