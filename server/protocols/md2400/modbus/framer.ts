import type { Direction, FrameMeaning } from '@/lib/model/frame';
import { ModbusReader, type ModbusReply, type ModbusRequest } from '../../../transports/modbus-reader';
import { badFrame, type Frame, type Framer } from '../../framer';
import type { Md2400ModbusLink } from '../settings';
import { categoryOf } from '../states';
import { netsOf } from './cycle';
import { statesIn, summariesIn, summaryRegisters, type Register } from './register-map';

export class Md2400ModbusFramer implements Framer {
  /** The link gives a connection up when an answer is late, and that flushes. */
  readonly patienceMs = Infinity;
  private readonly reader = new ModbusReader();
  /** The last answer to each request, without its transaction number. */
  private readonly last = new Map<string, Buffer>();
  private registers: Map<number, Register> | undefined;

  constructor(private readonly link: Md2400ModbusLink) {}

  push(direction: Direction, bytes: Buffer): Frame[] {
    if (direction === 'in') return this.reader.received(bytes).flatMap((reply) => this.frameOf(reply));
    const request = this.reader.sent(bytes);
    if (!request) return badFrame('damaged', bytes);
    const points = (): FrameMeaning['points'] =>
      this.at(request.first).map(({ panel, address }) => ({ panel, address }));
    const meaning = (): FrameMeaning =>
      request.isRead
        ? { kind: 'request', text: this.textOf(request) }
        : { kind: 'command', text: this.textOf(request), points: points() };
    return [{ bytes, routine: request.isRead, meaning }];
  }

  flush(): Frame[] {
    return badFrame('damaged', this.reader.flush());
  }

  private frameOf({ bytes, request, answer }: ModbusReply): Frame[] {
    if (!request || !answer) return badFrame('damaged', bytes);
    const text = this.textOf(request);
    const routine = request.isRead && !!this.last.get(text)?.equals(bytes.subarray(2));
    if (request.isRead && !routine) this.last.set(text, Buffer.from(bytes.subarray(2)));
    if ('exception' in answer) {
      const meaning: FrameMeaning = { kind: 'refusal', text: `${text} (${answer.exception})` };
      return [{ bytes, routine, error: 'refused', meaning: () => meaning }];
    }
    const kind = request.isRead ? 'values' : 'receipt';
    return [{ bytes, routine, meaning: () => ({ kind, text, points: this.abnormal(request.first, answer.values) }) }];
  }

  private abnormal(first: number, values: number[]): FrameMeaning['points'] {
    return values.flatMap((value, n) =>
      (value === 0 ? [] : this.at(first + n)).map(({ panel, address, level }) => {
        const states = [...statesIn(level, value), ...summariesIn(level, value)];
        return { panel, address, states: states.map((state) => ({ state, category: categoryOf(state) })) };
      }),
    );
  }

  private at(onWire: number): Register[] {
    const { panels, offset } = this.link;
    this.registers ??= new Map(
      [...summaryRegisters(panels), ...netsOf(panels).flatMap(({ components }) => components)].map((each) => [
        each.number,
        each,
      ]),
    );
    return [this.registers.get(onWire + offset) ?? []].flat();
  }

  /** With the manual's register numbers. */
  private textOf({ isRead, first, count }: ModbusRequest): string {
    const number = first + this.link.offset;
    return isRead ? `${number}–${number + count - 1}` : `${number} = 0x${count.toString(16).padStart(4, '0')}`;
  }
}
