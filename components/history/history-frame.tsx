'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import type { Phrase } from '@/lib/words/words';
import type { Path } from '../shell/paths';
import { Views } from '../shell/views';

const VIEWS: [Path, Phrase][] = [
  ['/history/', 'Entries'],
  ['/history/incidents/', 'Incidents'],
  ['/history/board/', 'Past board'],
  ['/history/reports/', 'Reports'],
  ['/history/logbook/', 'Log book'],
];

export function HistoryFrame(props: { isLoading: boolean; children: ReactNode }): ReactNode {
  const t = useWords();
  return <Views label={t('Views of the history')} views={VIEWS} {...props} />;
}
