import Link from 'next/link';
import type { ReactNode } from 'react';

export function ConsoleLink(): ReactNode {
  return (
    <Link href="/" className="flex min-h-12 items-center font-semibold underline">
      Open the console
    </Link>
  );
}
