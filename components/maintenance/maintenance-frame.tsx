'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import type { Phrase } from '@/lib/words/words';
import type { Path } from '../shell/paths';
import { Views } from '../shell/views';

const PAGES: [Path, Phrase][] = [
  ['/maintenance/', 'Off or in test'],
  ['/maintenance/walk-test/', 'Walk test'],
  ['/maintenance/health/', 'Detector health'],
  ['/maintenance/network/', 'Network'],
];

export function MaintenanceFrame(props: { isLoading: boolean; children: ReactNode }): ReactNode {
  const t = useWords();
  return <Views label={t('Views of the maintenance')} views={PAGES} {...props} />;
}
