// Modbus TCP as a bystander reads it, for the monitor and for a replay. The link itself is modbus-serial's.

import type { RegisterAnswer } from './registers';

const HEADER = 6;
const LONGEST = 254;
const READ = 3;
const EXCEPTION = 0x80;

export interface ModbusRequest {
  isRead: boolean;
  first: number;
  /** Of a write, the value. */
  count: number;
}

/** Without a request, the bytes answer none. */
export interface ModbusReply {
  bytes: Buffer;
  request?: ModbusRequest;
  answer?: RegisterAnswer;
}

export class ModbusReader {
  private pending: Buffer = Buffer.alloc(0);
  private request: ModbusRequest | undefined;

  sent(bytes: Buffer): ModbusRequest | undefined {
    if (bytes.length < 12) return (this.request = undefined);
    return (this.request = { isRead: bytes[7] === READ, first: bytes.readUInt16BE(8), count: bytes.readUInt16BE(10) });
  }

  received(bytes: Buffer): ModbusReply[] {
    const replies: ModbusReply[] = [];
    this.pending = Buffer.concat([this.pending, bytes]);
    while (this.pending.length >= HEADER) {
      const length = this.pending.readUInt16BE(4);
      if (this.pending.readUInt16BE(2) !== 0 || length < 3 || length > LONGEST) {
        return [...replies, { bytes: this.flush() }];
      }
      if (this.pending.length < HEADER + length) break;
      replies.push(this.replyOf(this.pending.subarray(0, HEADER + length)));
      this.pending = this.pending.subarray(HEADER + length);
    }
    return replies;
  }

  flush(): Buffer {
    const { pending } = this;
    this.pending = Buffer.alloc(0);
    return pending;
  }

  private replyOf(bytes: Buffer): ModbusReply {
    const { request } = this;
    this.request = undefined;
    if (!request) return { bytes };
    if (bytes.readUInt8(7) & EXCEPTION) return { bytes, request, answer: { exception: bytes.readUInt8(8) } };
    const count = request.isRead ? request.count : 0;
    if (request.isRead && bytes.length !== 9 + 2 * count) return { bytes };
    const values: number[] = [];
    for (let n = 0; n < count; n++) values.push(bytes.readUInt16BE(9 + 2 * n));
    return { bytes, request, answer: { values } };
  }
}
