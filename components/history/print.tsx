'use client';

// A browser stops a page while its print dialog is open. So printing happens in a new tab, and this one goes on sounding.

import { Printer } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { queryString } from '@/lib/client/history';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { formatDateTime } from '@/lib/words/time';
import { usePath } from '../shell/page-link';
import { buttonLook } from '../ui/button';
import { SimulationMark } from '../ui/simulation-mark';
import { useUrlQuery } from './url-query';

/** `isReady` says that all that belongs on the paper has been loaded. */
export function PrintButton({ isReady }: { isReady: boolean }): ReactNode {
  const t = useWords();
  const path = usePath();
  const [query, change] = useUrlQuery();
  // The panels' names come with the connection.
  const isDue = useStation().status === 'live' && isReady && query.print !== undefined;
  useEffect(() => {
    if (!isDue) return;
    const timer = setTimeout(() => {
      change({ print: undefined });
      print();
    });
    return () => clearTimeout(timer);
  }, [isDue, change]);
  return (
    <a href={`${path}?${queryString({ ...query, print: 1 })}`} target="_blank" rel="noopener" className={buttonLook()}>
      <Printer aria-hidden className="size-5" />
      {t('Print')}
    </a>
  );
}

/** What a sheet of paper needs to stand alone. */
export function PrintHead({ title }: { title: string }): ReactNode {
  const t = useWords();
  const { session, now } = useStation();
  const { site, timeZone, identity, simulation } = session;
  return (
    <div className="mb-2 hidden border-b-2 border-ink px-3 pb-2 print:block">
      <p className="flex items-center gap-3 text-2xl font-bold">
        {site} · {title} {simulation && <SimulationMark />}
      </p>
      <p className="text-sm">
        {t('Printed from Watchroom by {name} on {time}. Times are those of {zone}.', {
          name: identity.name,
          time: formatDateTime(t, now(), timeZone),
          zone: timeZone,
        })}
      </p>
    </div>
  );
}
