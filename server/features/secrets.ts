import { readFile, stat } from 'node:fs/promises';
import type { Secret } from '../site/servers';

const FILE_LIMIT = 2 ** 20;
const CAUSE_LENGTH = 200;

/** Reads secrets for one piece of work, afresh so that they can be changed, and keeps them out of what is said of it. */
export class Secrets {
  private readonly seen = new Set<string>();

  async read(source: Secret | string): Promise<string> {
    if (typeof source === 'string') return source;
    const value = 'env' in source ? process.env[source.env] : (await readSmall(source.file)).replace(/[\r\n]+$/, '');
    if (!value) throw new Error(`The secret ${'env' in source ? source.env : source.file} is empty or not set`);
    this.seen.add(value);
    return value;
  }

  /** A server may repeat what it was sent, also in base64, which is why any long run of that is cut too. */
  causeOf(error: unknown): string {
    const { message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    const hidden = [...this.seen].reduce((text, value) => text.replaceAll(value, '…'), cause?.code ?? message);
    return hidden
      .replace(/(?<![\w/.-])(?=[a-z\d+]*[A-Z])(?=[A-Z\d+]*[a-z])[A-Za-z\d+][A-Za-z\d+/]{15,}=*/g, '…')
      .replace(/\s+/g, ' ')
      .slice(0, CAUSE_LENGTH)
      .toWellFormed();
  }
}

export async function readSmall(file: string): Promise<string> {
  const about = await stat(file).catch(() => undefined);
  const text =
    about?.isFile() && about.size <= FILE_LIMIT ? await readFile(file, 'utf8').catch(() => undefined) : undefined;
  if (text === undefined) throw new Error(`Cannot read the file ${file}`);
  return text;
}
