'use client';

import { useEffect, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { servedBuild } from '@/lib/client/upgrade';
import { Unwatched } from '../sign-in/unwatched';

const RETRY_MS = 5000;

/** The last resort, when the frame itself has failed. It reloads only once the station answers, lest it end on an error page. */
export function Breakdown(): ReactNode {
  const t = useWords();
  useEffect(() => {
    const timer = setInterval(
      () =>
        void servedBuild().then(
          () => location.reload(),
          () => undefined,
        ),
      RETRY_MS,
    );
    return () => clearInterval(timer);
  }, []);
  return (
    <main className="grid h-dvh place-items-center bg-night p-4 text-xl">
      <title>{t('Not live')}</title>
      <Unwatched>{t('The console has failed and will load again. Until then, watch the panel itself.')}</Unwatched>
    </main>
  );
}
