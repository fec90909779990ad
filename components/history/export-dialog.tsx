'use client';

import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { ask, randomKey, startDownload, urlOf } from '@/lib/client/api';
import type { Query } from '@/lib/client/history';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Problem } from '../ui/field';

const POLL_MS = 400;
/** The download's own request may still be on its way, or wait for the person to say where to save it. */
const TRIES = 150;

/** The browser downloads the file itself, so that it never has to fit in the page's memory. */
export function ExportDialog({ filter, onClose }: { filter: Query; onClose: () => void }): ReactNode {
  const t = useWords();
  const isLive = useStation().status === 'live';
  const [ticket, setTicket] = useState<string>();
  const { data: progress, error } = useQuery({
    queryKey: ['export', ticket],
    queryFn: () => ask('GET /history/exports/:ticket', { params: { ticket: ticket ?? '' } }),
    enabled: ticket !== undefined,
    retry: TRIES,
    retryDelay: POLL_MS,
    refetchInterval: ({ state }) => state.data?.state === 'running' && !state.error && POLL_MS,
  });
  function download(format: 'csv' | 'xlsx'): void {
    const fresh = randomKey();
    startDownload(urlOf('GET /history/export', { query: { ...filter, format, language: t.language, ticket: fresh } }));
    setTicket(fresh);
  }
  const { state = 'running', rows = 0, fraction = 0, problemCode } = progress ?? {};
  const isBusy = ticket !== undefined && state === 'running' && !error;
  const buttons = (['xlsx', 'csv'] as const).map((format) => (
    <Button key={format} disabled={isBusy || !isLive} onClick={() => download(format)}>
      {format === 'csv' ? 'CSV' : 'Excel (XLSX)'}
    </Button>
  ));
  return (
    <Dialog title={t('Export')} onClose={onClose} buttons={buttons}>
      <p>{t('The file has every entry that the filter shows, also those that you have not scrolled to.')}</p>
      {ticket !== undefined && (
        <div>
          <progress
            aria-label={t('Export')}
            value={state === 'done' ? 1 : fraction}
            className="h-3 w-full appearance-none overflow-hidden rounded-full bg-sunken [&::-moz-progress-bar]:bg-chosen [&::-webkit-progress-bar]:bg-sunken [&::-webkit-progress-value]:bg-chosen"
          />
          <p aria-live={isBusy ? 'off' : 'polite'} className="font-semibold tabular-nums">
            {t(
              '{state, select, done {Done} running {Under way} other {Broken off}}: {rows, plural, one {# entry} other {# entries}}',
              { state, rows },
            )}
          </p>
        </div>
      )}
      <Problem error={problemCode ? new Error(t.text(problemCode)) : error} />
    </Dialog>
  );
}
