'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { Phrase } from '@/lib/words/words';
import type { Path } from '../shell/paths';
import { Views } from '../shell/views';
import { Notice } from '../ui/notice';

const VIEWS: [Path, Phrase][] = [
  ['/admin/', 'Points'],
  ['/admin/plans/', 'Plans'],
  ['/admin/procedures/', 'Procedures'],
  ['/admin/users/', 'Users'],
  ['/admin/tokens/', 'API tokens'],
  ['/admin/notifications/', 'Notifications'],
  ['/admin/site/', 'Site file'],
];

export function AdminFrame({ isLoading, children }: { isLoading: boolean; children: ReactNode }): ReactNode {
  const t = useWords();
  if (!useStation().may('admin')) return <Notice title={t('This page is for admins')} />;
  return (
    <Views label={t('Views of the setup')} views={VIEWS} isLoading={isLoading}>
      {children}
    </Views>
  );
}
