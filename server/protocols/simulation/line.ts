// Where a simulated device waits for its station: on a serial port, or behind a simulated device server.

import { listenError, UsageError } from '../../usage-error';
import { openStream } from '../../transports/open';
import type { SerialSettings } from '../../transports/stream';
import { serial as serialSettings } from '../settings';
import { DeviceServer } from './device-server';
import type { Terminal } from './keyboard';

export interface Placing {
  serial?: string;
  baud?: number;
  port?: number;
  host?: string;
}

export interface Whereabouts {
  /** How a station's site file reaches it. */
  way: object;
  where: string;
}

export interface Line extends Whereabouts {
  write(bytes: Buffer): void;
  close(): Promise<void> | void;
}

/** What the site file says, where the flags are silent. */
interface Usual {
  format: Omit<SerialSettings, 'path'>;
  port: number | undefined;
}

export async function openLine(
  placing: Placing,
  usual: Usual,
  receive: (bytes: Buffer) => void,
  terminal: Terminal,
): Promise<Line> {
  const { serial: path, baud = usual.format.baud, port, host } = placing;
  if (path === undefined) {
    const server = new DeviceServer(receive, host);
    const at = await listenOn(
      placing,
      usual.port,
      async (_, wanted) => ({ port: await server.listen(wanted) }),
      '--serial PATH or --port N',
    );
    return {
      way: { tcp: { host: at.host, port: at.port } },
      where: at.where,
      write: (bytes) => server.write(bytes),
      close: () => server.close(),
    };
  }
  if (port !== undefined || host !== undefined) throw new UsageError('Keep either --serial or --port and --host.');
  const checked = serialSettings.safeParse({ path, baud });
  if (!checked.success) throw new UsageError(`Check --serial and --baud. ${checked.error.issues[0]?.message}`);
  return openSerial({ ...usual.format, path, baud }, receive, terminal);
}

/** Returns what `listen` does, with the host by which this machine reaches it. */
export async function listenOn<Server extends { port: number }>(
  { serial, baud, port: flag, host = '127.0.0.1' }: Placing,
  usualPort: number | undefined,
  listen: (host: string, port: number) => Promise<Server>,
  flags = '--port N',
): Promise<Server & { host: string; where: string }> {
  if (serial !== undefined) throw new UsageError('This protocol does not run on a serial port. Use --port N.');
  if (baud !== undefined) throw new UsageError('--baud belongs to --serial.');
  const port = flag ?? usualPort;
  if (port === undefined) throw new UsageError(`Say where the station finds it: ${flags}.`);
  const server = await listen(host, port).catch((error: unknown) => Promise.reject(listenError(error, host, port)));
  return { ...server, host: ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host, where: `${host}:${server.port}` };
}

/** A port that never opens is a mistake. One that vanishes later is waited for. */
function openSerial(serial: SerialSettings, data: (bytes: Buffer) => void, terminal: Terminal): Promise<Line> {
  const { path, baud } = serial;
  return new Promise((resolve, reject) => {
    let state: 'opening' | 'open' | 'lost' = 'opening';
    const stream = openStream(
      { serial },
      {
        data,
        opened() {
          if (state === 'lost') terminal.print(`Serial port ${path} is back.`);
          state = 'open';
          resolve({
            ...stream,
            way: { serial: { path: 'OTHER-END-OF-THE-CABLE', baud } },
            where: `${path} at ${baud} baud`,
          });
        },
        lost(cause) {
          if (state === 'opening') {
            stream.close();
            return reject(new UsageError(`${cause}. Check --serial.`));
          }
          if (state === 'open') terminal.print(`${cause}. Waiting for it.`);
          state = 'lost';
        },
      },
    );
  });
}
