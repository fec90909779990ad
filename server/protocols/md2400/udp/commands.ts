// From a person's command to its packet, and from the panel's packets to its outcome.

import type { Action } from '@/lib/model/action';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import { text } from '@/lib/words/text';
import type { Request } from '../../driver';
import { addressOf, parseAddress } from '../location';
import { CENTRAL_EVENT, SWITCHINGS } from './interpret';
import { CODE, type Outgoing, type Packet } from './packet';
import type { Sender } from './sender';

/** Both silences switch something off. The manual's "uit" and "in" say how much (3.2.18). */
const CENTRAL_ACTIONS: Partial<Record<Action, number>> = { silence: 0, 'silence-sounders': 1, reset: 2 };
const ALARM_SUBCODES = [0x03, 0x04];

export class Commands {
  private waiting: Request[] = [];

  constructor(
    private readonly sender: Sender,
    private readonly central: number,
  ) {}

  send(request: Request): void {
    const { action, address } = request;
    const body = this.bodyFor(request);
    if (!body) return request.settle('failed', text('md2400.no-packet'));
    if (!request.mayLeave()) return;
    this.waiting = [...this.waiting.filter(({ pending }) => pending), request];
    const switching = SWITCHINGS.find((each) => each.action === action);
    // A second reset, silence or test alarm could meet an alarm that came in between, so only switching is repeated.
    this.sender.send({
      subject: `${this.central} ${address} ${switching?.state ?? action}`,
      body,
      mayRepeat: switching && (() => request.mayLeave()),
    });
  }

  /** A reset can only fail here: the station confirms it when its event ends. */
  hear(packet: Packet): void {
    const address = addressOf(packet);
    for (const request of this.waiting.filter(({ pending }) => pending)) {
      if (isAnswer(request, packet, address)) request.settle('confirmed');
      const target = request.action === 'reset' ? PANEL_ADDRESS : request.address;
      const isAbsent = packet.code === CODE.absent && (target === address || target.startsWith(`${address}.`));
      if (isAbsent) request.settle('failed', text('md2400.no-such-point'));
    }
  }

  private bodyFor({ action, address }: Request): Outgoing | undefined {
    const { central } = this;
    const subcode = CENTRAL_ACTIONS[action];
    if (subcode !== undefined) return { code: CODE.centralAction, central, subcode };
    const location = parseAddress(address);
    if (action === 'test-alarm') return location && { code: CODE.testAlarm, central, ...location };
    const value = SWITCHINGS.findIndex((each) => each.action === action);
    return location && value >= 0 ? { code: CODE.setState, central, ...location, data: Buffer.of(value) } : undefined;
  }
}

function isAnswer(request: Request, { code, subcode, data }: Packet, address: string): boolean {
  if (request.action.startsWith('silence')) return code === CODE.centralEvent && subcode === CENTRAL_EVENT.silence;
  if (request.address !== address) return false;
  if (request.action === 'test-alarm') return code === CODE.detectorEvent && ALARM_SUBCODES.includes(subcode);
  return code === CODE.changeState && SWITCHINGS[data[0] ?? -1]?.action === request.action;
}
