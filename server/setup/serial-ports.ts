import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { SerialPort } from 'serialport';

export interface Port {
  path: string;
  maker?: string;
}

/** By a name that survives replugging, where a port has one. */
export async function serialPorts(dev = '/dev'): Promise<Port[]> {
  const filesIn = (folder: string): string[] =>
    (existsSync(folder) ? readdirSync(folder) : []).map((name) => join(folder, name)).filter(existsSync);
  const lasting = new Map(filesIn(join(dev, 'serial/by-id')).map((path) => [realpathSync(path), path]));
  // It needs udevadm, which a small system lacks.
  const listed = await (SerialPort.list() as Promise<{ path: string; manufacturer?: string }[]>).catch(() => []);
  const found = filesIn(dev).filter((path) => /\/tty(USB|ACM|AMA)\d+$/.test(path));
  return [...new Set([...lasting.keys(), ...found, ...listed.map(({ path }) => path)])].map((path) => ({
    path: lasting.get(path) ?? path,
    maker: listed.find((port) => port.path === path)?.manufacturer,
  }));
}
