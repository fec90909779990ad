import Link from 'next/link';
import type { ReactNode } from 'react';
import { Entrance } from './entrance';

export function NotFound(): ReactNode {
  return (
    <Entrance>
      <p>There is no such page.</p>
      <Link href="/" className="flex min-h-12 items-center font-semibold underline">
        Open the console
      </Link>
    </Entrance>
  );
}
