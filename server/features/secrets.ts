import { readFile, stat } from 'node:fs/promises';
import type { Text } from '@/lib/model/text';
import { english, text, verbatim } from '@/lib/words/text';
import type { Secret } from '../site/servers';

const FILE_LIMIT = 2 ** 20;
const CAUSE_LENGTH = 200;

export const NO_ANSWER = text('outside.no-answer');
export const CONNECTION_CLOSED = text('outside.closed');

/** A failure in the station's own words, which hold no secret. */
export class KnownFailure extends Error {
  constructor(readonly problem: Text) {
    super(english(problem));
  }
}

/** Reads secrets for one piece of work, afresh so that they can be changed, and keeps them out of what is said of it. */
export class Secrets {
  private readonly seen = new Set<string>();

  async read(source: Secret | string): Promise<string> {
    if (typeof source === 'string') return source;
    const value = 'env' in source ? process.env[source.env] : (await readSmall(source.file)).replace(/[\r\n]+$/, '');
    if (!value) throw new KnownFailure(text('outside.no-secret', { name: 'env' in source ? source.env : source.file }));
    this.seen.add(value);
    return value;
  }

  /** A server may repeat what it was sent, also in base64, which is why any long run of that is cut too. */
  causeOf(error: unknown): Text {
    if (error instanceof KnownFailure) return error.problem;
    const { message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    const words = [...this.seen]
      .reduce((said, value) => said.replaceAll(value, '…'), cause?.code ?? message)
      .replace(/(?<![\w/.-])(?=[a-z\d+]*[A-Z])(?=[A-Z\d+]*[a-z])[A-Za-z\d+][A-Za-z\d+/]{15,}=*/g, '…')
      .replace(/\s+/g, ' ')
      .slice(0, CAUSE_LENGTH)
      .toWellFormed();
    return verbatim(words);
  }
}

export async function readSmall(file: string): Promise<string> {
  const about = await stat(file).catch(() => undefined);
  const content =
    about?.isFile() && about.size <= FILE_LIMIT ? await readFile(file, 'utf8').catch(() => undefined) : undefined;
  if (content === undefined) throw new KnownFailure(text('outside.unreadable-file', { file }));
  return content;
}

/** The first of these secrets that cannot be read, or else the certificate file `ca` if that cannot. */
export async function findUnreadable(
  sources: (Secret | string | undefined)[],
  ca: string | undefined,
): Promise<Text | undefined> {
  const secrets = new Secrets();
  try {
    for (const source of sources) if (source) await secrets.read(source);
    if (ca) await readSmall(ca);
    return undefined;
  } catch (error) {
    return secrets.causeOf(error);
  }
}
