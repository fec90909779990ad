'use client';

import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { useWords } from '@/lib/client/language';

/** A page that fails leaves the category bar, the first alarm and the sound running. */
export default function PageError({ reset }: { reset: () => void }): ReactNode {
  const t = useWords();
  return (
    <Notice title={t('This page has failed')}>
      <Button onClick={reset}>{t('Try again')}</Button>
    </Notice>
  );
}
