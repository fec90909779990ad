/** Prisma puts the cause on its message's last line. */
export function reasonOf(error: unknown): string {
  const { message, cause } = error as { message?: string; cause?: { originalMessage?: string } };
  return (cause?.originalMessage ?? message ?? String(error)).trim().split('\n').at(-1) ?? '';
}
