'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { ConsoleLink } from './console-link';
import { Entrance } from './entrance';

export function NotFound(): ReactNode {
  const t = useWords();
  return (
    <Entrance>
      <p>{t('There is no such page.')}</p>
      <ConsoleLink />
    </Entrance>
  );
}
