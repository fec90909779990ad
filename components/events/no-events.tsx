'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { Notice } from '../ui/notice';

export function NoEvents({ isNarrowed, children }: { isNarrowed?: boolean; children?: ReactNode }): ReactNode {
  const t = useWords();
  const { isComplete, status } = useStation();
  const none = isNarrowed ? 'None in this category' : 'No open events';
  const doubt = status === 'live' ? 'Not known: not every panel is reporting' : 'Not known: this screen is not live';
  return <Notice title={t(isComplete ? none : doubt)}>{children}</Notice>;
}
