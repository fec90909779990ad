/** Something that the person at the command line can mend. Its message is printed without a stack trace. */
export class UsageError extends Error {}

const LISTEN_MENDS: Record<string, string> = {
  EADDRINUSE: 'another program has that port. Stop it, or choose another --port',
  EACCES: 'this user may not use that port. Choose a --port above 1023',
  EADDRNOTAVAIL: 'this machine has no such address. Check --host',
  ENOTFOUND: 'there is no such host. Check --host',
};

export function listenError(error: unknown, host: string, port: number): UsageError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new UsageError(`Cannot listen on ${host}:${port}: ${LISTEN_MENDS[code] ?? message}.`);
}
