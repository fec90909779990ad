/** Prisma puts the cause on its message's last line. */
export function reasonOf(error: unknown): string {
  const { message, cause } = error as { message?: string; cause?: { originalMessage?: string } };
  return (cause?.originalMessage ?? message ?? String(error)).trim().split('\n').at(-1) ?? '';
}

/** SQLite's ERROR, TOOBIG, CONSTRAINT, MISMATCH and RANGE. */
const CONTENT_CODES = [1, 18, 19, 20, 25];

/** Whether a write through `Sql` failed for what it held, and not for the disk, the file or a lock. */
export function isAboutContent(error: unknown): boolean {
  const { rawCode } = error as { rawCode?: number };
  return rawCode === undefined || CONTENT_CODES.includes(rawCode & 0xff);
}
