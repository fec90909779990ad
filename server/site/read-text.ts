import { readFileSync, statSync } from 'node:fs';
import { UsageError } from '../usage-error';

const SIZE_LIMIT_MB = 5;

export function readText(file: string): string {
  let bytes: Buffer;
  try {
    if (statSync(file).size > SIZE_LIMIT_MB * 2 ** 20) throw new Error(`it is larger than ${SIZE_LIMIT_MB} MB`);
    bytes = readFileSync(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reasons: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' };
    throw new UsageError(`Cannot read the site file ${file}: ${reasons[code ?? ''] ?? message}.`);
  }
  // Notepad and PowerShell write UTF-16 with a byte order mark.
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r(?!\n)/g, '\n');
  const unreadable = text.search(/[\uFFFD\0]/);
  if (unreadable < 0) return text;
  const line = text.slice(0, unreadable).split('\n').length;
  throw new UsageError(`${file}, line ${line}: This is not UTF-8 text. Save the file as UTF-8.`);
}
