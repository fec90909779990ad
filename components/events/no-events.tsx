'use client';

import type { ReactNode } from 'react';
import { useStation } from '@/lib/client/station';
import { Notice } from '../ui/notice';

export function NoEvents({ children }: { children?: ReactNode }): ReactNode {
  const { isComplete } = useStation();
  return (
    <Notice title={isComplete ? 'No open events' : 'No events known, but not every panel is reporting'}>
      {children}
    </Notice>
  );
}
