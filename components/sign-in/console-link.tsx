'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';

export function ConsoleLink(): ReactNode {
  const t = useWords();
  return (
    <Link href="/" className="flex min-h-12 items-center font-semibold underline">
      {t('Open the console')}
    </Link>
  );
}
