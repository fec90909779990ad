'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { usePreference } from '@/lib/client/preference';
import { useSessionQuery } from '@/lib/client/session';
import { Problem } from '../ui/field';
import { SimulationMark } from '../ui/simulation-mark';
import { Unwatched } from './unwatched';

/** The frame of the pages that need no login. */
export function Entrance({ children }: { children?: ReactNode }): ReactNode {
  const t = useWords();
  const { data: session, failureReason } = useSessionQuery();
  const isOnWatch = usePreference('on-watch') === 'yes';
  return (
    <main className="flex min-h-dvh flex-col items-center justify-center gap-4 bg-night p-4">
      <title>{[t('Not live'), session?.site ?? 'Watchroom'].join(' · ')}</title>
      {session || failureReason ? (
        <div className="flex w-full max-w-md flex-col gap-4 rounded-2xl bg-surface p-5 sm:p-7">
          <div>
            <p className="flex justify-between text-sm font-semibold tracking-widest text-muted">
              WATCHROOM {session?.simulation && <SimulationMark />}
            </p>
            <h1 className="text-2xl font-bold wrap-anywhere">{session?.site ?? t('Not live')}</h1>
          </div>
          {session ? (
            children
          ) : isOnWatch ? (
            <Unwatched>{t('Not live: no connection to the station')}</Unwatched>
          ) : (
            <Problem error={failureReason} />
          )}
        </div>
      ) : (
        <p className="text-lg text-white">{t('Connecting to the station …')}</p>
      )}
      <p className="text-night-muted">{t('This screen does not warn of a fire.')}</p>
    </main>
  );
}
