// Modbus TCP holding registers. modbus-serial does not reconnect, and leaves a request waiting when the connection is
// reset. So it is given a socket that we watch, and a new client with each connection.

import ModbusClient from 'modbus-serial';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import { Reconnecting, type Attempt } from './reconnect';
import { abort, dial } from './tcp';

export interface RegisterSettings {
  host: string;
  port: number;
  unit: number;
  responseMs: number;
}

/** A read's values, none for a write, or the code of an exception reply. */
export type RegisterAnswer = { values: number[] } | { exception: number };

export interface RegisterListener {
  opened(): void;
  answer(answer: RegisterAnswer): void;
  /** Also when an answer is late or makes no sense. A new connection follows. */
  lost(cause: Text): void;
  /** The bytes themselves, for whoever listens in. */
  traffic?(direction: 'in' | 'out', bytes: Buffer): void;
}

/** One request at a time: after each, wait for `answer` or `lost`. */
export interface Registers {
  read(first: number, count: number): void;
  write(address: number, value: number): void;
  close(): void;
}

export type OpenRegisters = (settings: RegisterSettings, listener: RegisterListener) => Registers;

export function openRegisters(settings: RegisterSettings, listener: RegisterListener): Registers {
  const line = new Reconnecting(
    (attempt) => connect(settings, listener, attempt),
    (cause) => listener.lost(cause),
  );
  return {
    read: (first, count) => line.current?.read(first, count),
    write: (address, value) => line.current?.write(address, value),
    close: () => line.close(),
  };
}

function connect(
  { unit, responseMs, ...where }: RegisterSettings,
  listener: RegisterListener,
  attempt: Attempt,
): Registers {
  const peer = `${where.host}:${where.port}`;
  const client = new ModbusClient();
  let timer: NodeJS.Timeout | undefined;
  const nonsense = (): void => attempt.lost(text('link.no-modbus-answer', { peer }));
  const socket = dial(where, (cause) => attempt.lost(cause));

  socket.once('connect', () => {
    const write = socket.write.bind(socket) as (bytes: Buffer, ...more: unknown[]) => boolean;
    socket.write = (bytes: Buffer, ...more: unknown[]) => {
      listener.traffic?.('out', bytes);
      return write(bytes, ...more);
    };
    socket.on('data', (bytes: Buffer) => listener.traffic?.('in', bytes));
    client.setID(unit);
    client.on('error', nonsense);
    client.linkTCP(socket, { port: where.port }, () => undefined);
    // The library throws on some damaged frames, from inside the socket's event.
    for (const parse of socket.listeners('data') as ((bytes: Buffer) => void)[]) {
      socket.off('data', parse).on('data', (bytes) => {
        try {
          parse(bytes);
        } catch {
          nonsense();
        }
      });
    }
    if (attempt.isCurrent) listener.opened();
  });

  function ask(request: Promise<number[]>, count: number): void {
    timer = setTimeout(
      () => attempt.lost(text('link.no-answer-from', { peer, seconds: responseMs / 1000 })),
      responseMs,
    );
    const answered = (answer: RegisterAnswer | undefined): void => {
      clearTimeout(timer);
      if (!answer) return nonsense();
      if (!attempt.isCurrent) return;
      attempt.worked();
      listener.answer(answer);
    };
    request.then(
      (values) => answered(values.length === count ? { values } : undefined),
      ({ modbusCode }: { modbusCode?: number }) =>
        answered(modbusCode === undefined ? undefined : { exception: modbusCode }),
    );
  }

  return {
    read: (first, count) =>
      ask(
        client.readHoldingRegisters(first, count).then(({ data }) => data),
        count,
      ),
    write: (address, value) =>
      ask(
        client.writeRegister(address, value).then(() => []),
        0,
      ),
    close() {
      clearTimeout(timer);
      abort(socket);
    },
  };
}
