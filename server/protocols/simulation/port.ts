// Where a simulated device waits for its station: on a serial port, or behind a simulated device server.

import { english } from '@/lib/words/text';
import { listenError, UsageError } from '../../usage-error';
import { openStream } from '../../transports/open';
import type { SerialSettings } from '../../transports/stream';
import { serial as serialSettings, type LinkSettings } from '../settings';
import { DeviceServer } from './device-server';
import type { Terminal } from './keyboard';

export interface PortFlags {
  serial?: string;
  baud?: number;
  port?: number;
  host?: string;
}

export interface Listening {
  /** The `serial`, `tcp` or `udp` key with which a station's site file reaches it. */
  connection: object;
  /** In words. */
  where: string;
}

export interface OpenPort extends Listening {
  write(bytes: Buffer): void;
  close(): Promise<void> | void;
}

/** Where `flags` say nothing, the port and the speed are those of `link`. */
export async function openPort(
  flags: PortFlags,
  link: LinkSettings,
  format: Omit<SerialSettings, 'path'>,
  receive: (bytes: Buffer) => void,
  terminal: Terminal,
): Promise<OpenPort> {
  const { serial: path, baud = link.serial?.baud ?? format.baud, port, host } = flags;
  if (path === undefined) {
    const server = new DeviceServer(receive, host);
    const at = await listenOn(
      flags,
      link.tcp?.port,
      async (_, wanted) => ({ port: await server.listen(wanted) }),
      '--serial PATH or --port N',
    );
    return {
      connection: { tcp: { host: at.host, port: at.port } },
      where: at.where,
      write: (bytes) => server.write(bytes),
      close: () => server.close(),
    };
  }
  if (port !== undefined || host !== undefined) throw new UsageError('Keep either --serial or --port and --host.');
  const checked = serialSettings.safeParse({ path, baud });
  if (!checked.success) throw new UsageError(`Check --serial and --baud. ${checked.error.issues[0]?.message}`);
  return openSerial({ ...format, path, baud }, receive, terminal);
}

/** Returns what `listen` does, with the host by which this machine reaches it. */
export async function listenOn<Server extends { port: number }>(
  { serial, baud, port: flag, host = '127.0.0.1' }: PortFlags,
  usualPort: number | undefined,
  listen: (host: string, port: number) => Promise<Server>,
  advice = '--port N',
): Promise<Server & { host: string; where: string }> {
  if (serial !== undefined) throw new UsageError('This protocol does not run on a serial port. Use --port N.');
  if (baud !== undefined) throw new UsageError('--baud belongs to --serial.');
  const port = flag ?? usualPort;
  if (port === undefined) throw new UsageError(`Say where the station finds it: ${advice}.`);
  const server = await listen(host, port).catch((error: unknown) => Promise.reject(listenError(error, host, port)));
  return { ...server, host: ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host, where: `${host}:${server.port}` };
}

/** A port that never opens is a mistake. One that vanishes later is waited for. */
function openSerial(serial: SerialSettings, data: (bytes: Buffer) => void, terminal: Terminal): Promise<OpenPort> {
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
            connection: { serial: { path: 'OTHER-END-OF-THE-CABLE', baud } },
            where: `${path} at ${baud} baud`,
          });
        },
        lost(cause) {
          if (state === 'opening') {
            stream.close();
            return reject(new UsageError(`${english(cause)}. Check --serial.`));
          }
          if (state === 'open') terminal.print(`${english(cause)}. Waiting for it.`);
          state = 'lost';
        },
      },
    );
  });
}
