// Socket.IO's own wire format, with one addition on our side: a message whose JSON is written already.

import { Decoder, Encoder, PacketType, type Packet } from 'socket.io-parser';

export class WrittenJson {
  constructor(readonly json: string) {}
}

class WrittenEncoder extends Encoder {
  override encode(packet: Packet): unknown[] {
    const [name, content] = packet.type === PacketType.EVENT ? (packet.data as unknown[]) : [];
    if (!(content instanceof WrittenJson)) return super.encode(packet) as unknown[];
    return [`${PacketType.EVENT}[${JSON.stringify(name)},${content.json}]`];
  }
}

export const PARSER = { Encoder: WrittenEncoder, Decoder };
