import type { Direction, FrameMeaning } from '@/lib/model/frame';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import { badFrame, type Frame, type Framer } from '../framer';
import { CONNECTION_POINT, decodeMessage, GENERAL_COMMAND, RECORD_BYTES, SERVICE, WHOLE_CLUSTER } from './codec';
import type { CdsfMessage } from './codec';
import { conditionOf, OFFLINE } from './conditions';
import { subsystemsOf, type CdsfLink, type SubsystemSettings } from './settings';

/** As in bare-records.ts: once out of step, only a pause shows where a record starts. */
const PAUSE_MS = 50;
const CUT_SHORT_MS = { serial: 500, tcp: 3000 };

export class CdsfFramer implements Framer {
  private pending: Buffer = Buffer.alloc(0);
  private isInStep = true;
  private readonly subsystems: SubsystemSettings[];

  constructor(private readonly link: CdsfLink) {
    this.subsystems = subsystemsOf(link);
  }

  get patienceMs(): number {
    return this.isInStep ? CUT_SHORT_MS[this.link.serial ? 'serial' : 'tcp'] : PAUSE_MS;
  }

  push(direction: Direction, bytes: Buffer): Frame[] {
    if (direction === 'out') return [{ bytes, routine: false, meaning: () => this.command(bytes) }];
    if (!this.isInStep) return badFrame('noise', bytes);
    const frames: Frame[] = [];
    this.pending = Buffer.concat([this.pending, bytes]);
    for (; this.pending.length >= RECORD_BYTES; this.pending = this.pending.subarray(RECORD_BYTES)) {
      const record = this.pending.subarray(0, RECORD_BYTES);
      const message = decodeMessage(record, this.link.floatOrder);
      if (!message) {
        frames.push(...this.flush());
        this.isInStep = false;
        break;
      }
      frames.push({ bytes: record, routine: message.type === 'analog', meaning: () => this.message(message) });
    }
    return frames;
  }

  flush(): Frame[] {
    const { pending } = this;
    this.pending = Buffer.alloc(0);
    this.isInStep = true;
    return badFrame('damaged', pending);
  }

  private message(message: CdsfMessage): FrameMeaning {
    const subsystem = this.subsystemAt(message.cluster);
    const point = { panel: subsystem.id, address: String(message.point) };
    const where = `${message.cluster}/${message.point}`;
    if (!('value' in message)) return { kind: 'other', text: where, points: [point] };
    const text = `${where} = ${message.value}`;
    if (message.type === 'analog') return { kind: 'values', text, points: [point] };
    const offline = message.value === 0 ? undefined : OFFLINE;
    const held = message.point === CONNECTION_POINT ? offline : conditionOf(message, subsystem);
    const states = held && [{ state: held.state, category: held.category }];
    return { kind: held ? 'report' : 'end', text, points: [{ ...point, states }] };
  }

  private command(record: Buffer): FrameMeaning {
    const [cluster = 0, number, service] = [1, 3, 5].map((at) => record.readUInt16LE(at));
    const points = [{ panel: this.subsystemAt(cluster).id, address: PANEL_ADDRESS }];
    if (number !== GENERAL_COMMAND.service) return { kind: 'command', text: `${cluster} #${number}`, points };
    return { kind: service === SERVICE.date ? 'time' : 'request', points };
  }

  private subsystemAt(cluster: number): SubsystemSettings {
    const id = cluster === WHOLE_CLUSTER ? this.link.id : `${this.link.id}-${cluster}`;
    return this.subsystems.find((each) => each.cluster === cluster) ?? { id, cluster, points: {} };
  }
}
