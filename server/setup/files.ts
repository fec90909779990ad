import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { UsageError } from '../usage-error';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EEXIST: 'it exists already, and is left as it is',
  EACCES: 'this user may not',
};

export function readLimited(file: string, mb: number): Buffer {
  try {
    if (statSync(file).size > mb * 2 ** 20) throw new Error(`it is larger than ${mb} MB`);
    return readFileSync(file);
  } catch (error) {
    throw mistake(`Cannot read ${file}`, error);
  }
}

export function writeNew(file: string, content: string | Uint8Array): void {
  try {
    writeFileSync(file, content, { flag: 'wx' });
  } catch (error) {
    throw mistake(`Cannot write ${file}`, error);
  }
}

function mistake(what: string, error: unknown): UsageError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new UsageError(`${what}: ${REASONS[code] ?? message}.`);
}
